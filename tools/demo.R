# An oil line stops when two pumps in a row are down. The pumps come as a table.
library(conseck)

pumps <- read.csv(system.file("extdata", "pumps.csv", package = "conseck"))
print(pumps)
cat("\n")
line <- consecutive_system(nrow(pumps), k = 2, components = pumps$pump)
print(line)
cat("\nReliability:", reliability(line, p = pumps), "\n")

cat("\nThe pumps that matter most:\n")
importance <- component_importance(line, p = pumps)
print(head(importance[order(-importance$criticality), ], 3), digits = 3)

cat("\nThe same pumps in their best order:\n")
print(optimize_assignment(line, p = pumps))
