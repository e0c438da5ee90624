# The measures of importance at one moment, with or without dependence.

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

importance_columns <- function(system, one, dependence) {
  measures <- if (anyNA(one$x)) {
    lapply(importance_titles, function(title) one$x + NA_real_)
  } else if (is.null(dependence)) {
    independent_measures(system, one)
  } else {
    dependent_measures(system, logit_of(one), dependence)
  }
  p <- switch(one$arg, p = one$x, q = 1 - one$x, stats::plogis(one$x))
  c(list(component = one$labels, p = p), measures)
}

# Only a diagram can tell what a failure prevents, in a system with negation.
independent_measures <- function(system, one) {
  coherent <- is_coherent(system)
  ask <- function(model) {
    .Call(C_importance, model_args(model, one, coherent = coherent))
  }
  if (coherent) {
    with_birnbaum_terms(system, ask)
  } else {
    ask(bdd_model(system)) %||% abort_node_limit()
  }
}

importance_titles <- c(
  birnbaum = "Birnbaum importance", improvement = "Improvement potential",
  criticality = "Criticality", raw = "Risk achievement worth",
  rrw = "Risk reduction worth"
)
