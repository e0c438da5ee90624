# Draws the figure of the README.
library(conseck)
dir.create("man/figures", showWarnings = FALSE)
png("man/figures/lives.png", 1280, 720, res = 160)
par(mar = c(4.1, 4.1, 1, 1))
life_with <- function(k) {
  system_life(consecutive_system(200, k), weibull_life(2, 1000))
}
colours <- c("#D55E00", "#009E73", "#0072B2")
plot(life_with(3), xlab = "Days", ylab = "Chance that the line still runs")
for (k in 1:2) lines(life_with(k), col = colours[k], lty = 4 - k)
legend("topright", c("any pump", "2 in a row", "3 in a row"),
  title = "Stopped by", col = colours, lty = 3:1, lwd = 2, bty = "n"
)
invisible(dev.off())
# A palette makes the file a third of the size.
system("pngquant --speed 1 --strip -f --ext .png 64 man/figures/lives.png")
