# Writes tests/testthat/fixtures/hard_points.csv: linear and circular F systems
# of identical components near the places where a method must give way to
# another. De Moivre's finite series is summed with enough bits to absorb its
# cancellation. Needs the packages Rmpfr and gmp.
# Usage: Rscript tools/make-hard-points.R [seed] [count] [file]

# sum_j C(n - jk, j) (-x)^j, each term times n / (n - jk) on a ring.
de_moivre <- function(n, k, x, circular) {
  j <- seq_len(n %/% (k + 1))
  if (length(j) == 0L) {
    return(1)
  }
  weight <- gmp::chooseZ(n - j * k, j)
  if (circular) weight <- (weight * n) %/% (n - j * k)
  1 + sum(Rmpfr::mpfr(weight, Rmpfr::getPrec(x)) * (-x)^j)
}

exact_logs <- function(n, k, layout, given, value) {
  bits <- 400 + (n / k + 2) * (8 - log2(min(value, 1 - value)))
  if (given == "q") bits <- bits - k * log2(value)
  if (given == "p") bits <- bits - k * log2(1 - value)
  value <- Rmpfr::mpfr(value, ceiling(bits))
  q <- if (given == "q") value else 1 - value
  x <- (1 - q) * q^k
  works <- if (layout == "circular") {
    de_moivre(n, k, x, TRUE) - q^n
  } else {
    de_moivre(n, k, x, FALSE) - q^k * de_moivre(n - k, k, x, FALSE)
  }
  as.numeric(c(log(works), log(1 - works)))
}

hard_point <- function() {
  k <- round(10^runif(1, 0.3, sample(c(1.5, 3, 6), 1)))
  blocks <- sample(c(1, 1 + 1 / k, runif(2, 1, 6), runif(3, 4, 80), 250), 1)
  p <- sample(c(
    (1 + runif(1, -1, 1) * 10^runif(1, -12, 0)) / (k + 1),
    10^runif(3, -3, 1.2) / k, 10^runif(1, -40, -3) / k
  ), 1)
  p <- min(p, 0.9)
  given <- if (p > 1e-15) sample(c("p", "q"), 1) else "p"
  data.frame(
    n = round(k * blocks), k = k, layout = sample(c("linear", "circular"), 1),
    given = given, value = if (given == "p") p else 1 - p
  )
}

# With a small k p the series cancels most, and needs exact products.
cancelling_point <- function() {
  k <- round(10^runif(1, 1.5, 4))
  data.frame(
    n = round(k * runif(1, 3, 8)), k = k,
    layout = sample(c("linear", "circular"), 1), given = "p",
    value = 10^runif(1, -4.5, -1.5) / k
  )
}

settings <- c("1", "300", "tests/testthat/fixtures/hard_points.csv")
given <- commandArgs(trailingOnly = TRUE)
settings[seq_along(given)] <- given
set.seed(as.integer(settings[1]))
count <- as.integer(settings[2])
points <- do.call(rbind, c(
  replicate(count, hard_point(), simplify = FALSE),
  replicate(count %/% 3, cancelling_point(), simplify = FALSE)
))
logs <- do.call(mapply, c(list(exact_logs), points))
points$value <- sprintf("%a", points$value)
points$log_reliability <- sprintf("%.17g", logs[1, ])
points$log_unreliability <- sprintf("%.17g", logs[2, ])
write.csv(points, settings[3], row.names = FALSE, quote = FALSE)
