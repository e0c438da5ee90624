# A user's own bounds: checks their functions, and calls them at each point.

point_names <- c("n", "k", "p", "q")

# The `bound`, `side` and `formula` of each, and how messages name it (`arg`).
read_own_bounds <- function(lower, upper, published) {
  Map(
    c, own_side(lower, "lower", published), own_side(upper, "upper", published)
  )
}

own_side <- function(formulas, side, published) {
  if (is.function(formulas)) formulas <- stats::setNames(list(formulas), side)
  if (length(formulas) > 0L &&
    (!is_plain_list(formulas) || is.null(names(formulas)))) {
    abort_input(
      "`", side, "` must be a named list of functions, such as ",
      "list(mine = function(n, k, p, q) (1 - q^k)^n), not ", describe(formulas),
      "."
    )
  }
  labels <- as_names(as.character(names(formulas)), sprintf("names(%s)", side))
  # A label heads a column in bounds_table().
  reserved <- c(published, point_names, "exact", "row", "marked")
  for (label in labels[duplicated(labels) | labels %in% reserved]) {
    abort_input(
      "The name ", format_value(label), " in `", side, "` is taken, by ",
      "another bound or by a column of the tables. Choose another."
    )
  }
  args <- sprintf("`%s$%s`", side, labels)
  list(
    bound = labels, side = rep(side, length(labels)), arg = args,
    formula = unname(Map(check_bound_formula, formulas, args))
  )
}

check_bound_formula <- function(formula, arg) {
  if (!is.function(formula) || length(point_arguments(formula)) == 0L) {
    abort_input(
      arg, " must be a function whose arguments are n, k, p and q, or some of ",
      "them", if (!is.function(formula)) list(", not ", describe(formula)), "."
    )
  }
  formula
}

point_arguments <- function(formula) {
  taken <- names(formals(formula))
  if ("..." %in% taken) point_names else intersect(point_names, taken)
}

# By point and then by bound: the number, and 1 if it is an unreliability.
own_bound_numbers <- function(own, points) {
  numbers <- array(NA_real_, c(2L, length(own$bound), length(points$n)))
  valid <- which(points$k <= points$n & !is.na(points$p))
  for (j in seq_along(own$bound)) {
    numbers[, j, valid] <-
      call_bound(own$formula[[j]], own$arg[j], points, valid)
    if (length(valid) > 0L && all(is.na(numbers[1L, j, ]))) {
      warn(own$arg[j], " returns no number, only NA, so it applies nowhere.")
    }
  }
  as.vector(numbers)
}

# One call for each point lets a formula use if(), max() or prod(), which would
# go wrong in silence on vectors.
call_bound <- function(formula, arg, points, valid) {
  taken <- points[point_arguments(formula)]
  i <- NA
  place <- function() {
    values <- vapply(points, \(column) format_value(column[[i]]), "")
    paste0("at ", toString(paste(names(points), "=", values)))
  }
  results <- vector("list", length(points$n))
  tryCatch(
    for (i in valid) {
      results[i] <- list(do.call(formula, lapply(taken, `[[`, i)))
    },
    error = function(e) {
      abort_input(arg, " failed ", place(), ": ", conditionMessage(e))
    }
  )
  for (i in valid[!vapply(results[valid], is_one_number, NA)]) {
    abort_input(
      arg, " must return one number, or NA where it does not apply, but ",
      place(), " it returned ", describe(results[[i]]), ". It is called for ",
      "one point at a time."
    )
  }
  vapply(results[valid], function(x) {
    # c() adds to the name if the number has one of its own.
    c(as.numeric(x), startsWith(lower_case(names(x) %||% ""), "unreliab"))
  }, numeric(2L))
}

is_one_number <- function(x) {
  length(x) == 1L && (is.numeric(x) || is.logical(x) && is.na(x))
}
