# Gates with negation, in which a failure can make the system work.
#
# Such a gate has the kind "tally", and `occurs` says for each number of failed
# inputs, from 0, whether the gate has failed.

negating_types <- c("not", "xor", "nand", "nor", "iff", "imply", "cardinality")

# `users` counts from the first of the new gates.
with_gates_added <- function(tree, names, type, users, parts, events) {
  count <- length(names)
  tree$most <- tree$most %||% (tree$k * NA)
  added <- list(
    name = names, type = rep_len(type, count), k = rep(NA, count),
    most = rep(NA, count), user = length(tree$name) + users,
    part = rep_len(parts, length(users)),
    event = rep_len(as.character(events), length(users))
  )
  tree[names(added)] <- Map(c, tree[names(added)], added)
  tree
}

check_negating_arity <- function(tree, g, arity) {
  wanted <- switch(tree$type[g], not = 1L, iff = , imply = 2L, arity)
  fits <- tree$type[g] != "cardinality" || tree$k[g] <= min(tree$most[g], arity)
  if (arity != wanted || !fits) {
    abort_input(
      "The \"", tree$type[g], "\" gate ", format_names(tree$name[g]), " has ",
      counted(arity, "input"),
      if (fits) paste(", not", wanted),
      if (!fits) ", and limits that no number of them meets", "."
    )
  }
}

# "a imply b" is "(not a) or b".
without_implications <- function(tree, order) {
  for (g in order[tree$type[order] == "imply"]) {
    rows <- which(tree$user == g)
    check_negating_arity(tree, g, length(rows))
    first <- rows[1L]
    tree <- with_gates_added(
      tree, tree$name[g], "not", 1L, tree$part[first], tree$event[first]
    )
    tree$part[first] <- length(tree$name)
    tree$type[g] <- "or"
  }
  tree
}

occurs_with <- function(tree, g, arity) {
  check_negating_arity(tree, g, arity)
  j <- 0:arity
  switch(tree$type[g],
    not = ,
    nor = j == 0L,
    nand = j < arity,
    xor = j %% 2L == 1L,
    iff = j != 1L,
    cardinality = j >= tree$k[g] & j <= tree$most[g]
  )
}

# Puts the negating gates into a system that has votes in their places. One that
# house events leave without negation becomes a vote after all.
with_negations <- function(system, tree, order) {
  inputs <- split_inputs(system)
  fails <- rep(NA, length(order))
  for (g in seq_along(order)) {
    gate <- system$gates[[g]]
    type <- tree$type[order[g]]
    known <- fails[-inputs[[g]][inputs[[g]] < 0L]]
    least <- sum(known, na.rm = TRUE)
    possible <- least + 0:(gate$arity - sum(!is.na(known)))
    occurs <- if (type %in% negating_types) {
      occurs_with(tree, order[g], gate$arity)
    } else {
      0:gate$arity > gate$arity - gate$k
    }
    open <- occurs[possible + 1L]
    if (all(open == open[1L])) fails[g] <- open[1L]
    if (!type %in% negating_types) next
    system$gates[[g]] <- if (is.unsorted(open)) {
      list(
        kind = "tally", arity = gate$arity, dual = gate$dual, name = gate$name,
        occurs = occurs
      )
    } else {
      # The fewest failures that make it occur, which may be none or too many.
      replace(gate, "k", gate$arity + 1 - c(possible[open], gate$arity + 1)[1L])
    }
  }
  negates <- any(vapply(system$gates, is_negating, NA))
  if (negates) with_format(system) else system
}

is_negating <- function(gate) gate$kind == "tally"

tally_type <- function(gate) {
  j <- 0:gate$arity
  occurs <- if (gate$dual) !rev(gate$occurs) else gate$occurs
  types <- list(
    not = if (gate$arity == 1L) j == 0L, nor = j == 0L, nand = j < gate$arity,
    xor = j %% 2L == 1L, iff = if (gate$arity == 2L) j != 1L
  )
  named <- names(Filter(\(x) identical(x, occurs), types))
  if (length(named) > 0L) named[1L] else paste("just", format_some(j[occurs]))
}

first_negation <- function(system) {
  gates <- .subset2(system, "gates")
  at <- match("tally", gather(gates, "kind"))
  if (!is.na(at)) gates[[at]]
}

is_coherent <- function(system) is.null(first_negation(system))

check_coherent <- function(system, what) {
  gate <- first_negation(system)
  if (!is.null(gate)) {
    abort_input(
      "The \"", tally_type(gate), "\" gate ", format_names(gate$name %||% ""),
      " lets a failure make the system work. Only a coherent system, without ",
      "that, has ", what, "."
    )
  }
  system
}

# The diagram of the coherent system that has failed whenever some of the failed
# components would fail this one. Its cuts are this one's, by the usual rule.
coherent_model <- function(system) {
  model <- bdd_model(system)
  if (is_coherent(system)) {
    return(model)
  }
  built <- .Call(C_coherent_bdd, model_args(model)) %||% abort_node_limit()
  replace(model, c("nodes", "root"), built[c("nodes", "root")])
}
