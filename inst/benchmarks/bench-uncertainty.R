# Draws through the kernels, and the coverage of intervals from fits.

# A test of `units` that stops when so many `failures` are expected. Fewer than
# two cannot be fitted.
fitted_life <- function(failures, units = 2 * failures) {
  end <- qweibull(failures / units, 2, 1000)
  repeat {
    time <- rweibull(units, 2, 1000)
    if (sum(time < end) >= 2) break
  }
  as_life(survival::survreg(survival::Surv(pmin(time, end), time < end) ~ 1))
}

if (installed("survival")) {
  lives <- rep_len(lapply(c(10, 20, 30), fitted_life), 100)
  line <- system_life(consecutive_system(100, 3), lives)
  report(
    "10,000 draws at 50 times, a line of 100 on three fits",
    once(uncertainty(line, t = 1:50 * 15)), " s", 2
  )
  report("The same for its MTTF", once(uncertainty(line, "mttf")), " s")

  # 1,000 samples give each share to within 1%, as one standard error.
  for (failures in c(5, 9, 20)) {
    times <- qweibull(failures / 120, 2, 1000) * c(1, 1.5)
    truth <- pweibull(times, 2, 1000)
    holds <- replicate(1000, suppressWarnings({
      life <- fitted_life(failures, 120)
      found <- uncertainty(life, "unreliability", t = times, draws = 1000)
      found$lower <= truth & truth <= found$upper
    }))
    for (j in 1:2) {
      coverage <- 100 * mean(holds[j, ])
      report(
        sprintf(
          "%d failures of 120, %s: 90%% intervals cover %.1f%%, off by",
          failures, c("at the end", "half as far again")[j], coverage
        ),
        abs(coverage - 90), "%", 5
      )
    }
  }
}

group <- maintained_system(
  k_of_n_system(2, 1:3), tested_component(uncertain(2e-6, 3), 8760)
)
report(
  "1,000 draws of the ten-year mean of a tested 2-out-of-3 group",
  once(uncertainty(group, \(x) mean_unavailability(x, 87600), draws = 1000)),
  " s", 5
)

for (source in dir(
  models, "^baobab1.xml", recursive = TRUE, full.names = TRUE
)) {
  file <- tempfile(fileext = ".xml")
  writeLines(gsub("(<float [^>]*>)", paste0(
    "<lognormal-deviate>\\1<float value='3'/><float value='0.95'/>",
    "</lognormal-deviate>"
  ), readLines(source, warn = FALSE)), file)
  own <- once(uncertainty(read_open_psa(file), "unreliability"))
  report("10,000 draws of baobab1, read too", own, " s")
  if (nzchar(Sys.which("scram"))) {
    options <- "--uncertainty true --num-trials 10000"
    peer <- once(system2("scram", c(options, file), stdout = FALSE))
    report("The same against SCRAM", own / peer, "x", 1)
  }
}
