# Importance over time.

# The logits of the components of `x`, one row for each time.
component_logits <- function(x, t) UseMethod("component_logits")

#' @export
component_logits.default <- function(x, t) {
  abort_input(
    "Importance over time needs a system_life(), or parts that are repaired ",
    "independently: a maintained_system() with `repairers = Inf`, or a ",
    "repairable_system() with that and `suspend = FALSE`."
  )
}

#' @export
component_logits.system_life <- function(x, t) {
  parts <- life_columns(x$lives)
  logits <- matrix(parts$forever, length(t), parts$count, byrow = TRUE)
  if (any(t < Inf)) logits[t < Inf, ] <- parts$logit(t[t < Inf])
  logits
}

#' @export
component_logits.repairable_system <- function(x, t) {
  if (!is_independent(x)) NextMethod() else repaired_columns(x)$logit(t)
}

# One row for each time and component.
importance_over_time <- function(life, t) {
  t <- as.vector(check_complete(check_times(t, "t"), "t"))
  if (length(t) == 0L) abort_input("`t` must have one or more times.")
  logits <- component_logits(life, t)
  names <- names_of(life$system)
  check_result_size(length(t) * length(names))
  rows <- lapply(seq_along(t), function(i) {
    x <- rep_len(logits[i, ], length(names))
    one <- c(new_scenarios(x, "logit", 1L, FALSE), list(labels = names))
    importance_columns(life$system, one, life[["dependence"]])
  })
  columns <- lapply(
    stats::setNames(nm = names(rows[[1L]])), gather, items = rows
  )
  c(list(t = rep(t, each = length(names))), columns)
}
