# Prints and ranks the rows of consecutive_bounds().

#' @export
print.consecutive_bounds <- function(x, digits = NULL, ...) {
  shown <- as.data.frame(x)
  errors <- x[["rel_error"]]
  is_limit <- is_below_rounding(x) & !is.na(errors)
  if (is.numeric(errors) && any(is_limit)) {
    shown$rel_error <- format(replace(errors, is_limit, NA), digits = digits)
    shown$rel_error[is_limit] <- sprintf("<%.1e", errors[is_limit])
  }
  print(shown, digits = digits, ...)
  invisible(x)
}

#' @rdname consecutive_bounds
#' @param x,object A result of `consecutive_bounds()`, or some of its rows.
#' @param by Names of columns, such as `"k"`. The bounds are ranked anew for
#'   each combination of their values.
#' @param common Whether to use only the points at which every bound in `object`
#'   applies.
#' @export
summary.consecutive_bounds <- function(object, by = NULL, common = FALSE, ...) {
  check_no_dots(...)
  x <- judged_rows(object, "object")
  by <- read_by(by, x)
  x <- x[!is.na(x$bound), ]
  used <- x$applicable %in% TRUE
  if (check_flag(common, "common")) used <- at_common_points(x, used, by)
  ranked_bounds(x, used, by)
}

read_by <- function(by, x) {
  by <- as_names(by %||% character(), "by")
  known <- setdiff(names(x), "applicable")
  if (!all(by %in% known)) {
    abort_input(
      "`by` must name columns such as \"n\", \"k\" or \"q\", not ",
      format_names(setdiff(by, known)), "."
    )
  }
  setdiff(by, c("bound", "side"))
}

# Whether, at each row's point, every bound of its group is `used`.
at_common_points <- function(x, used, by) {
  check_columns(x, vapply(point_keys, \(name) "numeric", ""), "object")
  labels <- bound_labels(x)
  group <- rep_len(row_groups(x[by]), nrow(x))
  point <- row_groups(x[union(by, point_keys)])
  labels_in <- function(set, rows) {
    is_first <- !duplicated(row_groups(list(set, labels, rows)))
    tabulate(set[is_first & rows], nrow(x))[set]
  }
  common <- used & labels_in(point, used) == labels_in(group, TRUE)
  empty <- !group %in% group[common]
  if (any(empty)) {
    rarest <- sort(tapply(used[empty], labels[empty], mean))
    warn(
      "There is no point at which all the bounds apply",
      if (!all(empty)) " in some groups", ". Choose fewer with `bounds =`. ",
      "Those that apply least often are ",
      format_names(names(rarest)[rarest == rarest[1L]]), "."
    )
  }
  common
}

ranked_bounds <- function(x, used, by) {
  group <- row_groups(x[c(by, "bound", "side")])
  table <- x[!duplicated(group), c(by, "bound", "side")]
  table$bound <- as.character(table$bound)
  count <- function(rows) as.numeric(tabulate(group[which(rows)], nrow(table)))
  table$applicable <- count(used)
  table$violations <- count(used & !x$holds)
  known <- used & !is.na(x$rel_error)
  errors <- split(
    x$rel_error[known], factor(group[known], seq_len(nrow(table)))
  )
  for (norm in norm_names) {
    table[[norm]] <- vapply(errors, norm_of_errors, 0, norm, USE.NAMES = FALSE)
  }
  table$below_rounding <- count(used & x$below_rounding)
  keys <- unname(as.list(table[c(by, "side", "l1")]))
  table <- table[do.call(order, c(keys, method = "radix")), ]
  rownames(table) <- NULL
  table
}
