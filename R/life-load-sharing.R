# Components that fail sooner when they carry the load of failed ones.

#' The life of a system that shares its load
#'
#' Each component starts with the load 1, and fails at the constant rate
#' `rate * load^exponent`. When one fails, others take on its load. Nothing is
#' repaired.
#'
#' The answers are exact, from a Markov chain with a state for each set of
#' failures that the system survives. The default limits allow a line of about
#' 22 with k = 3. Identical components under `"equal"` only need their failures
#' counted, which reaches thousands. `simulate()` and [estimate_mttf()] need no
#' chain, and so reach further.
#'
#' @inheritParams component_names
#' @param rate The failure rate under the load 1: one for all components, or one
#'   for each.
#' @param load `"equal"` spreads the total load evenly over the working
#'   components. `"neighbours"`, for a line or a ring, gives half of each failed
#'   one's load to the nearest working one on each side, or all of it if only
#'   one side has any. Or a function that takes a logical vector, `TRUE` for
#'   each failed component, and gives the load on each component.
#' @param exponent How steeply the rate rises with the load. 0 means not at all.
#' @return A [life].
#' @seealso [system_life()] for components that do not affect each other.
#' @concept cascading failure
#' @examples
#' line <- consecutive_system(10, 3)
#' mttf(load_sharing_life(line, 0.001, "neighbours", exponent = 2))
#' mttf(system_life(line, exponential_life(0.001)))
#' @export
load_sharing_life <- function(system, rate, load = "equal", exponent = 1) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  check_can_work_and_fail(check_system(system), "a time to failure")
  rate <- as.vector(numbers_per_component(
    rate, system, "rate", check_rates, "rate", "failure_rate"
  ))
  if (!is.function(load)) load <- check_choice(load, names(load_rules), "load")
  if (identical(load, "neighbours") &&
    (!inherits(system, "row_system") || anyDuplicated(system$components))) {
    abort_input(
      "Only a line or a ring of distinct components has neighbours. Give ",
      "`load` as a function."
    )
  }
  rule <- "between 0 and 30"
  life <- with_format(new_life(
    "load_sharing_life",
    system = system, rate = if (all(rate == rate[1L])) rate[1L] else rate,
    load = load,
    exponent = check_one(exponent, "exponent", check_range, 0, 30, rule)
  ))
  if (sum(loaded_rates(life, matrix(FALSE, 1L, n_components(system)))) == 0) {
    abort_input("No component can fail: each has the `rate` or the load 0.")
  }
  life
}

# Each takes and gives a matrix with one row for each state.
load_rules <- list(
  equal = function(failed, system) {
    matrix(ncol(failed) / rowSums(!failed), nrow(failed), ncol(failed))
  },
  neighbours = function(failed, system) {
    n <- ncol(failed)
    is_ring <- identical(system$layout, "circular")
    # The failed run on one side. One that reaches a line's end counts in full.
    side <- function(order) {
      run <- numeric(nrow(failed))
      share <- rep(if (is_ring) 0.5 else 1, nrow(failed))
      load <- matrix(0, nrow(failed), n)
      for (i in c(if (is_ring) order, order)) {
        load[, i] <- run * share
        run <- (run + 1) * failed[, i]
        share[!failed[, i]] <- 0.5
      }
      load
    }
    1 + side(seq_len(n)) + side(n:1)
  }
)

users_loads <- function(load, failed, names) {
  matrix(vapply(seq_len(nrow(failed)), function(i) {
    loads <- check_numeric(load(stats::setNames(failed[i, ], names)), "load()")
    if (length(loads) != length(names)) {
      abort_input(
        "`load` must give one load for each of the ",
        counted(length(names), "component"), ", not ", describe(loads), "."
      )
    }
    loads <- replace(loads, failed[i, ], 0)
    if (!isTRUE(all(loads >= 0 & loads < Inf))) {
      check_complete(check_not_negative(loads, "load()"), "load()")
    }
    as.vector(loads)
  }, numeric(length(names))), nrow(failed), byrow = TRUE)
}

