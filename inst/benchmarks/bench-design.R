# Redundancy allocation, and the floors of arrangements.

pumps <- data.frame(type = 1:3, p = c(0.8, 0.9, 0.97), cost = c(2, 3, 7))
time <- once(design <- optimize_redundancy(
  consecutive_system(200, 3), pumps, c(cost = 900), max_units = 2
))
report("A line of 200 with a budget of 900", time, " s", 10)
excess <- \(x) 100 * (x$unreliability / x$unreliability_floor - 1)
report("Its unreliability above the floor", excess(design), "%", 1)

coins <- data.frame(type = 1:2, p = c(0.5, 0.6), cost = 1:2)
report(
  "1,100 in series, whose reliability underflows, proven",
  once(stopifnot(
    optimize_redundancy(series_system(1:1100), coins, 1150)$optimal
  )), " s", 2
)

largest_excess <- function(system, low, high) {
  max(
    replicate(
      3, excess(optimize_assignment(system, runif(system$n, low, high)))
    )
  )
}
report(
  "Arrangement above its floor: F line, n = 30, k = 4",
  largest_excess(consecutive_system(30, 4), 0.8, 0.99), "%", 2
)
for (layout in c("linear", "circular")) {
  for (k in 3:6) {
    report(
      paste0("The same: ", layout, " G, n = 100, k = ", k),
      largest_excess(consecutive_system(100, k, "G", layout), 0.3, 0.7), "%",
      100
    )
  }
}

# The published problems, if a folder of models has them.
for (file in dir(
  models, "^fyffe_options", recursive = TRUE, full.names = TRUE
)) {
  table <- function(name) {
    read.csv(file.path(dirname(file), paste0(name, ".csv")))
  }
  optima <- table("fyffe_optima")
  options <- table("fyffe_options")
  for (mixing in c(TRUE, FALSE)) {
    time <- once(designs <- lapply(optima$weight, function(weight) {
      budget <- c(cost = 130, weight = weight)
      optimize_redundancy(series_system(1:14), options, budget, NULL, 8, mixing)
    }))
    found <- vapply(designs, function(x) x$reliability * x$optimal, 0)
    stopifnot(abs(found - optima[[3 - mixing]]) < 1e-10)
    report(
      paste("Fyffe's 33 problems, proven, mixing =", mixing), time, " s", 2
    )
  }

  paths <- table("feng_paths")
  options <- table("feng_options")
  problems <- table("feng_problems")
  runs <- vapply(split(problems, seq_len(nrow(problems))), function(x) {
    system <- path_system(strsplit(paths[paths$system == x$system, 2], " "))
    time <- once(design <- optimize_redundancy(
      system, options[options$instance == x$instance, -1],
      x[c("cost", "weight")]
    ))
    gain <- design$reliability - x$reliability
    c(time, design$optimal && gain > -1e-11, gain > 1e-11)
  }, numeric(3))
  report("Feng's 66 problems: not proven, or worse", sum(!runs[2, ]), "", 0)
  report("Better than published", sum(runs[3, ]), "")
  report("The slowest", max(runs[1, ]), " s", 10)
  report("All together", sum(runs[1, ]), " s")
}
