# Each system's time includes building it and its automaton.

report(
  "3 of 10 in 10^6 unequal components",
  once(reliability(window_system(1e6, 3, 10), runif(1e6, 0.99, 1))), " s", 0.5
)
report(
  "4 of 50 in 1,000", once(reliability(window_system(1000, 4, 50), 0.99)),
  " s", 1
)
for (side in c(15, 20)) {
  report(
    sprintf("%d x %d lattice, 2 x 2 blocks", side, side),
    once(reliability(lattice_system(c(side, side), c(2, 2)), 0.9)), " s",
    if (side == 15) 1 else 10
  )
}
report(
  "30 of 100 in 1,000: the refusal, and then the bounds", once({
    wide <- window_system(1000, 30, 100)
    stopifnot(inherits(try(reliability(wide, 0.85), TRUE), "try-error"))
    reliability_bounds(wide, 0.85)
  }), " s", 1
)

weather <- markov_trials(rbind(c(0.6, 0.4), c(0.3, 0.7)))
spell <- function(n) seconds(pwaiting(n, scan_pattern(4, 6, 1), weather))
report(
  "A scan in Markov trials, n = 10^15, against n = 10^3",
  spell(1e15) / spell(1e3), "x"
)

zones <- setNames(diff(pnorm(c(-Inf, -3:3, Inf))), c(-4:-1, 1:4))
both_sides <- function(k, r, beyond) {
  scan_pattern(k, r, beyond) | scan_pattern(k, r, -beyond)
}
outlier <- run_pattern(1, c(-4, 4))
charts <- list(
  "12" = outlier | both_sides(2, 3, 3:4),
  "13" = outlier | both_sides(4, 5, 2:4),
  "14" = outlier | both_sides(8, 8, 1:4)
)
repeated <- function(f) seconds(for (i in 1:50) f()) / 50
for (type in if (installed("spc")) names(charts)) {
  ours <- function() waiting_moments(charts[[type]], zones)[["mean"]]
  theirs <- function() spc::xshewhartrunsrules.arl(0, type = type)
  stopifnot(all.equal(ours(), theirs(), check.attributes = FALSE))
  report(
    paste0("Run length under the chart rules \"", type, "\", against spc"),
    repeated(ours) / repeated(theirs), "x", 1
  )
}
all_rules <- Reduce(`|`, charts)
report(
  "Run length under all four rules, which spc lacks",
  1000 * repeated(function() waiting_moments(all_rules, zones)), " ms"
)

if (installed("randtests")) {
  coins <- shuffled_trials(c(30, 40))
  ours <- doccurrences(2:61, 70, alike_pattern(1), coins, "maximal")
  report(
    "Number of runs among 30 and 40: largest relative gap to randtests",
    max(abs(ours / randtests::druns(2:61, 30, 40) - 1)), ""
  )
}
