# Repeats calls of every C routine under gctorture(), and compares the results.
library(conseck)
for (name in c("catalogue", "questions", "rewrite")) {
  source(sprintf("tests/testthat/helper-%s.R", name))
}
package <- asNamespace("conseck")
tried <- character()
set.seed(1)
grDevices::pdf(NULL)

# Each routine is tortured once for each shape of its arguments and its result.
tortured_call <- function(routine, args) {
  seed <- get(".Random.seed", globalenv())
  plain <- .Call(routine, args)
  shape <- toString(c(
    names(args), names(args$model), args$method, typeof(plain), names(plain)
  ))
  if (!shape %in% tried[names(tried) == routine$name]) {
    tried <<- c(tried, stats::setNames(shape, routine$name))
    # The simulator calls back for its draws.
    assign(".Random.seed", seed, globalenv())
    gctorture(TRUE)
    tortured <- .Call(routine, args)
    gctorture(FALSE)
    if (!identical(tortured, plain)) {
      stop(routine$name, " changed under torture")
    }
  }
  plain
}

for (name in ls(package)) {
  f <- package[[name]]
  if (is.function(f) && ".Call" %in% all.names(body(f))) {
    swap <- list(.Call = quote(tortured_call))
    body(f) <- do.call(substitute, list(body(f), swap))
    # From inside the package, where a method's generic is visible.
    do.call(utils::assignInNamespace, list(name, f, "conseck"), envir = package)
  }
}

calls <- example_calls()
# The attached copies of the exports are not the changed ones.
invisible(Map(do.call, lapply(names(calls), get, package), calls))
for (x in example_objects()) answers_of(x)
for (method in c("exact", "bita", "biga")) {
  optimize_assignment(example_systems()$paths, 1:4 / 5, method = method)
}
invisible(list(
  reliability(consecutive_system(5, 2), 0.9), package$plongrun(2, 10, 0.5),
  waiting_moments(scan_pattern(2, 3), 0.4),
  availability(maintained_system(
    parallel_system(1:2), tested_component(0.1, 2, c(1, 2))
  ), 3),
  mean_unavailability(tested_component(weibull_life(2, 9), 1), 20),
  mean_unavailability(
    tested_component(weibull_life(2, 9), 1, repair_rate = 5), 4
  ),
  reliability(network_system(cbind(1:70, 2:71)), 0.9),
  reliability_bounds(window_system(9, 2, 3), 1:9 / 10),
  parallel_system(parallel_system(1:2), parallel_system(1:2)),
  minimal_cuts(fault_tree(data.frame(gate = "top", type = "xor", input = 1:2))),
  optimize_assignment(
    consecutive_system(40, 3, type = "G"), 30:69 / 100, method = "bita"
  ),
  estimate_availability(maintained_system(
    parallel_system(1:2), repairable_component(weibull_life(2, 9), 1),
    repairers = 1
  ), precision = 0.5),
  simulate(example_lives()$repairable, 2), package$processor_use(),
  tortured_call(package$C_note_process, list(forked = FALSE)),
  tortured_call(package$C_breed, list(parent = 0:2, cuts = 1:2))
))

missed <- setdiff(
  names(getDLLRegisteredRoutines("conseck")$.Call), names(tried)
)
if (length(missed) > 0L) stop("Not tortured: ", toString(missed))
cat(length(unique(names(tried))), "routines passed under gctorture()\n")
