grid <- expand.grid(n = 10 * 1:20, k = 2:6, q = 1:100 / 200)
rows <- do.call(consecutive_bounds, grid)
report(
  "Every linear F bound at 10^4 points, against `pbinom()` on as many rows",
  seconds(do.call(consecutive_bounds, grid)) /
    seconds(pbinom(rows$k, rows$n, rows$q)), "x", 10
)
