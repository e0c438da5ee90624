# lintr knows a generic only in its own file, so it takes other methods for
# badly named functions. Those that NAMESPACE registers are let through.
library(conseck)
library(testthat)
registered <- getNamespaceInfo("conseck", "S3methods")[, 3]
is_method_name <- function(lint) {
  lint$linter %in% c("object_name_linter", "object_length_linter") &&
    sub(" <- .*", "", lint$line) %in% registered
}
# Files may be named on the command line. By default all are checked.
files <- commandArgs(trailingOnly = TRUE)
if (length(files) == 0L) {
  files <- dir(
    c("R", "tests", "tools", "inst", "vignettes"), "[.]R(md)?$",
    full.names = TRUE, recursive = TRUE
  )
}
helpers <- dir("tests/testthat", "^helper", full.names = TRUE)
for (helper in c(helpers, "inst/benchmarks/measure.R")) source(helper)
found <- unlist(parallel::mclapply(files, lintr::lint), recursive = FALSE)
found <- Filter(Negate(is_method_name), found)
for (lint in found) {
  cat(lint$filename, ":", lint$line_number, ": ", lint$message, "\n", sep = "")
}
quit(status = length(found) > 0L)
