p <- runif(1e7, 0.8, 1)
for (k in c(2, 3, 100, 1000)) {
  line <- consecutive_system(1e7, k)
  report(
    paste0("Unequal line, n = 10^7, k = ", k, ", against `sum(p)`"),
    seconds(reliability(line, p)) / seconds(sum(p)), "x", 1.5
  )
}

scenarios <- matrix(p, 1e5)
report(
  "10^5 scenarios, n = 100, k = 3, against `sum(p)`",
  seconds(reliability(consecutive_system(100, 3), scenarios)) / seconds(sum(p)),
  "x", 1.5
)

p <- p[1:1e6]
line <- consecutive_system(1e6, 10)
ring <- consecutive_system(1e6, 10, layout = "circular")
report(
  "Unequal ring, n = 10^6, k = 10, against the line",
  seconds(reliability(ring, p)) / seconds(reliability(line, p)), "x", 8
)
tiny <- rep(1e-32, 1e6)
report(
  "That line with q^k denormal, against ordinary q",
  seconds(reliability(line, q = tiny)) / seconds(reliability(line, p)), "x"
)

n <- round(10^runif(1e6, 1, 9))
k <- sample(2:10, 1e6, TRUE)
q <- runif(1e6)
report(
  "10^6 different (n, k, q), against `pbinom()`",
  seconds(consecutive_reliability(n, k, q = q)) / seconds(pbinom(k, n, q)),
  "x", 3
)

textbook <- function(p, k) {
  works <- c(rep(1, k + 1), numeric(length(p) - k + 1))
  for (i in k:length(p)) {
    run <- prod(1 - p[(i - k + 1):i]) * if (i > k) p[i - k] else 1
    works[i + 2] <- works[i + 1] - run * works[i - k + 1]
  }
  works[length(works)]
}
stopifnot(all.equal(textbook(p, 10), reliability(line, p)))
report(
  "The textbook recursion in R on that line, against conseck",
  seconds(textbook(p, 10)) / seconds(reliability(line, p)), "x"
)

if (installed("expm")) {
  step <- cbind(0.999, rbind(diag(0.001, 4), 0))
  by_power <- function() 1 - sum(expm::`%^%`(step, 1e9)[1, ])
  exact <- function() consecutive_unreliability(1e9, 5, q = 0.001)
  report(
    "`expm::\"%^%\"`, n = 10^9, k = 5, q = 0.001, against conseck",
    seconds(by_power()) / seconds(exact()), "x"
  )
  report("Its relative error", abs(by_power() / exact() - 1), "")
}

if (installed("dist.structure")) {
  part <- algebraic.dist::exponential(1)
  peer <- dist.structure::consecutive_k_dist(3, rep(list(part), 16))
  ours <- consecutive_system(16, 3, "G")
  p <- p[1:16]
  stopifnot(
    all.equal(dist.structure::reliability(peer, p), reliability(ours, p))
  )
  report(
    "dist.structure, n = 16, k = 3, against conseck",
    seconds(dist.structure::reliability(peer, p)) /
      seconds(reliability(ours, p)), "x"
  )
}
