# The failure modes of each kind of part, and the plant that they make.

#' @export
failure_modes_of.default <- function(part) {
  if (is.list(part) && !is_restored(part)) {
    return(list(failure_mode(part)))
  }
  chain <- if (!waits_for_repairer(part)) part_chain(part)
  if (is.null(chain)) abort_unsimulated(part)
  list(failure_mode(chain = with_safe_states_final(chain)))
}

abort_unsimulated <- function(part) {
  if (is.null(parts_of(part))) {
    abort_input(
      "A <", class(part)[1L], "> cannot be simulated in a system, since it ",
      "has no method for failure_modes_of()",
      if (!waits_for_repairer(part)) ", nor a chain from chain_of()", "."
    )
  }
  abort_input(
    "This maintained_system() inside another cannot be simulated. Nest the ",
    "systems instead, and give all their parts to one maintained_system()."
  )
}

# Jumps among states that never lead down change nothing. Without them the
# simulator sees that the part will last.
with_safe_states_final <- function(chain) {
  can_fail <- reachable(
    chain$to, chain$from, which(chain$down), length(chain$down)
  )
  kept <- can_fail[chain$from]
  new_chain(
    chain$from[kept], chain$to[kept], chain$rate[kept], chain$down,
    chain$log_share[kept], chain$start
  )
}

#' @export
failure_modes_of.repairable_component <- function(part) {
  age <- part[["age"]] %||% 0
  list(failure_mode(
    part$life, part$repair,
    queues = TRUE,
    first_life = if (age > 0) aged_life(part$life, age) else part$life
  ))
}

#' @export
failure_modes_of.tested_component <- function(part) {
  simulated_tests(tested_modes(part))
}

# From the form of tested_modes(). An overhaul also renews a life that wears.
simulated_tests <- function(modes) {
  if (length(modes) == 0L) {
    return(list(failure_mode()))
  }
  lapply(modes, function(mode) {
    tests <- test_series(mode)
    is_hidden <- !is_found_at_once(mode)
    if (is_hidden && length(tests$first) == 0L) {
      return(failure_mode(mode$life))
    }
    failure_mode(
      mode$life, exponential_time(mode$repair_rate),
      first_life = mode$first_life %||% mode$life,
      is_hidden = is_hidden, first = tests$first, interval = tests$interval,
      renewal = if (is.na(mode$rate)) mode$overhaul else Inf
    )
  })
}

exponential_time <- function(rate) {
  if (rate %in% c(0, Inf)) 1 / rate else
    new_life("exponential_life", rate = rate)
}

# A component that is never repaired keeps its repairer for good.
repairable_plant <- function(x, to_first_failure) {
  parts <- Map(function(failure, repair) {
    list(failure_mode(
      exponential_time(failure), exponential_time(repair), queues = TRUE
    ))
  }, x$failure_rate, x$repair_rate)
  new_plant(
    system_model(x$system), n_components(x$system), parts,
    repair_order(x, to_first_failure), is_suspended(x)
  )
}

# Common causes are simulated as further, independent components.
maintained_plant <- function(x, to_first_failure) {
  whole <- if (is.null(x$dependence)) {
    list(
      model = system_model(x$system), n = n_components(x$system),
      parts = x$parts
    )
  } else {
    independent_causes(x$dependence, x$system, x$parts, !to_first_failure) %||%
      abort_input(
        "This `dependence` cannot be simulated. availability() and ",
        "mean_unavailability() solve it exactly."
      )
  }
  parts <- lapply(whole$parts, function(part) {
    if (to_first_failure) failure_modes_of(part) else long_run_modes(part)
  })
  new_plant(
    whole$model, whole$n, c(parts, lapply(whole$modes, simulated_tests)),
    if (shares_repairers(x)) repair_order(x, to_first_failure)
  )
}

first_failure_draws <- function(x) {
  function(count) draw_from_plant(maintained_plant(x, TRUE), count)
}

# Whether the long run follows a part event by event. Of any other part, which
# depends on none of the rest, only its availability matters.
is_followed <- function(part) UseMethod("is_followed")

#' @export
is_followed.default <- function(part) waits_for_repairer(part)

#' @export
is_followed.tested_component <- function(part) TRUE

# A part that is not followed becomes two states, with the right chances from
# the start. They change at the rate 1, until with_chain_pace() sets another.
long_run_modes <- function(part) {
  if (is_followed(part)) {
    return(failure_modes_of(part))
  }
  logit <- tryCatch(
    c(availability_of(part)$logit(Inf)),
    conseck_input_error = function(e) e
  )
  if (!is.numeric(logit)) {
    # An inner system's own advice would be to simulate it.
    is_system <- isTRUE(parts_of(part)$is_repaired)
    if (is_system && is.null(chain_of(part, FALSE))) abort_unsimulated(part)
    stop(logit)
  }
  chances <- stats::plogis(c(logit, -logit))
  list(failure_mode(
    chain = new_chain(1:2, 2:1, chances[2:1], c(FALSE, TRUE), 0, chances)
  ))
}

with_chain_pace <- function(plant, time) {
  plant$modes <- lapply(plant$modes, function(mode) {
    if (!is.null(mode$chain)) mode$chain$rate <- mode$chain$rate / time
    mode
  })
  plant
}
