# Fails if an area of R/ uses a definition from an area above it. An area is a
# file prefix, and their order is that of the table in CONTRIBUTING.md.
guide <- readLines("CONTRIBUTING.md", encoding = "UTF-8")
rows <- guide[-seq_len(grep("^[|] Area ", guide) + 1L)]
rows <- rows[seq_len(match("", rows) - 1L)]
areas <- sub("^[|] `([a-z-]+)`.*", "\\1", rows)

level_of <- function(file) {
  level <- which(startsWith(sub("[.]R$", "-", file), paste0(areas, "-")))
  if (length(level) != 1L) stop(file, " is in no area of CONTRIBUTING.md.")
  level
}

# The global names in `code`. Nothing is evaluated.
names_used <- function(code) codetools::findGlobals(as.function(list(code)))

definitions_in <- function(file) {
  code <- Filter(
    \(x) is.call(x) && identical(x[[1L]], quote(`<-`)) && is.name(x[[2L]]),
    parse(file.path("R", file), keep.source = FALSE, encoding = "UTF-8")
  )
  lapply(code, function(x) {
    list(
      name = as.character(x[[2L]]), file = file, level = level_of(file),
      uses = names_used(x[[3L]])
    )
  })
}

definitions <- unlist(lapply(dir("R"), definitions_in), recursive = FALSE)
defined <- vapply(definitions, `[[`, "", "name")
findings <- unlist(lapply(definitions, function(user) {
  used <- definitions[defined %in% user$uses]
  lapply(Filter(\(x) x$level > user$level, used), function(x) {
    sprintf(
      "%s: %s uses %s, from the higher %s", user$file, user$name, x$name, x$file
    )
  })
}))
# The files share one namespace, where a later definition silently wins.
clashes <- unique(defined[duplicated(defined)])
findings <- c(findings, sprintf("%s is defined more than once", clashes))
writeLines(findings)
quit(status = length(findings) > 0L)
