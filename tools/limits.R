# Trials of the documented limits, of growth with size, and of interrupts. Each
# runs in a process of its own with 2 GB of memory. Needs Linux.
memory_cap_kb <- 2^21

# Runs `work` after `setup`, and interrupts it after `after` seconds, if given.
trial <- function(setup, work, after = NULL) {
  script <- tempfile()
  result <- tempfile()
  writeLines(deparse(bquote({
    library(conseck)
    set.seed(1)
    peak <- function() {
      line <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
      as.numeric(gsub("[^0-9]", "", line)) / 1024
    }
    .(setup)
    before <- peak()
    if (!is.null(.(after))) {
      system(sprintf("(sleep %s; kill -INT %d) &", .(after), Sys.getpid()))
    }
    seconds <- system.time(gcFirst = FALSE, outcome <- tryCatch(
      {
        .(work)
        "result"
      },
      error = function(e) class(e)[1], interrupt = function(e) "interrupt"
    ))[["elapsed"]]
    saveRDS(list(outcome, seconds, peak() - before), .(result))
  })), script)
  system(
    sprintf(
      "ulimit -v %d; timeout -s KILL 120 Rscript %s", memory_cap_kb, script
    )
  )
  found <- if (file.exists(result)) readRDS(result) else list("died", NA, NA)
  stats::setNames(found, c("outcome", "seconds", "megabytes"))
}

failures <- 0
report <- function(name, text, passed) {
  cat("|", name, "|", text, if (!isTRUE(passed)) "FAILED", "|\n")
  failures <<- failures + !isTRUE(passed)
}

common <- quote({
  grid <- function(n) {
    id <- matrix(seq_len(n^2), n)
    network_system(
      cbind(c(id[-n, ], id[, -n]), c(id[-1, ], id[, -1])), c(1, n^2)
    )
  }
  line <- function(n, k = 3, ...) consecutive_system(n, k, ...)
  ring <- function(n, k) consecutive_system(n, k, layout = "circular")
  levels_of <- function(n, values = 0:3) {
    m <- length(values)
    data.frame(
      component = rep(seq_len(n), each = m), value = values, probability = 1 / m
    )
  }
  worn <- repairable_component(weibull_life(2, 1000), weibull_life(2, 9))
  pumps <- data.frame(type = 1:3, p = c(0.8, 0.9, 0.97), cost = c(2, 3, 7))
  arrange <- function(system, method, ...) {
    p <- runif(system$n, 0.3, 0.99)
    optimize_assignment(system, p, NULL, method, assignment_control(...))
  }
})

past_limits <- alist(
  max_components = component_importance(line(1e9), 0.9),
  "max_nodes, network" = reliability(grid(20), 0.9),
  "max_nodes, lattice" = reliability(lattice_system(c(50, 50), c(3, 3)), 0.9),
  "max_nodes, window" = reliability(window_system(1000, 20, 60), 0.9),
  "max_nodes, pattern" = pwaiting(1e3, scan_pattern(20, 60), 0.1),
  "max_nodes, cube" = reliability(lattice_system(rep(12, 3), rep(2, 3)), 0.9),
  "max_nodes, sums in a window" = output_distribution(
    sliding_window(200, 40), levels_of(200, 0:9), at = 150
  ),
  "max_queues, load" = mttf(load_sharing_life(line(60), 1, "neighbours")),
  "max_results, draws" = uncertainty(line(9), q = observed(1, 50), draws = 2e9),
  "max_results, pairs" = joint_importance(line(1e6), 0.9),
  max_sets = minimal_paths(line(500)),
  max_states = arrange(line(40), "exact"),
  max_queues = mttf(repairable_system(line(40), 0.01, 1)),
  max_steps = system_signature(line(1e6)),
  max_results = rlongrun(1e10, 10, 0.5),
  "memory itself" = arrange(line(2000), "biga", population = 1e6)
)
cat("\n| Past the limit | Refused after |\n|---|---|\n")
for (name in names(past_limits)) {
  run <- trial(common, past_limits[[name]])
  report(
    name, sprintf("%.1f s, %.0f MB", run$seconds, run$megabytes),
    run$outcome == "conseck_limit_error"
  )
}

