# Evaluates the published bounds for identical components.

#' Published bounds beside the exact reliability
#'
#' Evaluates the bounds of [bound_catalog()] for systems of identical
#' components.
#'
#' The relative error is \eqn{|1 - B / R|} for a bound \eqn{B} on the
#' reliability \eqn{R}. Values outside \[0, 1\] are reported as they are. A
#' value is `NA` where `k > n` or the formula divides zero by zero, and where
#' ULF3, LLF12 or ULF13 would sum more than 10^5 powers of `q`.
#'
#' @inheritParams consecutive_reliability
#' @param n,k Numbers of components and run lengths.
#' @param bounds Labels from [bound_catalog()]. By default, all those of this
#'   `type` and `layout`.
#' @param form `"corrected"`, or `"printed"` for the formulas of the thesis.
#' @return A data frame with one row for each system and bound:
#' * `n`, `k`, `p`, `q`, `bound` and `side`;
#' * `value`, `exact` and `rel_error`, which is `NA` if both underflow;
#' * `applicable`: whether the bound's conditions are met;
#' * `holds`: whether it lies on its side of the exact value, judged by the
#'   smaller of reliability and unreliability, with a relative allowance of
#'   1e-12 for rounding;
#' * `unreliability` and `exact_unreliability`: one minus `value` and `exact`,
#'   each computed directly. A lower bound on reliability gives an upper bound
#'   here.
#'
#' `summary()` ranks the bounds of each side, best first. For each it counts the
#' points where it is `applicable` and its `violations` there, and gives the
#' norms `l1`, `l2` and `max` of [error_norm()] over those points. A bound that
#' applies only at easy points can therefore rank high.
#' @inherit bound_catalog references
#' @seealso [best_bounds()] for the tightest pair.
#' @concept bounds
#' @examples
#' bounds <- consecutive_bounds(50, 3, p = seq(0.6, 0.99, by = 0.01))
#' head(summary(bounds))
#' plot(bounds)
#' plot(bounds, what = "error")
#' @order 1
#' @export
consecutive_bounds <- function(n, k, p, q, type = "F", layout = "linear",
                               bounds = NULL, form = "corrected") {
  points <- read_points(n, k, p, q, type, layout)
  form <- check_choice(form, c("corrected", "printed"), "form")
  catalog <- bound_catalog()
  chosen <- choose_bounds(catalog, bounds, points)
  check_result_size(as.numeric(points$count) * length(chosen))
  values <- .Call(C_bound_values, c(points_args(points), list(
    chosen = chosen, width = length(chosen), corrected = form == "corrected"
  )))
  table <- list2DF(c(
    lapply(point_columns(points), rep, each = length(chosen)),
    lapply(catalog[chosen, c("bound", "side")], rep, times = points$count),
    values
  ))
  class(table) <- c("consecutive_bounds", class(table))
  table
}

choose_bounds <- function(catalog, bounds, points) {
  fits <- catalog$type == points$type & catalog$layout == points$layout
  if (is.null(bounds)) {
    return(which(fits))
  }
  bounds <- as_names(bounds, "bounds")
  chosen <- match(lower_case(bounds), lower_case(catalog$bound))
  if (anyNA(chosen)) {
    abort_input(
      "`bounds` has the unknown label ", format_names(bounds[is.na(chosen)]),
      ". See bound_catalog()."
    )
  }
  for (i in chosen[!fits[chosen]]) {
    abort_input(
      catalog$bound[i], " is a bound for `type = \"", catalog$type[i],
      "\"` and `layout = \"", catalog$layout[i], "\"`."
    )
  }
  chosen
}

point_columns <- function(points) {
  values <- lapply(points$values, function(x) rep_len(c(x), points$count))
  x <- values$x
  list(
    n = values$n, k = values$k,
    p = if (points$arg == "p") x else 1 - x,
    q = if (points$arg == "q") x else 1 - x
  )
}

