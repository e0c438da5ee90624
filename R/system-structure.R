# A system as a function of its parts.
#
# A structure maps a matrix of the parts' logits, one row per time, to the
# whole's `logit(x)`, and with their log hazards to its `log_hazard(x, rates)`.

logit_scenarios <- function(x) new_scenarios(x, "logit", nrow(x), ncol(x) == 1L)

system_structure <- function(system) {
  if (is_consecutive(system)) {
    return(model_structure(system_model(system)))
  }
  list(
    logit = \(x) system_answers(system, logit_scenarios(x), logit_question),
    log_hazard = function(x, rates) {
      with_birnbaum_terms(system, \(model) model_hazards(model, x, rates))
    }
  )
}

model_structure <- function(model) {
  list(
    logit = \(x) model_answers(model, logit_scenarios(x), logit_question),
    log_hazard = function(x, rates) {
      model_hazards(model, x, rates) %||% abort_node_limit()
    }
  )
}

model_hazards <- function(model, x, rates) {
  x <- within_exact_range(x, check_component_count(model$n))
  args <- model_args(model, logit_scenarios(x), list(log_hazard = rates))
  .Call(C_system_hazards, args)
}

# C keeps exponents exact while the logits add up to less than about 1e18. That
# far out only the order of the paths' reliabilities matters to a hazard, so
# vast logits shrink together, and stay vast.
vast_logit <- 1e9
largest_sum_of_logits <- 1e17

within_exact_range <- function(x, n) {
  vast <- x < -vast_logit & x > -Inf
  total <- rowSums(ifelse(vast, -x, 0)) * (n / ncol(x))
  shrunk <- which(vast & total > largest_sum_of_logits)
  replace(x, shrunk, (x * (largest_sum_of_logits / total) - vast_logit)[shrunk])
}
