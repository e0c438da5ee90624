# Tested parts, their common causes, and planned replacement.

lamp <- tested_component(weibull_life(3, 20000), 2190)
tunnel <- maintained_system(consecutive_system(120, 2), lamp)
time <- once(dark <- mean_unavailability(tunnel, 43800))
stopifnot(abs(dark / 0.2690620272217 - 1) < 1e-9)
report("Five-year mean of 120 patrolled lamps that wear", time, " s", 0.5)

mended <- tested_component(weibull_life(3, 20000), 2190, repair_rate = 1 / 48)
report("The same, with repairs that take time", once(mean_unavailability(
  maintained_system(consecutive_system(120, 2), mended), 43800
)), " s")

staggered <- maintained_system(
  consecutive_system(100, 2), tested_component(1e-6, 8760, 87.6 * 1:100),
  dependence = beta_factor(0.1)
)
report(
  "Ten-year mean of 100 parts on 100 dates, with a common cause",
  once(mean_unavailability(staggered, 87600)), " s"
)

report("The best age, with minimal repair and a discount", once(
  optimize_replacement(weibull_life(3, 500), 2, 9, "minimal", 1e-3)
), " s")
