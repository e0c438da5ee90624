# Runs the tests, long sweeps included, on the installed package.
# Usage: Rscript tools/test.R [filter]
if (Sys.getenv("NOT_CRAN") == "") Sys.setenv(NOT_CRAN = "true")
filter <- commandArgs(trailingOnly = TRUE)
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = if (length(filter) > 0L) filter, reporter = "check",
  package = "conseck", load_package = "installed", stop_on_failure = FALSE
))
failed <- results$failed > 0 | results$error | results$warning > 0
cat(sum(!failed & !results$skipped), "passed,", sum(failed), "failed\n")
quit(status = any(failed))
