# Identical units with spares and repair, as a birth-and-death chain.

#' Running units with spares and repair
#'
#' The system works while `active` identical units run. When one fails, a spare
#' takes its place at once, and the failed unit goes to repair. A repaired unit
#' runs if it is needed, and otherwise becomes a spare. All rates are constant,
#' and the answers are exact.
#'
#' @param active The number of units that must run.
#' @param spares The number of further units.
#' @param failure_rate,dormant_rate The failure rate of a running unit, and of a
#'   waiting spare. A dormant rate of 0 makes the spares cold.
#' @param repair_rate One over the mean time to repair a unit.
#' @inheritParams repairable_system
#' @return A repairable system, for [availability()] and the questions of
#'   [life].
#' @seealso [standby_life()] has no repair, but any lives.
#' @concept redundancy
#' @examples
#' pumps <- repairable_standby(2, 1, 0.001, 1 / 48, repairers = Inf)
#' summary(pumps)
#' @export
repairable_standby <- function(active, spares, failure_rate, repair_rate,
                               dormant_rate = 0, repairers = 1,
                               suspend = TRUE) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  rate <- function(x, arg) check_one(x, arg, check_rates)
  x <- new_life(
    "repairable_standby",
    active = check_count(active, "active"),
    spares = check_count(spares, "spares", 0),
    failure_rate = rate(failure_rate, "failure_rate"),
    repair_rate = rate(repair_rate, "repair_rate"),
    dormant_rate = rate(dormant_rate, "dormant_rate"),
    repairers = check_repairers(repairers),
    suspend = check_flag(suspend, "suspend")
  )
  if (x$failure_rate == 0) abort_input("`failure_rate` must be positive.")
  x
}

#' @export
rebuild.repairable_standby <- function(x) {
  do.call(repairable_standby, unclass(x))
}

#' @export
is_repairable.repairable_standby <- function(x) TRUE

#' @export
life_lines.repairable_standby <- function(life) {
  c(
    paste0(
      "Repairable standby: ", format_count(life$active), " running, ",
      counted(life$spares, "spare")
    ),
    paste0(
      "  Failure rate: ", format(life$failure_rate), " ", per_time, " (",
      format(life$dormant_rate), " while waiting)"
    ),
    repair_lines(life)
  )
}

#' @export
curves_of.repairable_standby <- function(life) {
  scale <- 1 / (life$active * life$failure_rate)
  c(chain_curves(chain_of(life, TRUE)), scale = scale)
}

# State j + 1 has j failed units.
#' @export
chain_of.repairable_standby <- function(x, absorbing, ...) {
  most <- x$spares + if (absorbing) 0 else if (x$suspend) 1 else x$active
  if (most >= conseck_option("max_queues")) abort_state_limit()
  j <- 0:most
  failing <- pmin(x$active, x$active + x$spares - j) * x$failure_rate +
    pmax(x$spares - j, 0) * x$dormant_rate
  last <- length(j)
  new_chain(
    from = c(j, j[-1L]) + 1L, to = c(j[-1L] + 1L, 0L, j[-1L]),
    rate = c(
      failing[-last], absorbing * failing[last],
      pmin(j[-1L], x$repairers) * x$repair_rate
    ),
    down = j > x$spares, labels = paste(j, "failed")
  )
}
