test_that("a call in a message is shown, and kept as advice", {
  pieces <- list("Use ", call("sum", quote(x), 2), if (FALSE) "never")
  error <- expect_input_error(abort_input("No. ", pieces, "."), "Use sum")
  expect_identical(conditionMessage(error), "No. Use sum(x, 2).")
  expect_identical(follow_advice(warn(pieces), x = 1), list(3))
})
