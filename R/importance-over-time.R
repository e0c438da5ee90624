# Importance over time.

# One row for each time and component.
importance_over_time <- function(life, t) {
  t <- as.vector(check_complete(check_times(t, "t"), "t"))
  if (length(t) == 0L) abort_input("`t` must have one or more times.")
  whole <- separate_parts(life, "Importance over time")
  logits <- whole$columns()$logit(t)
  names <- names_of(whole$system)
  check_result_size(length(t) * length(names))
  rows <- lapply(seq_along(t), function(i) {
    x <- rep_len(logits[i, ], length(names))
    one <- c(new_scenarios(x, "logit", 1L, FALSE), list(labels = names))
    importance_columns(whole$system, one, whole$dependence)
  })
  columns <- lapply(
    stats::setNames(nm = names(rows[[1L]])), gather, items = rows
  )
  c(list(t = rep(t, each = length(names))), columns)
}
