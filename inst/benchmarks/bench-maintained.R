# Maintained systems, Markov models, load sharing and simulation.

for (starts in c(12, 1000)) {
  first <- 8760 * (1 + 1:1000 %% starts) / starts
  parts <- tested_component(runif(1000, 1e-6, 2e-6), 8760, first)
  report(
    paste("Ten-year mean of 1,000 tested parts, on", starts, "test dates"),
    once(mean_unavailability(
      maintained_system(consecutive_system(1000, 2), parts), 87600
    )), " s", 1
  )
}
worn <- repairable_component(
  weibull_life(2, 1000), distribution_life("lnorm", 2, 0.8)
)
report("Renewal equation, 87 cycles", once(availability(worn, 87600)), " s")

line_of <- function(parts) {
  maintained_system(consecutive_system(length(parts), 2), parts)
}
pumps <- function(n) {
  i <- 5 * seq_len(n) / n
  line_of(repairable_component(weibull_life(1.5 + i / 5, 8000 + 500 * i), 48))
}
report(
  "Ten-year mean of 5 Weibull pumps",
  seconds(mean_unavailability(pumps(5), 87600)), " s", 0.2
)
report("The same for 60, and their expected failures", once(
  c(mean_unavailability(pumps(60), 87600), expected_failures(pumps(60), 87600))
), " s", 2)
used <- repairable_component(weibull_life(2.5, 20000), 96, age = 300 * 1:60)
report(
  "Five-year mean of 60 pumps of different ages",
  once(mean_unavailability(line_of(used), 43800)), " s", 2
)
uniform <- function(from, to) distribution_life("unif", from, to)
report("Uniform repair, after 87 cycles", seconds(unavailability(
  repairable_component(exponential_life(1e-3), uniform(4, 12)), 87600
)), " s", 0.2)
report("Uniform life, after 8 cycles", seconds(
  unavailability(repairable_component(uniform(800, 1200), 8), 8760)
), " s", 0.2)

side <- matrix(1:1e5, 100)
low <- c(side[-100, ], side[, -1000])
high <- c(side[-1, ], side[, -1])
table <- data.frame(
  from = c(low, high), to = c(high, low),
  rate = rep(c(0.01, 1), each = length(low))
)
report("A Markov model of 1e5 states, at t = 10 and in the long run", once(
  availability(markov_model(table, side[1:50, 1:50]), c(10, Inf))
), " s", 5)

shared <- function(n) {
  load_sharing_life(consecutive_system(n, 3), 1, "neighbours", 2)
}
report("Load sharing, line of 20: MTTF", once(mttf(shared(20))), " s", 10)
report("Line of 200, simulated to 1%", once(estimate_mttf(shared(200))), " s")

for (suspend in c(TRUE, FALSE)) {
  x <- repairable_system(
    consecutive_system(100, 3), 1e-5, 0.1, suspend = suspend
  )
  report(
    paste("Unavailability of 6e-10 and its MTTF to 2%, suspend =", suspend),
    once(list(estimate_availability(x, 0.02), estimate_mttf(x, 0.02))), " s", 5
  )
}

# Each component has a failure and a repair in each mean cycle.
old <- options(conseck.threads = 1)
line <- maintained_system(consecutive_system(200, 4), worn)
time <- once(times <- simulate(line, 100))
events <- 400 * sum(times) / (mttf(worn) + exp(2.32))
report("A simulated event, on one thread", 1e9 * time / events, " ns", 200)
options(old)

for (name in c("rare", "stiff", "worn")) {
  x <- switch(name,
    rare = repairable_system(consecutive_system(8, 3), 1e-5 * 1:8, 0.1),
    stiff = repairable_system(
      path_system(list(1:2, 3)),
      c(1, 1e-5, 1e-3), c(60, 1 / 720, 0.1), suspend = FALSE
    ),
    worn = maintained_system(consecutive_system(20, 2), worn)
  )
  found <- do.call(rbind, replicate(200, estimate_availability(x, 0.05), FALSE))
  missed <- abs(found$unavailability - unavailability(x)) > 2 * found$std_error
  report(
    paste("95% intervals that miss the availability:", name),
    100 * mean(missed), "%"
  )
  if (name == "worn") next
  found <- do.call(rbind, replicate(200, estimate_mttf(x, 0.05), FALSE))
  missed <- abs(found$mttf - mttf(x)) > 2 * found$std_error
  report(paste("The same for the MTTF:", name), 100 * mean(missed), "%")
}
