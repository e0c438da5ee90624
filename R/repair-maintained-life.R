# The time to a maintained system's first failure.

#' @export
is_restored.maintained_system <- function(x) {
  any(vapply(x$parts, is_restored, NA))
}

# A part as a chain that goes on past its failures, or NULL if it is not one.
part_chain <- function(part) {
  if (is.numeric(part)) {
    part <- check_one(part, "parts")
    return(new_chain(
      integer(), NULL, NULL, c(FALSE, TRUE), start = c(part, 1 - part)
    ))
  }
  if (is_repairable(part)) {
    chain <- chain_of(part, FALSE)
    return(if (0L %in% chain$to) with_end_state(chain) else chain)
  }
  rate <- constant_rate(part)
  chain <- if (is.na(rate)) chain_of(part, TRUE) else
    new_chain(1L, 0L, rate, FALSE)
  if (!is.null(chain)) with_end_state(chain)
}

with_end_state <- function(chain) {
  to <- replace(chain$to, chain$to == 0L, length(chain$down) + 1L)
  new_chain(
    chain$from, to, chain$rate, c(chain$down, TRUE), chain$log_share,
    c(chain$start, 0)
  )
}

abort_first_failure <- function(why) {
  abort_input(
    "The time to this system's first failure has no exact solution, since ",
    why, ". Use estimate_mttf() or simulate()."
  )
}

#' @export
chain_of.maintained_system <- function(x, absorbing, ...) {
  same <- as_repairable(x)
  if (!is.null(same)) {
    return(chain_of(same, absorbing, ...))
  }
  if (!absorbing) {
    return(NULL)
  }
  if (shares_repairers(x)) abort_first_failure("its parts wait for repairers")
  chains <- lapply(x$parts, part_chain)
  if (any(lengths(chains) == 0L)) {
    abort_first_failure(
      "a part is no Markov chain, as one that is tested or wears is not"
    )
  }
  product_chain(x$system, rep_len(chains, n_components(x$system)), function() {
    abort_limit(
      "The parts have too many states together", "max_queues",
      "Use estimate_mttf() or simulate()."
    )
  })
}

#' @export
curves_of.maintained_system <- function(life) {
  # Repair cannot put off the first failure of a series.
  if (!is_restored(life) || all(stops_alone(life$system))) {
    return(curves_of.system_life(list(
      system = life$system, lives = life$parts,
      dependence = dependence_of_lives(life$dependence, life$system, life$parts)
    )))
  }
  if (!is.null(life$dependence) &&
    is.null(independent_causes(life$dependence, life$system, life$parts))) {
    abort_input(
      "This `dependence` joins the parts' availabilities, and does not say ",
      "when a repaired system first fails. Ask for its availability(). Only a ",
      "beta_factor() of tested parts' constant rates can be simulated."
    )
  }
  same <- as_repairable(life)
  if (!is.null(same)) {
    return(curves_of(same))
  }
  parts <- life_columns(life$parts)
  can_last <- system_structure(life$system)$logit(rbind(parts$forever)) > -Inf
  c(
    deferred_curves(first_passage_curves(chain_of(life, TRUE)), can_last),
    list(
      scale = stats::median(parts$scale %||% 1),
      draw = first_failure_draws(life), is_drawn_only = TRUE,
      can_last = can_last
    )
  )
}
