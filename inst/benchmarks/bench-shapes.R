# The main job in its other shapes: small calls, rings, importance and "bita".

in_loop <- function(f) seconds(for (i in 1:20000) f())
compared <- function(label, ours, baseline, most) {
  report(label, ours / baseline, "x", most)
}
drawn <- function(n) runif(n, 0.9, 0.999)

# R(i) = R(i - 1) - R(i - k - 1) p(i - k) q(i - k + 1) ... q(i)
textbook <- function(p, k) {
  q <- 1 - p
  r <- rep(1, length(p) + 1)
  r[k + 1] <- 1 - prod(q[1:k])
  for (i in (k + 1):length(p)) {
    r[i + 1] <- r[i] - r[i - k] * p[i - k] * prod(q[(i - k + 1):i])
  }
  r[length(r)]
}

short <- consecutive_system(20, 3)
few <- drawn(20)
compared(
  "reliability() in a loop, n = 20, against the textbook recursion",
  in_loop(\() reliability(short, few)), in_loop(\() textbook(few, 3)), 1
)
pumps <- paste("pump", 1:20)
named <- consecutive_system(20, 3, components = pumps)
by_name <- rev(setNames(few, pumps))
compared(
  "The same with named components, matched by name",
  in_loop(\() reliability(named, by_name)), in_loop(\() textbook(few, 3)), 1
)
binomial <- in_loop(\() pbinom(3, 100, 0.1))
compared(
  "One consecutive_reliability(), against one pbinom()",
  in_loop(\() consecutive_reliability(100, 3, 0.9)), binomial, 10
)
compared(
  "One plongrun(), against one pbinom()",
  in_loop(\() plongrun(3, 100, 0.1)), binomial, 10
)

p <- drawn(1e6)
row <- function(k, layout = "linear") consecutive_system(1e6, k, "F", layout)
for (k in c(1000, 1e4)) {
  compared(
    paste("Log unreliability of a ring of 10^6 against the line, k =", k),
    seconds(unreliability(row(k, "circular"), p, log = TRUE)),
    seconds(unreliability(row(k), p, log = TRUE)), 20
  )
}
compared(
  "Importance, n = 10^6, k = 5, against sum(p)",
  seconds(component_importance(row(5), p)), seconds(sum(p)), 30
)
for (k in c(5, 100)) {
  compared(
    paste("Importance on a ring of 10^6 against the line, k =", k),
    seconds(component_importance(row(k, "circular"), p)),
    seconds(component_importance(row(k), p)), 3
  )
}

long <- consecutive_system(1e4, 3)
report(
  "\"bita\", n = 10^4",
  once(optimize_assignment(long, p[1:1e4], method = "bita")), " s", 2
)
gaps <- vapply(c(30, 100, 1000), function(n) {
  q <- runif(n, 0.01, 0.1)
  best <- optimize_assignment(consecutive_system(n, 3), q = q)
  1 - best$unreliability_floor / best$unreliability
}, 0)
report(
  "Widest gap to the proven floor, n = 30 to 1,000", 100 * max(gaps), "%", 5
)
