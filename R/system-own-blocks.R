# Finds the large blocks of a system whose components appear nowhere else. Each
# keeps its own engine, and is one variable in the diagram of the rest.

# The model of such a system, or NULL if it has no such block.
blocks_model <- function(system, use) {
  owners <- own_blocks(system)
  blocks <- lapply(owners, function(own) {
    model <- kind_of(own$gate)$model(own$gate, use)
    if (!is.null(model)) c(model, list(components = own$components))
  })
  owners <- owners[lengths(blocks) > 0L]
  blocks <- blocks[lengths(blocks) > 0L]
  if (length(blocks) == 0L) {
    return(NULL)
  }
  if (length(system$gates) == 1L && !is.unsorted(owners[[1L]]$components)) {
    return(blocks[[1L]])
  }
  inputs <- split_inputs(system)
  for (j in seq_along(owners)) {
    system$gates[owners[[j]]$at] <- list(threshold_gate(1, 1L))
    inputs[owners[[j]]$at] <- system$n + j
  }
  inputs <- unlist(inputs, use.names = FALSE)
  variables <- sort(unique(inputs[inputs > 0L]))
  inputs[inputs > 0L] <- match(inputs[inputs > 0L], variables)
  top <- new_block_system(system$gates, NULL, as.character(variables))
  new_model(
    "blocks", system$n,
    top = bdd_model(with_inputs(top, inputs)), blocks = blocks,
    sources = as.integer(
      ifelse(variables > system$n, system$n - variables, variables)
    ),
    refusal = Find(length, lapply(blocks, `[[`, "refusal"))
  )
}

split_inputs <- function(system) {
  inputs <- numbered_inputs(system)
  lapply(input_spans(system), function(span) inputs[span])
}

# For each such block: its `gate`, its `components` in the order in which that
# reads them, and the gates `at` which it stands.
own_blocks <- function(system) {
  large <- which(gather(system$gates, "arity") > most_inputs_of_small_gate)
  if (length(large) == 0L) {
    return(list())
  }
  inputs <- split_inputs(system)
  large <- Filter(function(g) {
    all(inputs[[g]] > 0L) && !anyDuplicated(inputs[[g]]) &&
      !is.null(kind_of(system$gates[[g]])$model)
  }, large)
  everywhere <- unlist(inputs, use.names = FALSE)
  uses <- tabulate(everywhere[everywhere > 0L], system$n)
  # Gates over the same components have the same first one.
  groups <- split(large, vapply(inputs[large], min, 0L))
  found <- lapply(groups, function(at) {
    is_private <- all(uses[inputs[[at[1L]]]] == length(at)) &&
      all(vapply(inputs[at], setequal, NA, inputs[[at[1L]]]))
    if (is_private) own_block(system, inputs, at)
  })
  unname(Filter(length, found))
}

own_block <- function(system, inputs, at) {
  gates <- system$gates[at]
  nodes <- vapply(gates, \(gate) kind_of(gate)$nodes(gate), 0)
  if (length(at) == 1L) {
    is_large <- nodes > most_nodes_of_small_gate
    return(if (is_large) {
      list(gate = gates[[1L]], components = inputs[[at]], at = at)
    })
  }
  arity <- gates[[1L]]$arity
  states <- pmax(nodes / arity, vapply(gates, gate_states, 0))
  if (arity * prod(states) > most_nodes_of_small_gate) {
    product_block(system, inputs, at)
  }
}

# Rules that read the same components in the same order, and are the parts of
# one gate, run as a product of automata. A vote takes any order.
product_block <- function(system, inputs, at) {
  gates <- system$gates[at]
  kinds <- gather(gates, "kind")
  orders <- unique(
    c(
      inputs[at[kinds != "threshold"]],
      if (all(kinds == "threshold")) inputs[at[1L]]
    )
  )
  failures <- failures_among(system, inputs, at)
  in_order <- all(gather(gate_kinds[kinds], "in_order"))
  if (length(orders) > 1L || !in_order || is.null(failures)) {
    return(NULL)
  }
  gate <- list(
    kind = "product", arity = gates[[1L]]$arity, dual = TRUE, k = failures,
    members = unname(lapply(gates, as_counter))
  )
  list(gate = gate, components = orders[[1L]], at = at)
}

# How many of the gates `at` must fail for them to fail as one part of the gate
# that uses them, or NULL if they are not one part of it.
failures_among <- function(system, inputs, at) {
  user <- which(vapply(inputs, function(own) any(own %in% -at), NA))
  gate <- system$gates[[user[1L]]]
  if (length(user) > 1L || gate$kind != "threshold" ||
    sum(inputs[[user]] %in% -at) != length(at)) {
    return(NULL)
  }
  failures <- gate$arity - gate$k + 1
  if (gate$k == 1) {
    length(at)
  } else {
    if (failures == 1 || gate$arity == length(at)) failures
  }
}

# A vote counts whichever decides it sooner: working or failed components.
as_counter <- function(gate) {
  if (gate$kind != "threshold") {
    return(gate)
  }
  needed <- c(gate$k, gate$arity - gate$k + 1)
  dual <- xor(gate$dual, needed[2L] < needed[1L])
  list(kind = "threshold", arity = gate$arity, dual = dual, k = min(needed))
}
