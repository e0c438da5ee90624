# Reads the names of components and nodes, and spots two spellings of one name.

# Names as text, without the spaces around them. Numbers never turn into
# "1e+05".
as_names <- function(x, arg) {
  if (is.object(x)) x <- names_of_object(x, arg)
  if (!is.character(x) && !is.numeric(x)) {
    abort_input(
      "`", arg, "` must be names (text or numbers), not ", describe(x), "."
    )
  }
  check_complete(x, arg)
  if (is.numeric(x)) {
    # A long table repeats its names, and sprintf() is slow.
    distinct <- unique(as.vector(x))
    return(sprintf("%.15g", distinct)[match(x, distinct)])
  }
  if (are_plain_names(x)) {
    return(as.vector(x))
  }
  check_encoding(x, arg)
  # Objects saved by version 0.1.0 may have names with such spaces.
  if (!session$rebuilding) x <- tidy_names(x)
  if (!all(nzchar(x))) {
    abort_input(format_element(arg, x, which.min(nzchar(x))), " is empty.")
  }
  as.vector(x)
}

names_of_object <- function(x, arg) {
  if (inherits(x, c("igraph.vs", "igraph.es"))) {
    return(igraph::as_ids(x))
  }
  if (is.factor(x)) {
    return(as.character(x))
  }
  if (inherits(x, "integer64")) {
    return(sprintf("%.0f", check_complete(check_numeric(x, arg), arg)))
  }
  if (is.numeric(x)) check_numeric(x, arg) else x
}

# Whether every name is ASCII without spaces, a final full stop or an exponent,
# as most are.
# Such names need none of the slower work below.
are_plain_names <- function(x) .Call(C_are_plain_names, list(names = x))

check_encoding <- function(x, arg) {
  valid <- validEnc(x) & Encoding(x) != "bytes"
  if (!all(valid)) {
    abort_input(
      format_element(arg, unname(x), which.min(valid)), " is not valid text. ",
      "Read its file with the right `fileEncoding`, such as \"latin1\"."
    )
  }
  x
}

# Any space, no-break and zero-width ones included, or a byte-order mark.
space_pattern <- "[\\h\\v\u200b\u2060\ufeff]+"

trim_spaces <- function(x) {
  if (are_plain_names(x)) {
    return(x)
  }
  x <- as_utf8(x)
  pattern <- paste0("^", space_pattern, "|", space_pattern, "$")
  readable <- validEnc(x) & Encoding(x) != "bytes"
  x[readable] <- gsub(pattern, "", x[readable], perl = TRUE)
  x
}

# Without those spaces, and with a number spelt in one way: factor() and
# as.character() turn 100000 into "1e+05".
tidy_names <- function(x) {
  x <- trim_spaces(x)
  rounded <- grep("^[1-9]([.][0-9]*[1-9])?e[-+][01][0-9]$", x, useBytes = TRUE)
  replace(x, rounded, sprintf("%.15g", as.numeric(x[rounded])))
}

# In the C locale R does not know that a file's text is UTF-8.
as_utf8 <- function(x) {
  x <- as.character(x)
  if (!l10n_info()[["UTF-8"]]) {
    unmarked <- Encoding(x) == "unknown" & validUTF8(x) &
      is.na(iconv(x, "", "UTF-8"))
    if (any(unmarked)) Encoding(x)[unmarked] <- "UTF-8"
  }
  known <- validEnc(x)
  replace(x, known, enc2utf8(x[known]))
}

# The same for the capitals of the Latin, Greek and Cyrillic alphabets. Whether
# "I" is the capital of "i" depends on the language, so all four count as one.
fold_case <- local({
  by_32 <- c(0xc0:0xd6, 0xd8:0xde, 0x391:0x3a1, 0x3a3:0x3ab, 0x410:0x42f)
  by_1 <- c(
    seq(0x100, 0x12e, 2), seq(0x132, 0x136, 2), seq(0x139, 0x147, 2),
    seq(0x14a, 0x176, 2), seq(0x179, 0x17d, 2)
  )
  from <- c(by_32, by_1, 0x400:0x40f, 0x130, 0x131, 0x3c2)
  to <- c(by_32 + 32, by_1 + 1, 0x450:0x45f, 0x69, 0x69, 0x3c3)
  function(x) chartr(intToUtf8(from), intToUtf8(to), lower_case(x))
})

