lives <- Map(weibull_life, runif(1000, 0.8, 3), runif(1000, 500, 2000))
report(
  "MTTF of a line of 1,000 different Weibull lives",
  seconds(mttf(system_life(consecutive_system(1000, 3), lives))), " s", 1
)

repaired <- function(n, k, model) {
  seconds(mttf(repairable_system(consecutive_system(n, k), 0.001, 1, 1, model)))
}
report("Exact repair MTTF, n = 12, k = 2", repaired(12, 2, "exact"), " s", 1)
report("Exact repair MTTF, n = 14, k = 2", repaired(14, 2, "exact"), " s", 10)
report("Lumped repair MTTF, n = 1,000", repaired(1000, 3, "lumped"), " s", 1)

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
