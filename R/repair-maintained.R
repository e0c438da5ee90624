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
#' repairers, if every part is a [repairable_component()] with constant rates, up
#' to the sizes that [repairable_system()] lists for `suspend = FALSE`.
#' Otherwise use `simulate()`, [estimate_mttf()] and [estimate_availability()].
#'
#' @inheritParams system_life
#' @inheritParams repairable_system
#' @param parts One part for all components, or a list with one for each, by
#'   name or by position. A part is a [repairable_component()], a
#'   [tested_component()], a [markov_model()], a [repairable_standby()], or a
#'   repairable or maintained system. Any other life is never repaired, and a
#'   number is the probability that the component works.
#' @param repairers How many of the `repairable_component()` parts can be in
#'   repair at once. Others queue, in the order of `priority`. Every other kind
#'   of part has its own repairers.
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
                              dependence = NULL, priority = NULL,
                              interrupt = FALSE) {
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
  x <- with_repair_order(x, priority, interrupt)
  if (!is.null(priority) && missing(repairers)) {
    warn(
      "`priority` has no effect, since by default every part has a repairer ",
      "of its own. Give the number of `repairers`."
    )
  }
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
    repairer_lines(life, suspend = FALSE),
    if (!is.null(life$dependence)) paste(" ", dependence_title(life$dependence))
  )
}
