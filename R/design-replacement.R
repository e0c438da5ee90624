# When to replace a unit before it fails.

#' The best age for planned replacement
#'
#' A unit is replaced at a chosen age \eqn{T}, at the cost \eqn{c_p}. A failure
#' before then costs \eqn{c_f}. This finds the age with the least cost per unit
#' of time in the long run. Planning pays only if the unit wears out.
#'
#' With `repair = "new"` a failure brings a new unit too. The cost rate is then
#' \deqn{C(T) = \frac{c_p R(T) + c_f (1 - R(T))}{\int_0^T R(t) dt}.}{
#' C(T) = (c_p R(T) + c_f (1 - R(T))) / (the integral of R up to T).}
#' A *minimal repair* mends a failure and leaves the age as it was. The expected
#' number of failures is then the cumulative hazard \eqn{H = -\log R}{H = -log
#' R}, and \eqn{C(T) = (c_p + c_f H(T)) / T}.
#'
#' With a `discount` \eqn{\delta}{d}, a cost at time t counts as
#' \eqn{e^{-\delta t}}{exp(-d t)} of itself. The cost rate is then the steady
#' payment that is worth as much as all future costs, so their present value is
#' `cost_rate / discount`. The first unit is taken as paid for.
#'
#' The cost rate may have several dips. The search proves that no age is better
#' than its answer by more than 0.01%. But once minimal repairs cost 10,000
#' times the planned replacement, it only tries ages a factor of 2 apart.
#'
#' Minimal repairs alone cost c_f times the limit of H(t) / t. That is exact for
#' Weibull lives, and for mixtures and systems of independent ones. For others
#' it is read at very great ages, with a warning if it has not settled there.
#'
#' @param life Any [life], such as that of a whole system.
#' @param planned_cost,failure_cost The two costs, which are positive.
#' @param repair What a failure leaves: a `"new"` unit, or after a `"minimal"`
#'   repair one of the same age.
#' @param discount A continuous rate of interest, per unit of the life's time.
#'   For 5% a year and a life in hours it is `log(1.05) / 8760`.
#' @return A data frame of one row: the best `age`, which is `Inf` if planning
#'   never pays; its `cost_rate`; and the `saving`, as a share of the cost rate
#'   without planned replacement. The saving is 1 if that rate grows without
#'   limit. `plot()` draws the cost rate against the age.
#' @seealso [optimize_redundancy()], [weibull_life()]
#' @concept preventive maintenance
#' @concept age replacement
#' @concept minimal repair
#' @examples
#' plan <- optimize_replacement(weibull_life(2.5, 1000), 1, failure_cost = 5)
#' plan
#' plot(plan)
#' optimize_replacement(weibull_life(3, 500), 2, 9, repair = "minimal")
#' optimize_replacement(weibull_life(3.5, 80), 1, 5, discount = 0.04)
#' @order 1
#' @export
optimize_replacement <- function(life, planned_cost, failure_cost,
                                 repair = "new", discount = 0) {
  refuse_uncertain_arguments()
  policy <- replacement_policy(
    life, planned_cost, failure_cost, repair, discount
  )
  found <- best_age(policy)
  plan <- with_format(structure(
    data.frame(
      age = found$age, cost_rate = found$rate,
      saving = if (found$age < Inf) 1 - found$rate / found$unplanned else 0
    ),
    class = c("replacement_plan", "data.frame"), life = life,
    costs = c(policy$planned, policy$failure)
  ))
  if (policy$is_minimal) attr(plan, "repair") <- "minimal"
  if (policy$discount > 0) attr(plan, "discount") <- policy$discount
  if (policy$is_minimal || policy$discount > 0) with_format(plan, 4L) else plan
}

# A cycle lasts from one new unit to the next. At each age the policy has the
# logs of the chance that it `goes_on`, and of its expected `failures` so far.
replacement_policy <- function(life, planned, failure, repair, discount) {
  curves <- checked_curves(life, "life")
  cost <- \(x, arg) check_one(x, arg, check_range, 1e-100, 1e100, "positive")
  is_minimal <- check_choice(repair, c("new", "minimal"), "repair") == "minimal"
  list(
    life = life, curves = curves, planned = cost(planned, "planned_cost"),
    failure = cost(failure, "failure_cost"), is_minimal = is_minimal,
    discount = check_one(discount, "discount", check_rates),
    goes_on = function(t) if (is_minimal) 0 * t else log_works(curves$logit(t)),
    failures = function(t) {
      (if (is_minimal) log_cumulative else log_fails)(c(curves$logit(t)))
    }
  )
}

# Cycles that end at the given ages, a row for each. Each goes on from a row of
# `earlier` ones, or else from the age before it. With the discount d and the
# expected failures F, the columns are
#   time       the cycle's mean discounted length
#   carried    d times the integral of e^-dt F(t)
#   planned    the discounted cost of its planned end
#   cost       that, and the cost of the failures e^-dT F(T) + carried
cycles_at <- function(policy, age, earlier = NULL) {
  discount <- policy$discount
  from <- if (is.null(earlier)) c(0, age[-length(age)]) else earlier[, "age"]
  total <- function(column, logs) {
    gains <- exp(logs)
    if (is.null(earlier)) cumsum(gains) else earlier[, column] + gains
  }
  discounted <- function(f) {
    log_integrals(\(t, i) f(t) - discount * t, cbind(from, age))
  }
  time <- if (policy$is_minimal && discount == 0) age else
    total("time", discounted(policy$goes_on))
  carried <- if (discount == 0) 0 else
    total("carried", log(discount) + discounted(policy$failures))
  planned <- policy$planned * exp(policy$goes_on(age) - discount * age)
  failures <- exp(policy$failures(age) - discount * age) + carried
  cbind(
    age = unname(age), time = unname(time), carried, planned,
    cost = planned + policy$failure * failures
  )
}

cost_rates <- function(cycles) unname(cycles[, "cost"] / cycles[, "time"])
