# Systems that are built from gates, and the nesting of one in another.
#
# A block system is a flat list of `gates`, each after those that it uses and
# with the top one last. `inputs` holds the gates' inputs one after another: a
# component's name, or NA for a gate. `parts` has that gate's number for each
# NA, so a gate that is used twice is stored once. system-gates.R has
# the kinds of gate. In a fault tree each also has a `name`.

#' Series, parallel and k-out-of-n blocks
#'
#' A *series* block works when all its parts do, a *parallel* block when at
#' least one does, and a *k-out-of-n* block when at least k do.
#'
#' Blocks nest freely, with each other and with every other kind of system. A
#' name that is used twice is one shared component, and is handled exactly.
#' A number is a name, not a count: three components in parallel are
#' `parallel_system(1:3)`, and `parallel_system(3)` is one, with a warning.
#'
#' For independent parts of reliability \eqn{R_i}, a series block has
#' \eqn{R = \prod R_i}{R = prod R_i} and a parallel block
#' \eqn{R = 1 - \prod (1 - R_i)}{R = 1 - prod (1 - R_i)}. Shared components
#' break those formulas. So in general a system is turned into a *binary
#' decision diagram*, a graph of yes-or-no questions about its components, from
#' which the exact probability follows. The diagram is kept for later questions,
#' and [conseck_options] limits its size. A large block whose components appear
#' nowhere else is solved apart, and counts as one component in the diagram.
#'
#' An unnamed `p` is read in the order of [component_names()]: by value if every
#' name is a number, and otherwise by first appearance.
#'
#' @param ... The parts: component names (text or numbers), vectors of names,
#'   other systems, or lists of these. A nested [consecutive_system()] needs
#'   its `components`. See [component_tables] for the spelling of names.
#' @param k How many of the parts decide the system's state.
#' @param type `"G"`: the system works when `k` parts work. `"F"`: it fails when
#'   `k` parts have failed.
#' @return A system. `plot()` draws its block diagram.
#' @seealso [path_system()], [network_system()] and [fault_tree()] describe
#'   other systems. [standby_life()] has spares that wait. [look_alikes] says
#'   which systems are F by default, and which G.
#' @concept redundancy
#' @concept reliability block diagram
#' @concept voting
#' @examples
#' plant <- series_system(
#'   "valve",
#'   parallel_system(series_system("pump1", "power"), "diesel"),
#'   k_of_n_system(2, "sensor1", "sensor2", series_system("sensor3", "power"))
#' )
#' plant
#' reliability(plant, p = 0.95)
#' plot(plant)
#' @order 1
#' @export
series_system <- function(...) {
  threshold_system(NULL, list(...), quote(series_system()))
}

#' @rdname series_system
#' @export
parallel_system <- function(...) {
  threshold_system(1, list(...), quote(parallel_system()))
}

#' @rdname series_system
#' @export
k_of_n_system <- function(k, ..., type = "G") {
  k <- check_count(k, "k")
  if (missing(type)) warn_of_unnamed_type(list(...))
  fails <- check_type(type) == "F"
  system <- threshold_system(k, list(...), k_of_n_call(k, fails))
  # Failing with k of n parts is working with n - k + 1 of them.
  top <- length(system$gates)
  if (fails) system$gates[[top]]$k <- system$gates[[top]]$arity - k + 1
  system
}

threshold_system <- function(k, parts, constructor) {
  if (!is.null(names(parts))) check_no_options(parts)
  # With a larger k, one part is an error.
  if (length(parts) == 1L && !isTRUE(k > 1)) {
    warn_of_count_as_part(parts[[1L]], constructor)
  }
  # Large systems have thousands of small blocks, so those take a short cut.
  for (i in seq_along(parts)) {
    if (is.recursive(parts[[i]])) {
      return(nested_threshold_system(k, parts))
    }
    parts[[i]] <- as_component_names(parts[[i]], "...")
  }
  names <- c(parts, recursive = TRUE, use.names = FALSE)
  gate <- threshold_gate(k, length(names))
  new_block_system(
    list(gate), names, warn_of_lookalikes(in_reading_order(names))
  )
}

k_of_n_call <- function(k, fails) {
  as.call(c(quote(k_of_n_system), k, if (fails) list(type = "F")))
}

# In parallel_system(3) the number may be a name, but is more likely a count.
# `constructor` is the call without its parts.
warn_of_count_as_part <- function(part, constructor) {
  is_count <- is.numeric(part) && !is.object(part) &&
    is_index(unname(part), .Machine$integer.max)
  if (!isTRUE(is_count && part > 1)) {
    return(invisible())
  }
  n <- as.numeric(part)
  with_parts <- function(parts) as.call(c(as.list(constructor), parts))
  warn(
    "This is one component, named ", format_count(n), ". For that many, write ",
    with_parts(call(":", 1, n)), ". For just the one, write ",
    with_parts(sprintf("%.0f", n)), "."
  )
}

