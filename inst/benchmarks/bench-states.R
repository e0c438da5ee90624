# Components with several states, and joint importance.

for (n in c(1e4, 1e5)) {
  states <- data.frame(
    component = rep(seq_len(n), each = 4), value = 0:3,
    probability = c(prop.table(matrix(runif(4 * n) * 10^(0:3), 4), 2))
  )
  lines <- list(
    "three levels" = lapply(2:4, function(k) consecutive_system(n, k)),
    "sums of 4" = sliding_window(n, 4), relay = relay_line(n)
  )
  for (name in names(lines)) {
    report(
      paste0("One threshold, 10^", log10(n), " unequal components: ", name),
      once(output_distribution(lines[[name]], states, at = 2)), " s", n / 1e4
    )
  }
}
report(
  "Joint importance, line of 1,000",
  once(joint_importance(consecutive_system(1000, 3), runif(1000, 0.8, 1))),
  " s", 1
)

# The IEEE Reliability Test System of 1979, if a folder of models has it.
for (file in dir(models, "^rts79_units", recursive = TRUE, full.names = TRUE)) {
  units <- read.csv(file)
  units <- units[rep(seq_len(nrow(units)), units$count), ]
  load <- read.csv(sub("units", "load", file))$mw
  states <- data.frame(
    component = 1:32, value = c(units$mw, numeric(32)),
    probability = c(1 - units$q, units$q)
  )
  time <- seconds(lack <- shortfall(
    output_distribution(parallel_system(1:32), states, flow = TRUE), load
  ))
  stopifnot(
    abs(colSums(lack[-1]) / c(9.3941754895, 1176.2984600448) - 1) < 1e-9
  )
  report("The IEEE test system, with 8,736 loads", time, " s", 0.1)
}
