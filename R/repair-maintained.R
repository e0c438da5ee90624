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
#' repairers, if every part is a [repairable_component()] with constant rates,
#' up to the sizes that [repairable_system()] lists for `suspend = FALSE`.
#' Otherwise use `simulate()`, [estimate_mttf()] and [estimate_availability()].
#'
#' @section Parts from a table:
#' Each row is one part, and the cells that it fills say of which kind. The
#' headings are those of [table_headings].
#'
#' | The row has | The part is |
#' | --- | --- |
#' | An MTBF or a failure rate | An exponential life |
#' | A shape and a scale, perhaps a location | A Weibull life |
#' | A life and a test interval | A [tested_component()] |
#' | A life and an MTTR or a repair rate | A [repairable_component()] |
#' | Only a reliability, or a `q` | That probability |
#'
#' A tested part also takes the columns `first`, `coverage`, `overhaul`,
#' `diagnostic` and the MTTR. Every life takes an `age`. An MTTR is the mean
#' of an exponential time; for a constant one, head the column "Fixed repair
#' time". A column `priority` orders the queue for `repairers`. Error factors
#' and counts of failures are kept for [uncertainty()]. The rates "lambda DU"
#' and "lambda DD" of a safety data sheet give the rate and its `diagnostic`.
#'
#' The times of a file or a [component_table()] are converted to hours. A data
#' frame keeps its own unit, unless it has several.
#'
#' @inheritParams system_life
#' @inheritParams repairable_system
#' @param parts One part for all components, or a list with one for each, by
#'   name or by position. A part is a [repairable_component()], a
#'   [tested_component()], a [markov_model()], a [repairable_standby()], or a
#'   repairable or maintained system. Any other life is never repaired, and a
#'   number is the probability that the component works. Or a table, the path
#'   of its file, or a list of two tables, as for [component_table()].
#' @param types Each component's type, as in [system_life()]. `parts` then has
#'   one part, or one row, for each type.
#' @param repairers How many of the `repairable_component()` parts can be in
#'   repair at once. Others queue, in the order of `priority`. Every other kind
#'   of part has its own repairers.
#' @param dependence `NULL`, or a model from [dependence], such as
#'   [beta_factor()] for common causes. It joins the parts' availabilities at
#'   each time.
#' @return A maintained system, which can be a part of a larger one.
#' @seealso [repairable_system()] can also stop failures while the system is
#'   down. [failure_shares()] says which parts cause its failures.
#'   [look_alikes] compares the two kinds of system.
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
#'
#' register <- data.frame(
#'   tag = c("power", "pump A", "pump B"), mtbf = c(1e5, 4000, 4000), mttr = 24
#' )
#' unavailability(maintained_system(station$system, register))
#' @export
maintained_system <- function(system, parts, repairers = Inf,
                              dependence = NULL, priority = NULL,
                              interrupt = FALSE, types = NULL) {
  check_coherent(check_system(system), "an availability")
  parts <- read_parts(check_given(parts, "parts"), system, types)
  if (is.null(priority) && check_repairers(repairers) < Inf) {
    priority <- attr(parts, "priority")
  }
  parts <- one_if_identical(per_component(parts, system, "parts", "part"))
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
    if (is_restored(life)) repairer_lines(life, suspend = FALSE),
    if (!is.null(life$dependence)) paste(" ", dependence_title(life$dependence))
  )
}
