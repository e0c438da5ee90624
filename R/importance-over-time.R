# Importance over time.

# One row for each time and component.
importance_over_time <- function(life, t) {
  whole <- separate_parts(life, "Importance over time")
  if (missing(t)) t <- default_time(whole)
  t <- as.vector(check_complete(check_times(t, "t"), "t"))
  if (length(t) == 0L) abort_input("`t` must have one or more times.")
  count <- n_components(whole$system)
  check_result_size(length(t) * count)
  logits <- whole$columns()$logit(t)
  rows <- lapply(seq_along(t), function(i) {
    one <- scenario_of_logits(whole$system, logits[i, ])
    importance_columns(whole$system, one, dependence_at(whole$dependence, t[i]))
  })
  columns <- lapply(
    stats::setNames(nm = names(rows[[1L]])), gather, items = rows
  )
  c(list(t = rep(t, each = count)), columns)
}
