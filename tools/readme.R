# Runs the README's example, and fails unless it prints what the README shows.
lines <- readLines("README.md", encoding = "UTF-8")
lines <- lines[-seq_len(match("library(conseck)", lines) - 1L)]
lines <- lines[seq_len(match("```", lines) - 1L)]
shown <- sub("^#> ", "", grep("^#> ", lines, value = TRUE))
printed <- utils::capture.output(
  invisible(source(exprs = parse(text = lines), print.eval = TRUE))
)
if (!identical(printed, shown)) {
  writeLines(c("The README's example prints:", printed))
  quit(status = 1L)
}