nested_threshold_system <- function(k, parts) {
  is_list <- vapply(parts, function(x) is.list(x) && !is.object(x), NA)
  parts[!is_list] <- lapply(parts[!is_list], list)
  parts <- unlist(parts, recursive = FALSE)
  nested <- vapply(parts, inherits, NA, "conseck_system")
  blocks <- lapply(parts[nested], nested_block)
  own <- parts
  own[nested] <- NA_character_
  own[!nested] <- lapply(parts[!nested], as_component_names, "...")
  gate <- threshold_gate(k, sum(lengths(own)))
  seen <- own
  seen[nested] <- lapply(blocks, .subset2, "components")
  mentioned <- unlist(seen, use.names = FALSE)
  components <- in_reading_order(mentioned)
  sizes <- lengths(lapply(blocks, .subset2, "gates"), use.names = FALSE)
  parts <- lapply(blocks, .subset2, "parts")
  system <- new_block_system(
    c(gather(blocks, "gates"), list(gate)),
    c(gather(blocks, "inputs"), unlist(own, use.names = FALSE)),
    warn_of_lookalikes(components, reported = seen[nested]),
    generated = check_generated(blocks, seen),
    parts = c(
      unlist(parts, use.names = FALSE) +
        rep(cumsum(sizes) - sizes, lengths(parts, FALSE)),
      cumsum(sizes)
    )
  )
  shares <- length(blocks) > 1L && length(components) < length(mentioned)
  if (shares) with_gates_shared(system) else system
}

threshold_gate <- function(k, arity) {
  if (arity == 0L) abort_input("A system needs at least one part.")
  if (is.null(k)) k <- arity
  if (k > arity) {
    abort_input(
      "`k` (", format_count(k), ") must not exceed the number of parts (",
      arity, "). For n unnamed components, write k_of_n_system(k, 1:n)."
    )
  }
  list(kind = "threshold", arity = arity, dual = FALSE, k = as.numeric(k))
}

# A series of nothing works, and a parallel block of nothing fails.
constant_gate <- function(works) {
  list(kind = "threshold", arity = 0L, dual = FALSE, k = as.numeric(!works))
}

in_reading_order <- function(names) {
  names <- unique.default(names)
  keep <- isFALSE(is.unsorted(strtoi(names, 10L))) ||
    any(grepl("[^0-9]", names, perl = TRUE, useBytes = TRUE))
  if (keep) names else names[order(as.numeric(names))]
}

# `generated` are the names that the package made up, such as "a-b" for an edge.
new_block_system <- function(gates, inputs, components, generated = NULL,
                             parts = integer()) {
  system <- list(
    n = length(components), components = components, gates = gates,
    inputs = inputs, generated = generated, parts = parts
  )
  class(system) <- c("block_system", "conseck_system")
  system
}

check_generated <- function(blocks, seen) {
  generated <- gather(blocks, "generated")
  if (length(generated) > 0L) {
    all <- unlist(seen, use.names = FALSE)
    clash <- intersect(generated, all[duplicated(all)])
    if (length(clash) > 0L) {
      abort_input(
        "The default names ", format_names(clash), " occur in two parts. Name ",
        "the components, alike where they are shared and apart where not."
      )
    }
  }
  generated
}

# A system as a part of another.
nested_block <- function(system) UseMethod("nested_block")

#' @export
nested_block.conseck_system <- function(system) {
  as_block(check_system(system, "..."))
}

# It is checked in full only when the whole is asked a question.
#' @export
nested_block.block_system <- function(system) {
  if (!has_block_fields(system)) abort_edited(system, "...")
  if (!is.integer(.subset2(system, "parts"))) check_system(system, "...")
  migrate(system)
}

#' @export
nested_block.row_system <- function(system) {
  if (is.null(check_system(system, "...")$components)) {
    abort_input(
      "A nested ", class(system)[1L], "() needs `components`, since its ",
      "default names would collide with others."
    )
  }
  as_block(system)
}

as_block <- function(system) UseMethod("as_block")

#' @export
as_block.block_system <- function(system) migrate(system)

one_gate_system <- function(gate, inputs, components, dual, generated = NULL) {
  gate <- c(gate[1L], list(arity = length(inputs), dual = dual), gate[-1L])
  new_block_system(list(gate), inputs, components, generated)
}

#' @export
as_block.row_system <- function(system) {
  names <- names_of(system)
  gate <- rule_gate(system)
  if (!anyDuplicated(system$components)) gate <- kind_of(gate)$as_stored(gate)
  new_block_system(list(gate), system$components %||% names, names)
}

#' @export
dual_of.block_system <- function(system) {
  system$gates <- lapply(system$gates, \(gate) kind_of(gate)$as_dual(gate))
  system
}
