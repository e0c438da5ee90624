# Evaluates the published bounds for identical components.

#' Published bounds, and your own, beside the exact reliability
#'
#' A *bound* is a short formula that lies below the reliability (a lower bound)
#' or above it (an upper one). This evaluates those of [bound_catalog()], and
#' any of your own, for consecutive systems of identical components. Each is
#' compared with the exact value. One choice of `n`, `k` and `p` is a *point*.
#'
#' Values outside \[0, 1\] are reported as they are. A value is `NA` where
#' `k > n`, where the formula divides zero by zero, and where ULF3, LLF12 or
#' ULF13 would sum more than 10^5 powers of `q`.
#'
#' @section Your own bounds:
#' Give each as a named function of `n`, `k`, `p` and `q`, or of some of them.
#' It is called once for each point with `k <= n`, and returns one number: its
#' bound on the reliability, or `NA` where it does not apply. A reliability
#' near 1 has lost most digits of its complement. To keep them, return the
#' bound's unreliability under that name, as in `c(unreliability = n * q^k)`.
#'
#' @section Rounding:
#' A bound is compared with the smaller of the exact reliability and
#' unreliability. One that agrees with it to about 12 digits `holds`. Its error
#' may then be lost in rounding, and the row is marked `below_rounding`. Its
#' `rel_error` is then only an upper limit, and prints as "<2.6e-14". (A limit
#' above 1e-8 says little, and is `NA`.) Plots leave such rows out. Norms count
#' the limit, so that no bound ranks high by rounding.
#'
#' LLF2, LLF19 to LLF22 and ULF18 to ULF21 are the first terms of an exact
#' series. Their errors are computed from its remaining terms, and so are not
#' lost in rounding.
#'
#' @inheritParams consecutive_reliability
#' @param n,k Numbers of components and run lengths.
#' @param bounds Labels from [bound_catalog()], or `character()` for none. By
#'   default, all those of this `type` and `layout`.
#' @param form `"corrected"`, or `"printed"` for the formulas as Demiralp
#'   (2020) prints them, misprints included.
#' @param lower,upper Named lists of your own lower and upper bounds.
#' @return A data frame with one row for each point and bound:
#' * `n`, `k`, `p`, `q`, the `bound`'s label and its `side`;
#' * its `value` B, the `exact` reliability R, and `rel_error`, which is
#'   \eqn{|1 - B / R|};
#' * `applicable`: whether the bound's conditions are met;
#' * `holds`: whether it lies on its side of the exact value;
#' * `unreliability` and `exact_unreliability`: one minus `value` and `exact`,
#'   each computed directly. A lower bound on reliability gives an upper bound
#'   here;
#' * `below_rounding`: whether `rel_error` is only an upper limit.
#'
#' `summary()` ranks the bounds of each side, best first. For each it counts the
#' points where it is `applicable` and its `violations` there, and gives the
#' norms `l1`, `l2` and `max` of [error_norm()] over those points.
#' `below_rounding` counts those of them that add only a limit to the norms. A
#' bound that applies only at easy points can rank high: `common = TRUE` makes
#' the comparison fair.
#' @inherit bound_catalog references
#' @seealso [bounds_table()] lays the result out for a paper, [best_bounds()]
#'   picks the tightest pair, and [reliability_bounds()] takes unequal
#'   components; [look_alikes] compares them.
#' @concept bounds
#' @examples
#' bounds <- consecutive_bounds(
#'   50, 3, p = seq(0.6, 0.99, by = 0.01), bounds = c("LLF1", "LLF16", "LLF22"),
#'   lower = list(mine = function(n, k, p, q) 1 - (1 + (n - k) * p) * q^k)
#' )
#' summary(bounds)
#' summary(bounds, common = TRUE)
#' plot(bounds, what = "error")
#'
#' grid <- expand.grid(n = c(20, 100), k = 2:3, q = 1:4 / 10)
#' two <- consecutive_bounds(
#'   grid$n, grid$k, q = grid$q, bounds = c("ULF1", "ULF4")
#' )
#' summary(two, by = "k")
#' @order 1
#' @export
consecutive_bounds <- function(n, k, p, q, type = "F", layout = "linear",
                               bounds = NULL, form = "corrected",
                               lower = NULL, upper = NULL) {
  points <- read_points(n, k, p, q, type, layout)
  form <- check_choice(form, c("corrected", "printed"), "form")
  catalog <- bound_catalog()
  own <- read_own_bounds(lower, upper, catalog$bound)
  chosen <- choose_bounds(catalog, bounds, points, own$bound)
  width <- length(chosen) + length(own$bound)
  check_result_size(as.numeric(points$count) * width)
  columns <- point_columns(points)
  values <- .Call(C_bound_values, c(points_args(points), list(
    chosen = chosen, corrected = form == "corrected",
    own_is_lower = as.integer(own$side == "lower"),
    own_numbers = own_bound_numbers(own, columns)
  )))
  labels <- lapply(c(bound = "bound", side = "side"), function(name) {
    rep(c(catalog[[name]][chosen], own[[name]]), times = points$count)
  })
  table <- list2DF(c(lapply(columns, rep, each = width), labels, values))
  class(table) <- c("consecutive_bounds", class(table))
  with_format(structure(table, type = points$type), 4L)
}

