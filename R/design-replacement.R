# When to replace a unit before it fails.

#' The best age for planned replacement
#'
#' A unit is replaced when it fails, or when it reaches a chosen age, whichever
#' comes first. In the long run that costs
#' \deqn{C(T) = \frac{c_p R(T) + c_f (1 - R(T))}{\int_0^T R(t) dt}}{
#' C(T) = (c_p R(T) + c_f (1 - R(T))) / (the integral of R up to T)}
#' per unit of time, for the age \eqn{T} and the costs \eqn{c_p} of a planned
#' replacement and \eqn{c_f} of one after a failure. Planning pays only if the
#' unit wears out.
#'
#' The cost rate may have several dips. Its numerator and denominator both rise,
#' which bounds it between any two ages. So no age is better by more than 0.01%,
#' and each dip that comes so close is solved to full accuracy.
#'
#' @param life Any [life], such as that of a whole system.
#' @param planned_cost,failure_cost The two costs, which are positive.
#' @return A data frame of one row: the best `age`, which is `Inf` if planning
#'   never pays; its `cost_rate`; and the `saving`, as a share of the cost rate
#'   of running to failure. `plot()` draws the cost rate against the age.
#' @seealso [optimize_redundancy()], [weibull_life()]
#' @concept preventive maintenance
#' @concept age replacement
#' @examples
#' plan <- optimize_replacement(weibull_life(2.5, 1000), 1, failure_cost = 5)
#' plan
#' plot(plan)
#' @order 1
#' @export
optimize_replacement <- function(life, planned_cost, failure_cost) {
  curves <- checked_curves(life, "life")
  cost <- \(x, arg) check_one(x, arg, check_range, 1e-100, 1e100, "positive")
  costs <- c(
    cost(planned_cost, "planned_cost"), cost(failure_cost, "failure_cost")
  )
  unplanned <- costs[2L] / mean_life(curves)
  best <- c(Inf, unplanned)
  if (costs[1L] < costs[2L] && unplanned > 0 && unplanned < Inf) {
    found <- best_age(curves, costs, unplanned)
    # A smaller gain is within the error of the integrals.
    if (found[2L] < unplanned * (1 - 1e-9)) best <- found
  }
  with_format(structure(
    data.frame(
      age = best[1L], cost_rate = best[2L],
      saving = if (best[1L] < Inf) 1 - best[2L] / unplanned else 0
    ),
    class = c("replacement_plan", "data.frame"), life = life, costs = costs
  ))
}

cycle_cost <- function(curves, costs, age) {
  logit <- curves$logit(age)
  costs[1L] * stats::plogis(logit) + costs[2L] * stats::plogis(-logit)
}

# The integral of R between each two ages.
time_served <- function(curves, from, to) {
  exp(log_integrals(\(t, i) log_works(curves$logit(t)), cbind(from, to)))
}

# The mean `cost` and `time` of a cycle, for each of the rising ages.
cycles_at <- function(curves, costs, age) {
  time <- cumsum(time_served(curves, c(0, age[-length(age)]), age))
  cbind(age, cost = cycle_cost(curves, costs, age), time)
}

replacement_tolerance <- 1e-4

best_age <- function(curves, costs, unplanned) {
  # A cycle is no longer than the age, so earlier ones cost more than running to
  # failure. After the last, less than e^-25 is left to gain.
  first <- costs[1L] / unplanned
  ages <- c(first, landmarks(curves), times_at(curves, seq(24, -25, by = -1)))
  at <- cycles_at(curves, costs, sort(unique(pmax(ages[ages < Inf], first))))
  repeat {
    best <- min(at[, "cost"] / at[, "time"], unplanned)
    floor <- at[-nrow(at), "cost"] / at[-1L, "time"]
    open <- which(floor < best * (1 - replacement_tolerance))
    if (length(open) == 0L) break
    if (nrow(at) > 1e6) abort_unconverged("the cost rate is too flat")
    age <- sqrt(at[open, "age"]) * sqrt(at[open + 1L, "age"])
    time <- at[open, "time"] + time_served(curves, at[open, "age"], age)
    at <- rbind(at, cbind(age, cycle_cost(curves, costs, age), time))
    at <- at[order(at[, "age"]), ]
  }
  # The cost rate rises where (c_f - c_p) h(T) exceeds it.
  rise <- function(age, cost, time) {
    pmin(log(diff(costs)) + log_hazard_at(curves, age) - log(cost / time), 1e3)
  }
  rises <- rise(at[, "age"], at[, "cost"], at[, "time"])
  for (i in which(floor <= best & diff(rises > 0) == 1)) {
    cycle <- function(age) {
      time <- at[i, "time"] + time_served(curves, at[i, "age"], age)
      unname(c(age, cycle_cost(curves, costs, age), time))
    }
    root <- stats::uniroot(
      function(age) max(do.call(rise, as.list(cycle(age))), -1e3),
      at[i + 0:1, "age"], f.lower = max(rises[i], -1e3),
      f.upper = rises[i + 1L],
      tol = 1e-14 * at[i, "age"]
    )
    at <- rbind(at, cycle(root$root))
  }
  rates <- at[, "cost"] / at[, "time"]
  unname(c(at[which.min(rates), "age"], min(rates)))
}
