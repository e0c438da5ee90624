# An oil line stops when three pumps in a row are down.
library(conseck)

line <- consecutive_system(n = 200, k = 3)
print(line)
worn <- seq(0.99, 0.90, length.out = 200)
cat(
  "\nReliability with every pump at 0.95:  ", reliability(line, 0.95),
  "\nWith pumps worn from 0.99 to 0.90:    ", reliability(line, worn),
  "\nChance of a stop if pumps fail at 1e-9:", unreliability(line, q = 1e-9),
  "\n"
)

set.seed(1)
scenarios <- matrix(rbeta(200 * 5e4, 38, 2), ncol = 200)
time <- system.time(results <- reliability(line, scenarios))[["elapsed"]]
cat(
  "\n50,000 uncertain scenarios in", time, "s on the",
  if (conseck:::uses_tuned_path()) "AVX2" else "portable", "path:\n"
)
print(quantile(results, c(0.05, 0.5, 0.95)))
