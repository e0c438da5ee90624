# Runs the tests, long sweeps included, on the installed package.
# Usage: Rscript tools/test.R [filter]
if (Sys.getenv("NOT_CRAN") == "") Sys.setenv(NOT_CRAN = "true")
topics <- sub("^test-(.*)[.]R$", "\\1", dir("tests/testthat", "^test-"))
topics <- grep(c(commandArgs(TRUE), "")[1L], topics, value = TRUE, perl = TRUE)
stopifnot(length(topics) > 0L)
# The slowest go first, so that two processes end together.
topics <- topics[order(!grepl("life-system|robustness|^assignment$", topics))]

# Processes that share this folder claim a file by making its name there.
claims <- Sys.getenv("CONSECK_TEST_CLAIMS")
counts <- c(passed = 0, failed = 0)
for (topic in topics) {
  if (nzchar(claims) && !dir.create(file.path(claims, topic), FALSE)) next
  report <- utils::capture.output(results <- as.data.frame(testthat::test_dir(
    "tests/testthat",
    filter = paste0("^", topic, "$"), reporter = "check", package = "conseck",
    load_package = "installed", stop_on_failure = FALSE
  )))
  failed <- results$failed > 0 | results$error | results$warning > 0
  if (any(failed)) writeLines(report)
  if (sum(results$real) > 15) cat(
    topic, "took", round(sum(results$real)), "s\n"
  )
  counts <- counts + c(sum(!failed & !results$skipped), sum(failed))
}
cat(counts[["passed"]], "passed,", counts[["failed"]], "failed\n")
quit(status = counts[["failed"]] > 0)