bound_side <- function(points, lower, order = NULL) {
  .Call(
    C_bound_side,
    c(points_args(points), list(lower = lower, order = order))
  )
}

#' The tightest published bounds
#'
#' The largest lower and the smallest upper bound in \[0, 1\] among those whose
#' conditions are met, chosen without the exact value. Corrected forms are used,
#' and approximations are not.
#'
#' A G system is an F system with working and failed exchanged:
#' \eqn{R_G(p) = 1 - R_F(1 - p)}. So each type also gets the other's bounds, and
#' an upper F label may stand for a lower bound. The smaller of reliability and
#' unreliability is rounded outwards by a relative `1e-13 * max(1,
#' abs(log(value)))`, so that the pair brackets the exact value in floating
#' point too.
#'
#' @inheritParams consecutive_reliability
#' @return A data frame with `n`, `k`, `p`, `q`, the bounds `lower` and `upper`,
#'   their labels `lower_bound` and `upper_bound` (`NA` where `k > n`), and the
#'   same interval as `lower_unreliability` and `upper_unreliability`.
#' @inherit bound_catalog references
#' @seealso [consecutive_bounds()] compares all of the bounds, and
#'   [consecutive_reliability()] is exact.
#' @concept bounds
#' @examples
#' best_bounds(n = 1e6, k = 2:4, q = 1e-4)
#' @export
best_bounds <- function(n, k, p, q, type = "F", layout = "linear") {
  points <- read_points(n, k, p, q, type, layout)
  lower <- bound_side(points, TRUE)
  upper <- bound_side(points, FALSE)
  labels <- bound_catalog()$bound
  list2DF(c(point_columns(points), list(
    lower = lower$works, upper = upper$works,
    lower_bound = labels[lower$index], upper_bound = labels[upper$index],
    lower_unreliability = upper$fails, upper_unreliability = lower$fails
  )))
}

#' Dăuş-Beiu bounds of any order
#'
#' De Moivre's alternating series gives the exact reliability of a linear F
#' system. Stopped early, it gives a lower and an upper bound, which close in as
#' the `order` rises.
#'
#' With \eqn{S(n, m) = \sum_{j=0}^m {n - jk \choose j} (-p q^k)^j}{
#' S(n, m) = sum_{j = 0..m} choose(n - jk, j) (-p q^k)^j}, the bounds of order
#' \eqn{r} are
#' \deqn{L(r) = S(n, 2r + 1) - q^k S(n - k, 2r),}
#' \deqn{U(r) = S(n, 2r) - q^k S(n - k, 2r + 1).}
#' They need \eqn{(n - k) p q^k < 1}, and are `NA` elsewhere.
#'
#' @inheritParams consecutive_reliability
#' @param order The order r, from 0. It recycles with the other arguments.
#' @return A data frame with `n`, `k`, `p`, `q`, `order`, `lower`, `upper`,
#'   `lower_unreliability` and `upper_unreliability`.
#' @references
#' Dăuş, L. and Beiu, V. (2015). Lower and upper reliability bounds for
#' consecutive-k-out-of-n:F systems. *IEEE Transactions on Reliability*,
#' 1128-1135. As given by Demiralp (2020); see [bound_catalog()].
#' @seealso [consecutive_bounds()] has the other published bounds.
#' @concept bounds
#' @examples
#' daus_beiu_bounds(100, 3, q = 0.2, order = 0:3)
#' @export
daus_beiu_bounds <- function(n, k, p, q, order) {
  points <- read_points(n, k, p, q, "F", "linear")
  order <- check_counts(order, "order", low = 0)
  points$count <- recycled_length(c(points$values, list(order)))
  order <- rep_len(c(order), points$count)
  lower <- bound_side(points, TRUE, order)
  upper <- bound_side(points, FALSE, order)
  list2DF(c(point_columns(points), list(
    order = order, lower = lower$works, upper = upper$works,
    lower_unreliability = upper$fails, upper_unreliability = lower$fails
  )))
}