# Equal for names that differ only in letter case, spacing, a final full stop or
# Unicode form.
spelling_key <- function(x) {
  if (are_plain_names(x)) {
    return(lower_case(x))
  }
  x <- iconv(as_utf8(x), "UTF-8", "UTF-8", sub = "?")
  x <- sub("[.]$", "", gsub(space_pattern, "", x, perl = TRUE))
  if (!any(grepl("[^ -~]", x, useBytes = TRUE))) {
    return(lower_case(x))
  }
  if (!requireNamespace("utf8", quietly = TRUE)) {
    return(without_accents(fold_case(x)))
  }
  composed <- utf8::utf8_normalize(x, map_compat = TRUE)
  utf8::utf8_normalize(fold_case(composed), map_case = TRUE)
}

# Without Unicode's tables, and only if some accent is typed as a mark of its
# own, every accented letter counts as the same one.
without_accents <- function(x) {
  accented <- "\\P{M}\\p{M}+|[\u00c0-\u024f\u1e00-\u1eff]"
  marked <- any(grepl("\\p{M}", x, perl = TRUE))
  if (marked) gsub(accented, "?", x, perl = TRUE) else x
}

# Two names side by side, with the code points that tell them apart.
format_spellings <- function(a, b) {
  shown <- paste0("\"", as_utf8(c(a, b)), "\"")
  shown <- gsub("\t", "\\t", shown, fixed = TRUE)
  codes <- iconv(shown, "UTF-8", "ASCII", sub = "Unicode")
  shown <- ifelse(codes == shown, shown, paste0(shown, " (", codes, ")"))
  paste(shown[1L], "and", shown[2L])
}

# Warns of distinct `names` that are probably one. A pair within one of the
# `reported` vectors was warned of when that part was built. Returns `names`.
warn_of_lookalikes <- function(names, noun = "components", reported = list()) {
  if (session$rebuilding) {
    warn_of_saved_spaces(names)
    return(names)
  }
  key <- spelling_key(names)
  if (!anyDuplicated(key)) {
    return(names)
  }
  first <- names[match(key, key)]
  clash <- which(first != names & nchar(key) > 1L)
  for (part in if (length(clash) > 0L) reported) {
    clash <- clash[!(names[clash] %in% part & first[clash] %in% part)]
  }
  if (length(clash) > 0L) {
    clash <- utils::head(clash[!duplicated(names[clash])], 3L)
    warn(
      paste(mapply(format_spellings, first[clash], names[clash]),
        collapse = "; "
      ),
      " are taken as different ", noun, ". If they are one, spell them alike."
    )
  }
  names
}

# A saved system keeps the components that it was saved with.
warn_of_saved_spaces <- function(names) {
  if (are_plain_names(names)) {
    return(invisible())
  }
  trimmed <- trim_spaces(names)
  first <- names[match(trimmed, trimmed)]
  for (i in utils::head(which(first != names), 1L)) {
    warn(
      "This saved system keeps ", format_spellings(first[i], names[i]),
      " apart. If they are one, build it again."
    )
  }
}

# Numbers such as 0.9 are probabilities that were given in place of names.
looks_like_probabilities <- function(x) {
  is.double(x) && !is.object(x) && isTRUE(all(x >= 0 & x <= 1)) &&
    any(x > 0 & x < 1)
}

as_component_names <- function(x, arg) {
  if (looks_like_probabilities(x)) {
    abort_input(
      "`", arg, "` must name components, but ", format(x[x > 0 & x < 1][[1L]]),
      " is a probability. Build the system from names and give `p` to the ",
      "question, as in reliability(parallel_system(1:2), p = c(0.9, 0.9))."
    )
  }
  as_names(x, arg)
}

check_components <- function(components, n) {
  if (is.null(components)) {
    return(NULL)
  }
  components <- as_component_names(components, "components")
  if (length(components) != n) {
    abort_input(
      "`components` must have ", counted(n, "name"), ", not ",
      length(components), "."
    )
  }
  warn_of_lookalikes(components)
}
