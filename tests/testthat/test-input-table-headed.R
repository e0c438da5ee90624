test_that("options and states find their columns by the one vocabulary", {
  options <- data.frame(
    Tag = c("pump", "pump", "valve", "motor"), Model = c("P1", "P2", "V", "M"),
    Reliability = c(0.8, 0.9, 0.97, 0.99), Cost = c(2, 3, 4, 1)
  )
  system <- series_system("pump", parallel_system("valve", "motor"))
  design <- optimize_redundancy(system, options, 8, max_units = 1)
  expect_accurate(design$reliability, 0.9 * (1 - 0.03 * 0.01))
  options$Tag <- paste("Order", 1:4)
  expect_doubt(optimize_redundancy(system, options, 8), "\"Tag\"")

  states <- data.frame(
    Unit = c("A", "A", "B", "B"), State = 1:2,
    "Power output (MW)" = c(0, 60, 0, 50), "Probability (%)" = c(10, 90),
    check.names = FALSE
  )
  output <- output_distribution(parallel_system("A", "B"), states, flow = TRUE)
  expect_identical(output$value, c(0, 50, 60, 110))
  expect_accurate(output$probability, c(0.01, 0.09, 0.09, 0.81))
})

test_that("positions that contradict the names are told", {
  table <- two_parts(position = 2:1, q = 0.1)
  expect_doubt(
    reliability(series_system("a", "b"), q = table), "puts \"b\" at 1"
  )
  expect_silent(reliability(series_system("b", "a"), q = table))
})

test_that("a capacity that is out is not taken as the output in silence", {
  states <- data.frame(
    "Capacity outage (MW)" = c(0, 60), Probability = c(0.9, 0.1),
    check.names = FALSE
  )
  expect_doubt(output_distribution(series_system("a"), states), "what is lost")
})
