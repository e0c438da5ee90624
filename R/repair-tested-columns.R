# Large plants have thousands of plainly tested parts, which are evaluated as
# one vector.

# The availabilities of the distinct `parts`, which have the columns `at`: the
# `groups` and their `at`, as side_by_side() takes them.
availability_groups <- function(parts, at) {
  is_plain <- vapply(parts, is_plainly_tested, NA) & lengths(at) == 1L
  groups <- lapply(parts[!is_plain], availability_of)
  if (!any(is_plain)) {
    return(list(groups = groups, at = at))
  }
  list(
    groups = c(groups, list(tested_columns(parts[is_plain]))),
    at = c(at[!is_plain], list(unlist(at[is_plain])))
  )
}

# A constant rate, and one kind of test that finds and mends every failure.
is_plainly_tested <- function(x) {
  inherits(x, "tested_component") && is.numeric(x$rate) &&
    identical(c(x$coverage, x$overhaul, x$repair_rate), c(1, Inf, Inf))
}

tested_columns <- function(parts) {
  rate <- gather(parts, "rate")
  series <- list(
    first = gather(parts, "first"), interval = gather(parts, "interval")
  )
  checked <- function(t) check_tested_times(t, series$interval)
  list(
    logit = function(t) mended_logits(rate, series, checked(t)),
    log_hazard = function(t) rep(log(rate), each = length(checked(t))),
    instants = function(to) {
      test_instants(distinct_series(series$first, series$interval), to)
    },
    cycle = cycle_of_series(series$first, series$interval),
    scale = series$interval / 2
  )
}

distinct_series <- function(first, interval) {
  distinct <- unique(complex(real = first, imaginary = interval))
  list(first = Re(distinct), interval = Im(distinct))
}
