# The results of the calls that the first error or warning of `code` advises.
# They are run where the test runs, with the objects in `...` besides.
follow_advice <- function(code, ..., env = parent.frame()) {
  condition <- tryCatch(
    code, conseck_error = identity, conseck_warning = identity
  )
  expect_s3_class(condition, "condition")
  expect_gt(length(condition$advice), 0L)
  lapply(condition$advice, eval, list(...), env)
}
