# Neighbours whose states form a Markov chain along a line.

check_markov_system <- function(system) {
  if (!is_consecutive(system) || system$layout != "linear") {
    abort_input(
      "markov_dependent() needs a linear consecutive_system() in which no ",
      "component is repeated."
    )
  }
}

# `held` is a position, and whether it acts as working whatever its state.
markov_logit <- function(rho, system, held = c(0, 0)) {
  if (system$n * (system$k + 50) > conseck_option("max_steps")) {
    abort_limit(
      "Dependent neighbours take too many steps", "max_steps",
      "Independent components take none for each position."
    )
  }
  sign <- if (system$type == "F") 1 else -1
  function(x) {
    alike <- ncol(x) == 1L
    cells <- if (alike) {
      correlated_cells(c(x), c(x), rho)
    } else {
      correlated_cells(c(x[, -ncol(x)]), c(x[, -1L]), rho)
    }
    sign * .Call(C_neighbour_logits, model_args(system_model(system), list(
      first = sign * x[, 1L], alike = alike,
      held = held[1L], held_works = xor(held[2L], sign < 0),
      cells = if (sign > 0) cells else cells[, 4:1]
    )))
  }
}
