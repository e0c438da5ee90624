# Importance over time, and under dependence.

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

# Each component in turn is held failed and held working, while the others keep
# their joint distribution.
dependent_measures <- function(system, logits, dependence) {
  x <- rbind(logits)
  whole <- dependent_structure(dependence, system)$logit(x)
  held <- function(works) {
    vapply(seq_along(logits), function(i) {
      held_logit(dependence, system, x, i, works)
    }, 0)
  }
  failed <- held(FALSE)
  perfect <- held(TRUE)
  # Without negation, only rounding could make a measure negative.
  least <- if (is_coherent(system)) 0 else -Inf
  # R(a) - R(b), in whichever tail is the smaller.
  gain <- function(a, b) {
    pmax(least, ifelse(
      a > -b, stats::plogis(-b) - stats::plogis(-a),
      stats::plogis(a) - stats::plogis(b)
    ))
  }
  ratio <- function(a, b) {
    value <- exp(log_fails(a) - log_fails(b))
    replace(value, is.nan(value), NA)
  }
  list(
    birnbaum = gain(perfect, failed), improvement = gain(perfect, whole),
    criticality = pmax(1 - ratio(perfect, whole), least),
    raw = ratio(failed, whole), rrw = ratio(whole, perfect)
  )
}

held_logit <- function(dependence, system, x, i, works) UseMethod("held_logit")

#' @export
held_logit.default <- function(dependence, system, x, i, works) {
  dependent_structure(
    dependence, with_component_held(system, i, works)
  )$logit(x)
}

# The system with a constant in the place of component i, which still counts
# among its components.
with_component_held <- function(system, i, works) {
  block <- as_block(system)
  inputs <- numbered_inputs(block)
  inputs[inputs < 0L] <- inputs[inputs < 0L] - 1L
  block$gates <- c(list(constant_gate(works)), block$gates)
  with_inputs(block, replace(inputs, inputs == i, -1L))
}
