p <- runif(1e6, 0.8, 1)
line <- consecutive_system(1e6, 3)
report(
  "Importance, n = 10^6, against one `reliability()`",
  seconds(component_importance(line, p)) / seconds(reliability(line, p)),
  "x", 25
)

proof_seconds <- function(n, k, type, layout, low = 0.1) {
  system <- consecutive_system(n, k, type, layout)
  p <- runif(n, low, 0.99)
  once(stopifnot(optimize_assignment(system, p, method = "exact")$optimal))
}
slowest_proof <- function(n, layout) {
  max(do.call(mapply, c(proof_seconds, expand.grid(
    n = n, k = 3:4, type = c("F", "G"), layout = layout
  ))))
}
report(
  "Slowest proof, n = 12, k = 3 and 4, every kind",
  slowest_proof(12, c("linear", "circular")), " s", 2
)
report("Slowest proof, n = 14, lines", slowest_proof(14, "linear"), " s", 5)

problems <- read.csv(file.path(folder, "assignment_problems.csv"))
problem <- function(i) {
  list(
    system = do.call(consecutive_system, problems[i, 1:4]),
    p = scan(text = problems$p[i], quiet = TRUE)
  )
}

# The shortfall in log(R / Q) and the seconds, for each of the `rows`.
trial <- function(rows, solve) {
  vapply(rows, function(i) {
    time <- once(found <- do.call(solve, problem(i)))
    c(max(0, problems$best_log_odds[i] - found), time)
  }, numeric(2))
}
by_method <- function(method, ...) {
  function(system, p) {
    optimize_assignment(
      system, p, NULL, method, assignment_control(...)
    )$log_odds
  }
}

auto <- trial(seq_len(nrow(problems)), by_method("auto"))
small <- problems$n <= 30
report("\"auto\", worst shortfall, n <= 30", max(auto[1, small]), "", 1e-9)
report("\"auto\", worst shortfall, n = 100", max(auto[1, !small]), "", 1e-4)
report("\"auto\", slowest problem", max(auto[2, ]), " s", 3)

solvers <- list(
  "\"bita\"" = by_method("bita"), "\"biga\"" = by_method("biga"),
  "\"search\", 10^5 evaluations" = by_method("search", evaluations = 1e5),
  "\"search\"" = by_method("search")
)
if (installed("GA")) {
  solvers[["GA package, 300 generations"]] <- function(system, p) {
    log_odds <- function(order) {
      reliability(system, p[order], log = TRUE) -
        unreliability(system, p[order], log = TRUE)
    }
    GA::ga(
      "permutation", log_odds,
      lower = 1, upper = length(p), maxiter = 300, monitor = FALSE
    )@fitnessValue
  }
}
for (name in names(solvers)) {
  found <- trial(which(problems$n == 30), solvers[[name]])
  report(paste0(name, ", n = 30: mean shortfall"), mean(found[1, ]), "")
  report(paste0(name, ", n = 30: mean time"), mean(found[2, ]), " s")
}

line <- consecutive_system(1000, 3)
p <- runif(1000, 0.5, 0.99)
time <- once(searched <- by_method("search")(line, p))
report("\"search\", n = 1,000", time, " s", 10)
report(
  "Its gain in log(R / Q) on \"bita\"", searched - by_method("bita")(line, p),
  ""
)

for (type in c("F", "G")) {
  for (low in c(0.1, 0.8)) {
    report(
      paste0("Proof, linear ", type, ", n = 22, k = 3, p from ", low),
      proof_seconds(22, 3, type, "linear", low), " s", 60
    )
  }
}
control <- assignment_control(time_limit = 60)
for (layout in c("linear", "circular")) {
  for (type in c("F", "G")) {
    n <- if (layout == "linear") 21 else 16
    while (tryCatch(
      optimize_assignment(
        consecutive_system(n + 1, 3, type, layout), runif(n + 1, 0.1, 0.99),
        NULL, "exact", control
      )$optimal,
      conseck_limit_error = function(e) FALSE
    )) {
      n <- n + 1
    }
    report(paste("Largest n proven in a minute, k = 3,", layout, type), n, "")
  }
}

# The same budget for every method.
set.seed(2)
p <- runif(100, 0.5, 0.95)
for (budget in c(1e3, 1e5)) {
  runs <- lapply(c("bita", "auto", "biga"), function(method) {
    optimize_assignment(
      consecutive_system(100, 3), p, NULL, method, assignment_control(budget)
    )
  })
  of_runs <- function(name) vapply(runs, `[[`, 0, name)
  title <- paste(format(budget, big.mark = ",", scientific = FALSE), "allowed:")
  report(
    paste(title, "most evaluations"), max(of_runs("evaluations")), "", budget
  )
  report(
    paste(title, "worst unreliability, against \"bita\""),
    max(of_runs("unreliability")) / runs[[1]]$unreliability, "x", 1
  )
}
