grid <- expand.grid(n = 10 * 1:20, k = 2:6, q = 1:100 / 200)
rows <- do.call(consecutive_bounds, grid)
report(
  "Every linear F bound at 10^4 points, against `pbinom()` on as many rows",
  seconds(do.call(consecutive_bounds, grid)) /
    seconds(pbinom(rows$k, rows$n, rows$q)), "x", 10
)

report(
  "The exact polynomial of a line of 1,000, k = 3",
  seconds(reliability_polynomial(consecutive_system(1000, 3))), " s", 2
)

# The Esary-Proschan bound over the paths is NA here, with a warning.
bounds_of_ring <- function(n) {
  ring <- consecutive_system(n, 3, "F", "circular")
  q <- runif(n, 0.001, 0.01)
  seconds(suppressWarnings(reliability_bounds(ring, q = q)))
}
report(
  "`reliability_bounds()` of a ring of 10^6 unequal components, against 10^5",
  bounds_of_ring(1e6) / bounds_of_ring(1e5), "x", 15
)
