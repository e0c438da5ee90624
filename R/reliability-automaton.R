# The reliability of a system whose rule is an automaton, by carrying
# probabilities along its components. That needs no BDD, so its memory does not
# grow with the length.

# The system's gate, or NULL if it has other kernels or repeats a component.
automaton_gate <- function(system) {
  has_rule <- inherits(system, c("row_system", "lattice_system")) &&
    !is_consecutive(system) && !anyDuplicated(system$components)
  if (has_rule) rule_gate(system) else large_vote(lone_gate(system))
}

# A vote's BDD has k (n - k + 1) nodes, but its automaton only the smaller
# factor as states. The order of its components does not matter.
large_vote <- function(gate) {
  if (!identical(gate$kind, "threshold")) {
    return(NULL)
  }
  needed <- c(gate$k, gate$arity - gate$k + 1)
  if (prod(needed) > 1e6) {
    dual <- xor(gate$dual, needed[2L] < needed[1L])
    list(kind = "threshold", arity = gate$arity, dual = dual, k = min(needed))
  }
}

# At least how many states the gate's automaton has, where that is known.
gate_states <- function(gate) {
  switch(gate$kind,
    window = scan_states(gate$k, gate$r, gate$arity),
    runs = gate$k * gate$m,
    threshold = gate$k,
    1
  )
}

abort_gate_limit <- function(gate, what, option) {
  abort_limit(what, option, switch(gate$kind,
    window = paste(
      "reliability_bounds() gives a guaranteed bracket. With identical",
      "components, a line of up to 2r is exact at any width."
    ),
    lattice = "A narrower lattice, or one that does not wrap, needs far less.",
    weighted = "Weights rounded to fewer digits need far less.",
    "Use a shorter system, or identical components."
  ))
}

gate_table <- function(gate) {
  limit <- conseck_option("max_nodes")
  table <- cached_structure(gate)
  if (is.null(table) && gate_states(gate) <= limit) {
    table <- .Call(C_gate_table, list(gate = gate, limit = limit))
    if (!is.null(table)) remember_structure(gate, table)
  }
  if (is.null(table) || length(table$label) > limit) {
    abort_gate_limit(gate, "The system's rule has too many states", "max_nodes")
  }
  table
}

# Scenarios in which all components are equal count as identical.
as_alike <- function(scenarios) {
  if (scenarios$alike) {
    return(scenarios)
  }
  first <- scenarios$x[seq_len(scenarios$rows)]
  if (!isTRUE(all(scenarios$x == first))) {
    return(scenarios)
  }
  replace(scenarios, c("x", "alike"), list(first, TRUE))
}

has_scan_formula <- function(gate) {
  gate$kind == "window" && !gate$circular && gate$arity <= 2 * gate$r
}

gate_answers <- function(gate, scenarios, question) {
  if (gate$kind == "window" && gate$r == gate$arity) {
    gate$circular <- FALSE
    if (!scenarios$alike) gate$kind <- "threshold"
  }
  is_wide <- gate_states(gate) > 1000
  if (is_wide) scenarios <- as_alike(scenarios)
  args <- c(list(gate = gate), scenarios, question)
  if (scenarios$alike && is_wide && has_scan_formula(gate)) {
    check_component_count(gate$arity)
    return(.Call(C_gate_answers, args))
  }
  # A count of runs or marks keeps growing, so its proportions never settle.
  may_settle <- gate$kind %in% c("window", "lattice") ||
    isTRUE(gate[["m"]] == 1)
  answers <- .Call(C_gate_answers, c(args, list(
    table = gate_table(gate), transposed = isTRUE(gate$transposed),
    may_settle = may_settle, max_steps = conseck_option("max_steps")
  )))
  if (isFALSE(answers)) {
    abort_gate_limit(gate, "The system takes too many steps", "max_steps")
  }
  answers
}
