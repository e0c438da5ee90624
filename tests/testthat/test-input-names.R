branches <- function(a, b) {
  parallel_system(series_system("x", a), series_system("y", b))
}

test_that("spaces around a name are no part of it", {
  for (name in c("power ", " power", "power\u00a0", "\ufeffpower\t")) {
    shared <- expect_silent(branches("power", name))
    expect_accurate(unreliability(shared, q = 0.01), 0.010099)
    p <- setNames(c(0.5, 1, 1), c(name, "x", "y"))
    expect_accurate(reliability(shared, p), 0.5)
    path <- data.frame(from = c("s", name), to = c("power", "t"))
    expect_accurate(reliability(network_system(path, c("s ", "t")), 0.9), 0.81)
  }
  expect_input_error(series_system("a", " "), "is empty")
})

test_that("two spellings stay apart, with one warning that shows both", {
  pairs <- list(
    c("power", "Power"), c("main pump", "main  pump"), c("motor", "motor."),
    c("caf\u00e9", "cafe\u0301")
  )
  for (pair in pairs) {
    warned <- function(code) {
      expect_warning(code, "taken as different", class = "conseck_warning")
    }
    warned(split <- branches(pair[1], pair[2]))
    expect_silent(series_system(split, "z"))
    expect_accurate(expect_silent(unreliability(split, q = 0.01)), 0.0199^2)
    warned(consecutive_system(2, 1, components = pair))
    warned(cut_system(as.list(pair)))
    warned(network_system(cbind("s", pair)))
  }
  expect_warning(series_system(pairs[[4]]), "e<U+0301>", fixed = TRUE)
  expect_silent(series_system("a", "A", "caf\u00e9", "caf\u00e8"))
  expect_length(unique(without_accents(pairs[[4]])), 1)
})

test_that("saved objects keep names that have spaces", {
  saved <- readRDS(test_path("fixtures", "untidy-names-0.1.0.rds"))
  expect_warning(fails <- unreliability(saved$split, q = 0.01), "\"power \"")
  expect_accurate(fails, 0.0199^2)
  expect_warning(works <- reliability(saved$network, 0.9), "\"m \"")
  expect_identical(works, 0)
  for (x in saved[-c(1, 3)]) expect_output(print(x))
  expect_accurate(reliability(saved$line, c(Pump = 0, b = 0.5, a = 1)), 0.5)
  # Only the third shock, or the first two, stop the line.
  expect_accurate(mttf(saved$shocks), 1 / 4 + 1 / 5 - 1 / 6, 1e-8)
  best <- optimize_assignment(saved$line, 3:1 / 4, control = saved$control)
  expect_identical(best$order[1], 1L)
})

test_that("a vote has a type", {
  expect_accurate(reliability(k_of_n_system(2, 1:3, type = "F"), 0.9), 0.972)
  vote <- k_of_n_system(2, 1:3, parallel_system(4:5), type = "f")
  states <- all_states(5)
  failed <- rowSums(!states[, 1:3]) + (!states[, 4] & !states[, 5])
  expect_like_enumeration(vote, failed < 2)
})

test_that("an option or a probability is no part, but a labelled part is", {
  expect_error_snapshot(
    k_of_n_system(2, n = 3), parallel_system(0.9, 0.9),
    series_system(1:3, p = 1), parallel_system(1:3, k = 2),
    series_system(1:2, Type = "F"), series_system(1:2, layout = "circular"),
    series_system(1:2, components = c("a", "b")), path_system(list(0.9, 0.8))
  )
  expect_input_error(series_system(parallel_system(1:2), 0.9), "probability")
  expect_warning(k_of_n_system(2, 1:3, "F"), "type = \"F\"")
  labelled <- series_system(n = "north", p = "pump", main = 1.5, k = "F")
  expect_length(component_names(labelled), 4)
  expect_length(component_names(series_system(m = 1, n = 2)), 2)
})