# Rows of the catalogue. The user's `own` labels may be listed too.
choose_bounds <- function(catalog, bounds, points, own) {
  fits <- catalog$type == points$type & catalog$layout == points$layout
  if (is.null(bounds)) {
    return(which(fits))
  }
  bounds <- as_names(bounds, "bounds")
  bounds <- bounds[!bounds %in% own]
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
#' A guaranteed bracket for the reliability of identical components: the largest
#' lower and the smallest upper bound in [bound_catalog()] whose conditions are
#' met. They are chosen without the exact value. Misprints are corrected, and
#' formulas that are only approximations are left out.
#'
#' A G system is an F system with working and failed exchanged:
#' \eqn{R_G(p) = 1 - R_F(1 - p)}. So each type also gets the other's bounds,
#' with their sides exchanged: the `lower_bound` of a G system may have the
#' label of an upper bound for F systems, such as ULF4.
#'
#' So that the pair brackets the exact value in floating point too, each end is
#' rounded outwards. The smaller of its reliability and unreliability, v, moves
#' by `1e-13 * v * max(1, -log(v))`, or by more if the formula's terms cancel.
#'
#' @inheritParams consecutive_reliability
#' @return A data frame with `n`, `k`, `p`, `q`, the bounds `lower` and `upper`,
#'   their labels `lower_bound` and `upper_bound` (`NA` where `k > n`), and the
#'   same interval as `lower_unreliability` and `upper_unreliability`.
#' @inherit bound_catalog references
#' @seealso [consecutive_bounds()] compares all of the bounds, and
#'   [consecutive_reliability()] is exact. See also [look_alikes].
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
#' With \eqn{T(n, m) = \sum_{j=0}^m {n - jk \choose j} (-p q^k)^j}{
#' T(n, m) = sum_{j = 0..m} choose(n - jk, j) (-p q^k)^j}, the bounds of order
#' \eqn{r} are
#' \deqn{L(r) = T(n, 2r + 1) - q^k T(n - k, 2r),}
#' \deqn{U(r) = T(n, 2r) - q^k T(n - k, 2r + 1).}
#' They need \eqn{(n - k) p q^k < 1}, and are `NA` elsewhere. They are rounded
#' outwards, as in [best_bounds()].
#'
#' @inheritParams consecutive_reliability
#' @param order The order r, from 0. It recycles with the other arguments.
#' @return A data frame with `n`, `k`, `p`, `q`, `order`, the bounds `lower` and
#'   `upper`, and the same interval as `lower_unreliability` and
#'   `upper_unreliability`.
#' @references
#' Dăuş, L. and Beiu, V. (2015). Lower and upper reliability bounds for
#' consecutive-k-out-of-n:F systems. *IEEE Transactions on Reliability*,
#' 1128-1135. As given by Demiralp (2020); see [bound_catalog()].
#' @seealso [consecutive_bounds()] has the other published bounds. See also
#'   [look_alikes].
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
