# Neighbours whose states form a Markov chain along a line.

check_markov_system <- function(system) {
  if (!inherits(system, "row_system") || anyDuplicated(system$components)) {
    abort_input(
      "markov_dependent() needs components along a line or a ring, as in ",
      "consecutive_system(), with none repeated."
    )
  }
}

#' @export
joint_structure.markov_dependent <- function(dependence, system) {
  check_markov_system(system)
  sloped_structure(markov_logit(dependence$rho, system))
}

#' @export
held_logit.markov_dependent <- function(dependence, system, x, i, works) {
  markov_logit(dependence$rho, system, c(i, works))(x)$logit
}

# A function that gives the system's `logit` for the components' logits `x`, and
# its `slope` when those change by `dx`. `held` is a position, and whether it
# acts as working whatever its state.
markov_logit <- function(rho, system, held = c(0, 0)) {
  gate <- rule_gate(system)
  if (system$n * (gate_states(gate) + 50) > conseck_option("max_steps")) {
    abort_limit(
      "Dependent neighbours take too many steps", "max_steps",
      "Independent components take none for each position."
    )
  }
  # A marked component has failed in an F system, and works in a G system.
  sign <- if (gate$dual) 1 else -1
  cell_order <- if (gate$dual) 1:4 else 4:1
  function(x, dx = NULL) {
    alike <- ncol(x) == 1L
    pairs <- function(x) {
      if (alike) cbind(x, x) else cbind(c(x[, -ncol(x)]), c(x[, -1L]))
    }
    both <- pairs(x)
    cells <- correlated_cells(both[, 1L], both[, 2L], rho)
    found <- .Call(C_neighbour_logits, list(
      table = gate_table(gate), n = system$n, alike = alike,
      first = sign * x[, 1L], first_slopes = sign * dx[, 1L],
      held = held[1L], held_is_marked = xor(held[2L], gate$dual),
      cells = cells[, cell_order],
      slopes = if (!is.null(dx)) {
        cell_scores(cells, both, pairs(dx), rho)[, cell_order]
      }
    ))
    lapply(found, `*`, sign)
  }
}
