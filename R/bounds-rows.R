# Reads the rows of consecutive_bounds(), for a summary, a table or a plot.

# Numbers the distinct rows of the `columns` in the order in which they appear.
row_groups <- function(columns) {
  Reduce(function(groups, column) {
    values <- unique(column)
    pairs <- (groups - 1) * length(values) + match(column, values)
    match(pairs, unique(pairs))
  }, columns, 1L)
}

# Rows of two layouts may have been bound together, and differ only in `exact`.
point_keys <- c("n", "k", "p", "q", "exact")

# Each row's label. One that serves on both sides gets its side added.
bound_labels <- function(x) {
  labels <- as.character(x$bound)
  is_lower <- x$side %in% "lower"
  both <- labels %in% intersect(labels[is_lower], labels[!is_lower])
  replace(labels, both, paste0(labels[both], " (", x$side[both], ")"))
}

# The rows of `x`, checked. Those whose verdict does not fit their `value`, as
# when they were added or edited by hand, are judged again.
judged_rows <- function(x, arg) {
  check_columns(x, c(
    bound = "character", side = "character", rel_error = "numeric",
    applicable = "logical", holds = "logical"
  ), arg)
  x <- as.data.frame(x)
  x$below_rounding <- is_below_rounding(x)
  if (is.null(x[["value"]]) || is.null(x[["exact"]])) {
    return(x)
  }
  check_columns(x, c(value = "numeric", exact = "numeric"), arg)
  incomplete <- is.na(x$exact) | is.na(x$bound) |
    !x$side %in% c("lower", "upper")
  for (i in which(!is.na(x$value) & incomplete)) {
    abort_input(
      "Row ", i, " of `", arg, "` has a `value`, but lacks its `bound`, its ",
      "`exact` value or a `side` of \"lower\" or \"upper\". ", own_bounds_advice
    )
  }
  edited <- edited_rows(x)
  if (length(edited) > 0L) {
    warn(
      "The `value` of ", format_names(unique(as.character(x$bound[edited]))),
      " does not fit its `rel_error`, `holds` or `applicable` in ",
      counted(length(edited), "row"), ", so those were worked out again from ",
      "it. ", own_bounds_advice
    )
    x[edited, ] <- judged_by_value(x[edited, ])
  }
  x
}

# Versions before 0.4.0 had no such column.
is_below_rounding <- function(x) {
  (x[["below_rounding"]] %||% logical(nrow(x))) %in% TRUE
}

own_bounds_advice <- paste(
  "To add a bound of your own, give it to consecutive_bounds() as `lower` or",
  "`upper`."
)

# How far each `value` lies on the wrong side of `exact`.
wrong_side_by <- function(x) (x$value - x$exact) * (2 * (x$side == "lower") - 1)

# The relative difference that the columns `value` and `exact` can resolve.
value_rounding <- 1e-13

# What the columns `value` and `exact` may have lost. A published formula may be
# 1 less a number near 1. The second term allows for terms that cancel.
column_rounding <- function(x) {
  size <- pmax(abs(x$value), x$exact, x$bound %in% bound_catalog()$bound)
  value_rounding * size + 1e-8 * pmin(x$exact, 1 - x$exact) + 1e-300
}

edited_rows <- function(x) {
  excess <- wrong_side_by(x)
  rounding <- column_rounding(x)
  # An error is rightly NA where rounding hides it, or where `exact` underflows.
  is_hidden <- x$below_rounding | x$exact < 1e-290
  surplus <- abs(excess) - x$rel_error * x$exact
  misfits <- is.finite(x$rel_error) &
    (surplus > rounding | -surplus > rounding & !x$below_rounding)
  contradicts <- !x$below_rounding & abs(excess) > rounding &
    x$holds != (excess < 0)
  lacks <- is.na(x$applicable) | is.na(x$holds) |
    is.na(x$rel_error) & !is_hidden
  which(
    is.finite(x$value) & (misfits | contradicts | lacks) |
      is.na(x$value) & !is.na(x$rel_error)
  )
}

judged_by_value <- function(x) {
  excess <- wrong_side_by(x)
  is_close <- abs(excess) <= value_rounding * x$exact
  x$rel_error <- ifelse(is_close, value_rounding, abs(excess) / x$exact)
  x$holds <- is_close | excess < 0
  x$applicable <- !is.na(x$value) & !x$applicable %in% FALSE
  x$below_rounding <- is_close %in% TRUE
  x
}
