# Timing and reporting for the benchmarks.

once <- function(code) {
  start <- Sys.time()
  force(code)
  as.numeric(Sys.time() - start, units = "secs")
}

# The median time of one call, over as many calls as fit into a second.
seconds <- function(code) {
  code <- substitute(code)
  caller <- parent.frame()
  times <- numeric()
  while (sum(times) < 1 && length(times) < 25) {
    times <- c(times, once(eval(code, caller)))
  }
  median(times)
}

report <- function(work, result, unit, target = NA) {
  goal <- if (is.na(target)) "" else paste0(target, unit)
  if (isTRUE(result > target)) goal <- paste(goal, "(missed)")
  figure <- format(signif(result, 2), big.mark = ",", scientific = 4)
  cat("|", work, "|", paste0(figure, unit), "|", goal, "|\n")
}

installed <- function(package) requireNamespace(package, quietly = TRUE)
