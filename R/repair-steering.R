# Estimates rare failures by the importance sampling of
# src/simulation/regenerative.c. Each function gives NULL where the method does
# not apply, or plain simulation suits the system better.

# The `repair_model` of src/markov/repair_queue.h, with any repair `times`.
steered_model <- function(x, to_failure) UseMethod("steered_model")

#' @export
steered_model.repairable_system <- function(x, to_failure) {
  if (all(x$repair_rate > 0)) repair_model(x, to_failure)
}

# Where repairs overlap, interrupt each other or often queue, several must be
# long together. The steering would seldom draw that, and its error would be too
# small. So there must be one repairer, busy for at most this share of the time.
most_steered_load <- 0.25

#' @export
steered_model.maintained_system <- function(x, to_failure) {
  if (x$repairers > 1 || repair_order(x, to_failure)$interrupt ||
    !is.null(x$dependence) || !all(is_queued(x))) {
    return(NULL)
  }
  modes <- lapply(x$parts, \(part) failure_modes_of(part)[[1L]])
  failure <- vapply(modes, \(mode) constant_rate(mode$life), 0)
  repairs <- lapply(modes, .subset2, "repair")
  means <- vapply(repairs, closed_form_mean, 0)
  n <- n_components(x$system)
  load <- n * mean(failure * means)
  if (isTRUE(all(failure > 0 & means > 0) && load <= most_steered_load)) {
    c(repair_order(x, to_failure), list(
      failure = rep_len(failure, n), repair = rep_len(1 / means, n),
      times = lapply(repairs, time_args), suspend = to_failure
    ))
  }
}

# NA for a time that C cannot draw by itself.
closed_form_mean <- function(time) {
  if (is.numeric(time)) {
    return(time)
  }
  law <- simple_law(time)
  if (is.null(law)) NA_real_ else law_mean(law)
}

# Drawn repair times make the weights uneven. Their scatter is believed only
# at this precision, which takes as many cycles as 400 of equal weight.
coarsest_timed_precision <- 0.1

# The unavailability or one over the MTTF, and its relative error.
steered_ratio <- function(x, precision, to_failure) {
  model <- steered_model(x, to_failure)
  if (is.null(model)) {
    return(NULL)
  }
  if (!is.null(model$times)) {
    precision <- min(precision, coarsest_timed_precision)
  }
  found <- .Call(C_regenerative_estimate, c(model, run_settings(
    model = system_model(x$system),
    precision = precision, to_failure = to_failure, progress = interactive()
  ))) %||% abort_too_seldom()
  if (length(found) > 0L) found
}

steered_mean <- function(x, precision) {
  found <- steered_ratio(x, precision, TRUE)
  if (!is.null(found)) c(1, found[2L]) / found[1L]
}

# As plant_estimate(). A long run that is `known` to be certain needs no run.
steered_long_run <- function(x, precision, known) {
  if (isTRUE(is.infinite(known))) {
    return(c(known > 0, known < 0, 0))
  }
  found <- steered_ratio(x, precision, FALSE)
  if (is.null(found)) {
    return(NULL)
  }
  error <- prod(found)
  miss <- abs(found[1L] - stats::plogis(-(known %||% NA)))
  if (isTRUE(miss > most_errors_from_known * error + 1e-12 * found[1L])) {
    warn_of_error("the estimate disagrees with availability(), which is exact.")
  }
  c(1 - found[1L], found[1L], error)
}
