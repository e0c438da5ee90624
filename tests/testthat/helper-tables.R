two_parts <- function(...) {
  data.frame(name = c("a", "b"), ..., check.names = FALSE)
}

under <- function(heading, values = 1) {
  stats::setNames(two_parts(x = values), c("name", heading))
}

write_text <- function(lines, encoding = "UTF-8", end = "\n", start = raw()) {
  path <- withr::local_tempfile(.local_envir = parent.frame())
  text <- enc2utf8(paste0(lines, end, collapse = ""))
  writeBin(c(start, iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]]), path)
  path
}

expect_doubt <- function(code, pattern = NULL) {
  expect_warning(code, pattern, class = "conseck_warning")
}
