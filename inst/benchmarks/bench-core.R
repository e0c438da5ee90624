# Large blocks within a system, and repeated questions.

wide <- series_system(window_system(200, 8, 22, components = 1:200), "pump")
p <- runif(201, 0.9, 0.99)
report("8 of 22 in 200, with a pump", once(reliability(wide, p)), " s", 1)
report("Its importance", once(component_importance(wide, p)), " s", 2)
life <- system_life(wide, weibull_life(2, 100))
report("Its hazard", once(hazard(life, 25)), " s", 2)
report("9,000-out-of-10,000, with a pump", once(
  reliability(
    series_system("x", k_of_n_system(9000, 1:1e4)), runif(10001, 0.8, 1)
  )
), " s", 1)
report("A line of 5,000, and 500 failures in all", once(reliability(
  series_system(
    consecutive_system(5000, 4, components = 1:5000),
    k_of_n_system(500, 1:5000, type = "F")
  ), runif(5000, 0.8, 1)
)), " s", 1)
panel <- series_system(lattice_system(c(18, 18), c(2, 2)), "switch")
report(
  "Importance, an 18 x 18 lattice with a switch",
  once(component_importance(panel, 0.9)), " s"
)
id <- matrix(1:121, 11)
grid <- network_system(cbind(c(id[-11, ], id[, -11]), c(id[-1, ], id[, -1])))
report(
  "Importance, an 11 x 11 grid network with a source",
  once(component_importance(series_system(grid, "source"), 0.9)), " s"
)

in_loop <- function(f, count) seconds(for (i in seq_len(count)) f())
for (n in c(1e4, 20)) {
  shape <- runif(n, 0.8, 3)
  scale <- runif(n, 500, 2000)
  line <- consecutive_system(n, 3)
  life <- system_life(line, weibull_life(shape, scale))
  count <- if (n > 20) 100 else 5000
  report(
    paste("R(t) of", n, "Weibull lives, against pweibull() and reliability()"),
    in_loop(\() reliability(life, 50), count) /
      in_loop(\() reliability(line, q = pweibull(50, shape, scale)), count),
    "x", if (n > 20) 3 else 10
  )
}
six <- series_system(
  1, parallel_system(2:3), parallel_system(4, series_system(5:6))
)
formula <- function(p) {
  p[1] * (1 - (1 - p[2]) * (1 - p[3])) * (1 - (1 - p[4]) * (1 - p[5] * p[6]))
}
p <- runif(6)
report(
  "A diagram of six components, against its formula in R",
  in_loop(\() reliability(six, p), 2e4) / in_loop(\() formula(p), 2e4), "x", 8
)
report("MTTF of a line of 10,000 Weibull lives, built too", once({
  lives <- Map(weibull_life, runif(1e4, 0.8, 3), runif(1e4, 500, 2000))
  mttf(system_life(consecutive_system(1e4, 3), lives))
}), " s", 1)