# Each has its usual n, its work, and the documented power of n in its time.
growth <- list(
  "Identical line" = list(1e8, 0, quote(consecutive_reliability(n, 5, p))),
  "Line" = list(1e6, 1, quote(reliability(line(n, 100), p))),
  "Ring" = list(1e6, 1, quote(reliability(ring(n, 10), p))),
  "Importance" = list(1e5, 1, quote(component_importance(line(n), p))),
  "Window" = list(2e3, 1, quote(reliability(window_system(n, 3, 10), p))),
  "Sparse line" = list(1e4, 1, quote(reliability(sparse_system(n, 3, 1), p))),
  "Four states" = list(
    1e4, 1, quote(output_distribution(relay_line(n), levels_of(n), at = 2))
  ),
  "Maintained line" = list(
    1e3, 1, quote(availability(maintained_system(line(n), worn), 1:100 * 10))
  ),
  "Draws" = list(
    1e4, 1, quote(uncertainty(line(50), q = observed(1, 50), draws = n))
  ),
  "Signature" = list(500, 2, quote(system_signature(line(n))))
)
cat("\n| Ten times the size | Time and extra memory |\n|---|---|\n")
for (name in names(growth)) {
  case <- growth[[name]]
  runs <- lapply(case[[1]] * c(1, 10), function(n) {
    trial(bquote({
      .(common)
      n <- .(n)
      p <- runif(.(if (case[[2]] == 0) 1e6 else n), 0.9, 1)
    }), case[[3]])
  })
  report(name, sprintf(
    "%.3f to %.3f s, %.0f to %.0f MB", runs[[1]]$seconds, runs[[2]]$seconds,
    runs[[1]]$megabytes, runs[[2]]$megabytes
  ), runs[[2]]$outcome == "result" &&
    runs[[2]]$seconds < 3 * 10^case[[2]] * max(runs[[1]]$seconds, 0.01))
}

long_runs <- alist(
  ring = reliability(ring(1e6, 1e5), runif(1e6) / 1e5),
  scenarios = reliability(ring(2000, 1000), matrix(runif(2e7) / 1e3, 1e4)),
  "identical components" = consecutive_reliability(
    1e7, 1e6, q = 1 - runif(2e7)^4 / 1e4
  ),
  bounds = best_bounds(1e6, 30, runif(1e7)),
  importance = component_importance(ring(1e5, 2e4), runif(1e5)),
  diagram = reliability(grid(14), 0.9),
  signature = system_signature(line(4e4)),
  proof = arrange(line(20, 5), "exact"),
  branching = {
    options(conseck.max_steps = 1e13)
    arrange(grid(4), "exact")
  },
  search = arrange(line(200), "search", 1e10),
  bita = arrange(line(5e4), "bita"),
  biga = arrange(line(300), "biga", 1e10, generations = 1e6),
  neighbours = reliability(
    line(1e6, 5000), 0.5, dependence = markov_dependent(0.1)
  ),
  standby = mttf(
    standby_life(rep(list(weibull_life(50, 1)), 90), weibull_life(2, 9))
  ),
  repair = reliability(repairable_system(line(16, 2), 0.1, 1), 1:1000),
  simulation = simulate(repairable_system(line(60), 1e-5, 1), 1000),
  calendar = estimate_availability(
    maintained_system(line(500), worn, repairers = 5), 1e-4
  ),
  "importance sampling" = estimate_mttf(
    repairable_system(line(100), 1e-5, 0.1), 1e-4
  ),
  renewal = availability(
    repairable_component(weibull_life(60, 1000), weibull_life(40, 9)), 3e5
  ),
  "shared load" = reliability(
    load_sharing_life(line(20), 1, "neighbours", 2), 1:100
  ),
  states = output_distribution(sliding_window(1e6, 3), levels_of(1e6)),
  redundancy = optimize_redundancy(
    line(2000), pumps, c(cost = 9000), max_units = 2
  ),
  draws = uncertainty(grid(9), q = observed(1, 50), draws = 1e5)
)
cat("\n| Interrupted | Stopped after |\n|---|---|\n")
for (name in names(long_runs)) {
  run <- trial(common, long_runs[[name]], after = 2)
  report(
    name, sprintf("%.2f s (%s)", run$seconds - 2, run$outcome),
    run$outcome == "interrupt" && run$seconds < 3
  )
}
quit(status = failures > 0)
