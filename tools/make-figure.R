# Draws the figure of the README.
library(conseck)
dir.create("man/figures", showWarnings = FALSE)
png("man/figures/bounds.png", 1280, 720, res = 160)
par(mar = c(4.1, 4.1, 2.1, 1))
plot(consecutive_bounds(200, 3, p = seq(0.72, 0.98, by = 0.002)))
invisible(dev.off())