loaded_rates <- function(life, failed) {
  loads <- if (is.function(life$load)) {
    users_loads(life$load, failed, names_of(life$system))
  } else {
    load_rules[[life$load]](failed, life$system)
  }
  rates <- rep(life$rate, each = nrow(failed)) * loads^life$exponent
  rates[failed] <- 0
  if (max(rates) > 1e200) abort_input("A load makes a rate too large to hold.")
  rates
}

#' @export
rebuild.load_sharing_life <- function(x) do.call(load_sharing_life, unclass(x))

#' @export
is_repairable.load_sharing_life <- function(x) FALSE

#' @export
life_lines.load_sharing_life <- function(life) {
  c(
    paste("Load sharing:", system_title(life$system)),
    paste0(
      "  Failure rate: ", format_rates(life$rate), " times the load",
      if (life$exponent != 1) paste0("^", format(life$exponent))
    ),
    paste(
      "  Load:        ", if (is.function(life$load)) "custom" else life$load
    )
  )
}

abort_load_states <- function() {
  abort_limit(
    "The load-sharing chain has too many states", "max_queues",
    "Use simulate() or estimate_mttf()."
  )
}

#' @export
chain_of.load_sharing_life <- function(x, absorbing, ...) {
  n <- n_components(x$system)
  if (has_equal_loads(x)) {
    # All sets of one size stay equally likely, as they do without sharing.
    chain <- lumped_chain(list(
      system = x$system, failure_rate = x$rate, repair_rate = 0, repairers = 1
    ), TRUE)
    chain$log_share <- chain$log_share +
      x$exponent * log(n / (n - chain$from + 1))
    return(chain)
  }
  if (all(x$rate > 0)) check_working_sets(x$system, abort_load_states)
  failures_chain(x$system, \(failed) loaded_rates(x, failed), abort_load_states)
}

has_equal_loads <- function(x) {
  identical(x$load, "equal") && length(x$rate) == 1L
}

#' @export
curves_of.load_sharing_life <- function(life) {
  can_stall <- is.function(life$load) || any(life$rate == 0)
  curves <- deferred_curves(
    if (can_stall) first_passage_curves(chain_of(life, TRUE)) else
      chain_curves(chain_of(life, TRUE)),
    can_stall
  )
  n <- n_components(life$system)
  c(curves, list(
    scale = 1 / (n * max(life$rate)), is_reusable = !is.function(life$load),
    draw = function(count) {
      if (has_equal_loads(life) && can_lump(life$system)) {
        return(draw_counted_failures(chain_of(life, TRUE), count))
      }
      in_chunks(count, n, \(i) draw_shared_loads(life, length(i)))
    }
  ))
}

# From a chain in which each state leads only to the next, or to the end.
draw_counted_failures <- function(chain, count) {
  rate <- chain$rate * exp(chain$log_share)
  leaving <- rowsum(rate, chain$from)
  onward <- rowsum(rate * (chain$to > 0L), chain$from) / leaving
  times <- numeric(count)
  going <- seq_len(count)
  for (j in seq_along(leaving)) {
    times[going] <- times[going] + stats::rexp(length(going)) / leaving[j]
    if (onward[j] < 1) going <- going[stats::runif(length(going)) < onward[j]]
  }
  times
}

# All runs take one failure at a time: that whose exponential time is least.
draw_shared_loads <- function(life, count) {
  times <- numeric(count)
  going <- seq_len(count)
  failed <- matrix(FALSE, count, n_components(life$system))
  while (length(going) > 0L) {
    speed <- loaded_rates(life, failed) / -log(stats::runif(length(failed)))
    first <- cbind(seq_along(going), max.col(speed, "first"))
    times[going] <- times[going] + 1 / speed[first]
    failed[first] <- TRUE
    states <- new_scenarios(failed + 0, "q", length(going), FALSE)
    works <- system_answers(life$system, states, logit_question) > 0 &
      speed[first] > 0
    going <- going[works]
    failed <- failed[works, , drop = FALSE]
  }
  times
}
