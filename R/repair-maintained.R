# A system whose parts are each maintained in their own way.

#' A maintained system
#'
#' Gives each component of a system its own behaviour over time: repaired,
#' tested, backed by spares, or left to fail. Parts go on failing while the
#' system is down.
#'
#' If the parts are independent, [availability()], [mean_unavailability()],
#' [failure_frequency()] and [component_importance()] are exact, for any system
#' at any size. They are independent unless they must wait for a repairer.
#'
#' The system is also a [life], that of its first failure, with its parts
#' repaired meanwhile. That is exact if all rates are constant and there are few
#' parts, about 20 in a redundant system. So is the availability with shared
#' repairers, if every part is a [repairable_component()] with constant rates.
#' Otherwise use `simulate()`, [estimate_mttf()] and [estimate_availability()].
#'
#' @inheritParams system_life
#' @param parts One part for all components, or a list with one for each, by
#'   name or by position. A part is a [repairable_component()], a
#'   [tested_component()], a [markov_model()], a [repairable_standby()], or a
#'   repairable or maintained system. Any other life is never repaired, and a
#'   number is the probability that the component works.
#' @param repairers How many of the `repairable_component()` parts can be in
#'   repair at once. Others queue, first come, first served. Every other kind of
#'   part has its own repairers.
#' @param dependence `NULL`, or a model from [dependence], such as
#'   [beta_factor()] for common causes. It joins the parts' availabilities at
#'   each time.
#' @return A maintained system, which can be a part of a larger one.
#' @seealso [repairable_system()] can also stop failures while the system is
#'   down. [failure_shares()] says which parts cause its failures.
#' @concept RAM analysis
#' @concept downtime
#' @examples
#' pump <- repairable_component(weibull_life(2, 5000), repair = 48)
#' station <- maintained_system(
#'   series_system("power", parallel_system("pump A", "pump B")),
#'   list(
#'     power = repairable_standby(1, 1, 1e-3, 0.1),
#'     "pump A" = pump, "pump B" = pump
#'   )
#' )
#' unavailability(station)
#' failure_frequency(station) * 8760 # failures in a year of hours
#' component_importance(station, t = Inf)
#' @export
maintained_system <- function(system, parts, repairers = Inf,
                              dependence = NULL) {
  check_coherent(check_system(system), "an availability")
  if (is.numeric(check_given(parts, "parts"))) parts <- as.list(c(parts))
  parts <- per_component(
    check_lives(parts, "parts", check_part), system, "parts", "part"
  )
  parts <- one_if_identical(parts)
  x <- with_format(new_life(
    "maintained_system",
    system = system, parts = parts, repairers = check_repairers(repairers),
    dependence = check_dependence(dependence, system)
  ))
  if (x$repairers < Inf && !any(is_queued(x))) {
    abort_input(
      "`repairers` are shared by the repairable_component() parts, and there ",
      "are none."
    )
  }
  if (shares_repairers(x) && !is.null(dependence)) {
    abort_input("`dependence` cannot be combined with shared `repairers`.")
  }
  x
}

#' @export
rebuild.maintained_system <- function(x) do.call(maintained_system, unclass(x))

#' @export
is_repairable.maintained_system <- function(x) TRUE

#' @export
life_lines.maintained_system <- function(life) {
  labels <- if (length(life$parts) == 1L) "Each" else names_of(life$system)
  c(
    paste("Maintained:", system_title(life$system)),
    listed_lives(life$parts, labels),
    if (life$repairers < Inf) paste("  Repairers:", format(life$repairers)),
    if (!is.null(life$dependence)) paste(" ", dependence_title(life$dependence))
  )
}

is_queued <- function(x) vapply(x$parts, inherits, NA, "repairable_component")

shares_repairers <- function(x) {
  x$repairers < mean(is_queued(x)) * n_components(x$system) - 0.5
}

# The same model as a repairable_system(), or NULL if it is not one.
as_repairable <- function(x) {
  rates <- if (all(is_queued(x))) vapply(x$parts, component_rates, numeric(2L))
  if (!is.null(rates) && !anyNA(rates) && is.null(x$dependence)) {
    repairable_system(
      x$system, rates[1L, ], rates[2L, ], x$repairers, suspend = FALSE
    )
  }
}

# The parts' availabilities, side by side. Equal parts are solved once.
part_columns <- function(x) {
  twin <- match_objects(x$parts)
  at <- unname(split(seq_along(twin), twin))
  groups <- lapply(x$parts[unique(twin)], availability_of)
  c(side_by_side(groups, at), list(instants = function(to) {
    unlist(lapply(groups, \(own) if (!is.null(own$instants)) own$instants(to)))
  }))
}

#' @export
availability_of.maintained_system <- function(x) {
  if (shares_repairers(x)) {
    return(availability_of(as_repairable(x) %||% abort_input(
      "Parts that wait for a repairer are solved exactly only if each is a ",
      "repairable_component() with constant rates. Use estimate_availability()."
    )))
  }
  parts <- part_columns(x)
  curves <- composed(dependent_structure(x$dependence, x$system), parts)
  if (!is_by_shocks(x$dependence)) {
    curves$log_hazard <- function(t) {
      abort_input(
        "This `dependence` does not say how often parts fail together, so the ",
        "system has no failure frequency. beta_factor() does."
      )
    }
  }
  c(curves, list(instants = parts$instants, scale = max(parts$scale, 1e-100)))
}

#' @export
parts_of.maintained_system <- function(x) {
  list(
    system = x$system, dependence = x$dependence, parts = function() x$parts,
    is_repaired = TRUE, is_coupled = shares_repairers(x),
    columns = function() part_columns(x)
  )
}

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
    return(chain_of(part, FALSE))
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
    abort_first_failure("a part is tested, or has a rate that is not constant")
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
  lives <- list(
    system = life$system, lives = life$parts, dependence = life$dependence
  )
  # Repair cannot put off the first failure of a series.
  if (!is_restored(life) || all(stops_alone(life$system))) {
    return(curves_of.system_life(lives))
  }
  if (!is.null(life$dependence)) {
    abort_input(
      "`dependence` joins the parts' availabilities, and does not say when a ",
      "repaired system first fails. Ask for its availability()."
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
      draw = first_failure_draws(life), is_drawn_only = TRUE
    )
  )
}
