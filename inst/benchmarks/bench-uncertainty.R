# Draws through the kernels, and the coverage of intervals from fits.

# A sample that is stopped at the time by which half are expected to fail.
fitted_life <- function(failures) {
  repeat {
    time <- rweibull(2 * failures, 2, 1000)
    end <- qweibull(0.5, 2, 1000)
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

  line <- consecutive_system(10, 2)
  truth <- reliability(system_life(line, weibull_life(2, 1000)), 400)
  for (failures in c(5, 20, 100)) {
    misses <- replicate(2000, {
      life <- system_life(line, suppressWarnings(fitted_life(failures)))
      found <- uncertainty(life, t = 400, draws = 1000)
      truth < found$lower || truth > found$upper
    })
    report(
      paste("90% intervals that miss, with about", failures, "failures"),
      100 * mean(misses), "%", if (failures >= 20) 13 else NA
    )
  }
}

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
