# Which parts share the repairers, and in what order they are served.

is_queued <- function(x) vapply(x$parts, inherits, NA, "repairable_component")

shares_repairers <- function(x) {
  x$repairers < mean(is_queued(x)) * n_components(x$system) - 0.5
}

# The same model as a repairable_system(), or NULL if it is not one.
as_repairable <- function(x) {
  rates <- if (all(is_queued(x))) vapply(x$parts, component_rates, numeric(2L))
  if (!is.null(rates) && !anyNA(rates) && is.null(x$dependence)) {
    repairable_system(
      x$system, rates[1L, ], rates[2L, ], x$repairers, suspend = FALSE
    )
  }
}

check_repairers <- function(x) {
  if (identical(x, Inf)) Inf else check_count(x, "repairers")
}
