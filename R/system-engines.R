# Chooses the engine that gives a system's probabilities, and asks it.
#
# A model is a system as C reads it: the name of an `engine` in
# src/glue_model.c, and that engine's data. Each gives both tails and all
# Birnbaum terms.

# A gate whose diagram would have more nodes than this keeps its own engine.
most_nodes_of_small_gate <- 2e4
# Gates with so few inputs are never worth it.
most_inputs_of_small_gate <- 8L
# A window with more states than this is worth a formula, where there is one.
most_states_of_narrow_window <- 1000
# A network with more edges than this is reduced and solved without a diagram,
most_edges_of_small_network <- 60L
# unless the diagram has at most so many states and serves this many scenarios.
most_states_of_narrow_network <- 5e4
most_scenarios_without_diagram <- 16L

new_model <- function(engine, n, dual = FALSE, ...) {
  list(
    engine = engine, n = n, dual = dual, limit = conseck_option("max_nodes"),
    ...
  )
}

model_args <- function(model, ...) c(list(model = model), ...)

consecutive_model <- function(gate) {
  new_model(
    "consecutive", gate$arity, !gate$dual,
    k = gate$k, circular = gate$circular
  )
}

# What to tell the user if an engine gives up.
refusal <- function(gate, what, option) {
  list(what = what, limit = option, instead = kind_of(gate)$advice)
}

gate_table <- function(gate) {
  limit <- conseck_option("max_nodes")
  table <- if (gate_states(gate) <= limit) {
    cached(
      "table", gate,
      .Call(C_gate_table, list(gate = gate_rule(gate), limit = limit))
    )
  }
  if (is.null(table)) {
    what <- "The system's rule has too many states"
    do.call(abort_limit, refusal(gate, what, "max_nodes"))
  }
  table
}

automaton_model <- function(gate) {
  new_model(
    "automaton", gate$arity, !gate$dual,
    table = gate_table(gate), may_settle = kind_of(gate)$settles(gate),
    max_steps = conseck_option("max_steps"),
    refusal = refusal(gate, "The system takes too many steps", "max_steps")
  )
}

has_scan_formula <- function(gate) {
  gate$arity <= 2 * gate$r && (!gate$circular || gate$arity == gate$r)
}

scan_model <- function(gate) {
  n <- check_component_count(gate$arity)
  new_model("scan", n, !gate$dual, k = gate$k, r = gate$r)
}

window_model <- function(gate, use) {
  is_wide <- gate_states(gate) > most_states_of_narrow_window
  if (use == "alike" && is_wide && has_scan_formula(gate)) {
    return(scan_model(gate))
  }
  if (gate$r == gate$arity) gate$kind <- "threshold"
  automaton_model(gate)
}

# NULL where the network's diagram is the better way.
network_model <- function(gate, use) {
  suits <- all(
    gate$arity > most_edges_of_small_network, !gate$directed,
    is.null(gate[["failing_nodes"]])
  )
  plan <- if (suits) {
    cached(
      "plan", gate, c(.Call(C_network_plan, gate), gate[c("nodes", "directed")])
    )
  }
  if (!isTRUE(plan$is_narrow) ||
    use == "many" && plan$states <= most_states_of_narrow_network) {
    return(NULL)
  }
  what <- "The network's frontier has too many states"
  new_model(
    "network", gate$arity, gate$dual,
    gate = gate, plan = plan, refusal = refusal(gate, what, "max_nodes")
  )
}

# The one gate of a row or lattice in which no component is repeated, or NULL.
own_gate <- function(system) UseMethod("own_gate")

#' @export
own_gate.conseck_system <- function(system) {
  if (!anyDuplicated(system$components)) rule_gate(system)
}

#' @export
own_gate.block_system <- function(system) NULL

# The model for a `use`: "few" scenarios, "many" (or importance), or scenarios
# whose components are all "alike".
probability_model <- function(system, use = "few") {
  cached(use, system, {
    gate <- own_gate(system)
    if (is.null(gate)) {
      blocks_model(as_block(system), use) %||% bdd_model(system)
    } else {
      model <- kind_of(gate)$model(gate, use)
      order <- reading_order(system, gate)
      if (!is.null(order)) model$order <- order - 1L
      model
    }
  })
}

use_of <- function(scenarios) {
  if (scenarios$rows > most_scenarios_without_diagram) "many" else "few"
}

# Scenarios in which all components are equal count as identical.
as_alike <- function(scenarios) {
  first <- scenarios$x[seq_len(scenarios$rows)]
  if (scenarios$alike || !isTRUE(all(scenarios$x == first))) {
    return(scenarios)
  }
  replace(scenarios, c("x", "alike"), list(first, TRUE))
}

# Whether some gate has another engine for identical components.
has_formula <- function(system) {
  cached("has_formula", system, {
    gates <- .subset2(system, "gates") %||% list(row_gate(system))
    any(gather(gate_kinds[unique(gather(gates, "kind"))], "has_formula"))
  })
}

system_answers <- function(system, scenarios, question) {
  logits <- cause_layer_logits(system, scenarios)
  if (!is.null(logits)) {
    return(if (question$scale == 2L) logits else logit_answer(logits, question))
  }
  use <- use_of(scenarios)
  if (has_formula(system)) {
    scenarios <- as_alike(scenarios)
    if (scenarios$alike) use <- "alike"
  }
  model_answers(probability_model(system, use), scenarios, question)
}

model_answers <- function(model, scenarios, question) {
  answer <- .Call(C_system_answers, c(list(model = model), scenarios, question))
  if (is.null(answer)) check_probabilities(scenarios$x, scenarios$arg)
  if (is.logical(answer)) do.call(abort_limit, model$refusal)
  answer
}

# `ask(model)` needs the Birnbaum terms, and gives NULL if the engine refuses.
# A diagram compares fewer pairs of states, and so may still succeed.
with_birnbaum_terms <- function(system, ask) {
  model <- probability_model(system, "many")
  ask(model) %||% (if (model$engine != "diagram") ask(bdd_model(system))) %||%
    abort_node_limit()
}
