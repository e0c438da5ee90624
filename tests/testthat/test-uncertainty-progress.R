test_that("loops within loops fill one line, which an error clears", {
  withr::defer(assign("progress", NULL, session))
  line <- progress_line(TRUE, delay = 0, pause = 0)
  assign("progress", list(line = line, from = 0, width = 1), session)
  shown <- capture_messages(try(silent = TRUE, {
    with_progress(1:2, \(i) with_progress(1:2, \(j) stopifnot(i + j < 4)))
  }))
  expect_identical(shown, c(
    sprintf("\rDrawing: %3d%%", c(0, 0, 25, 50, 50, 75)), "\r             \r"
  ))
})
