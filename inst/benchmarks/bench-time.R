lives <- Map(weibull_life, runif(1000, 0.8, 3), runif(1000, 500, 2000))
report(
  "MTTF of a line of 1,000 different Weibull lives",
  seconds(mttf(system_life(consecutive_system(1000, 3), lives))), " s", 1
)

for (shape in c(0.7, 2, 20, 50)) {
  units <- rep(list(weibull_life(shape, 1000)), 11)
  spared <- standby_life(units, weibull_life(shape, 5000))
  report(
    paste("MTTF and 100 of R(t), ten warm Weibull spares of shape", shape),
    once(c(mttf(spared), reliability(spared, 1:100 * 120))), " s", 1
  )
}

independent <- repairable_system(
  consecutive_system(1e4, 3), runif(1e4) / 100, 0.5, Inf,
  suspend = FALSE
)
report(
  "Availability of 10,000 independent components at 100 times",
  seconds(availability(independent, 1:100)), " s", 1
)
pipeline <- repairable_system(consecutive_system(1000, 2), 0.001, 0.1, Inf)
report(
  "Unavailability of 1,000 components, simulated to 1%",
  seconds(estimate_availability(pipeline)), " s", 2
)

repaired <- function(n, k, model) {
  seconds(mttf(repairable_system(consecutive_system(n, k), 0.001, 1, 1, model)))
}
report("Exact repair MTTF, n = 12, k = 2", repaired(12, 2, "exact"), " s", 1)
report("Exact repair MTTF, n = 14, k = 2", repaired(14, 2, "exact"), " s", 10)
report(
  "Lumped repair MTTF, n = 1,000",
  suppressWarnings(repaired(1000, 3, "lumped")), " s", 1
)

for (suspend in c(TRUE, FALSE)) {
  ranked <- repairable_system(
    consecutive_system(18, 3), 0.01, 0.2,
    suspend = suspend, priority = 1:18, interrupt = TRUE
  )
  report(
    paste("Line of 18 with interrupting priorities, suspend =", suspend),
    once(unavailability(ranked)), " s", 10
  )
}

stiff <- repairable_system(consecutive_system(12, 2), 1e-9, 1)
report(
  "Exact R(t) at t = MTTF, n = 12, rates 1e-9 and 1",
  seconds(reliability(stiff, mttf(stiff))), " s"
)

line <- consecutive_system(4, 2)
truth <- mttf(repairable_system(line, 0.01, 0.5))
for (size in c(5, 50)) {
  covered <- replicate(4000, {
    fit <- fit_repairable(line, rexp(size, 0.01), rexp(size, 0.5))
    limits <- confint(fit, "mttf")
    limits[1] < truth && truth < limits[2]
  })
  report(
    paste("Coverage of the 95% MTTF interval, 4,000 samples of", size),
    100 * mean(covered), "%"
  )
}
