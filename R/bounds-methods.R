# Ranks a table of bounds.

#' @rdname consecutive_bounds
#' @param x,object A result of `consecutive_bounds()`.
#' @export
summary.consecutive_bounds <- function(object, ...) {
  check_no_dots(...)
  check_columns(object, c(
    bound = "character", side = "character", rel_error = "numeric",
    applicable = "logical", holds = "logical"
  ), "object")
  labels <- setdiff(object$bound, NA)
  used <- object[object$applicable %in% TRUE, ]
  by_bound <- function(x, reduce) {
    groups <- split(x, factor(used$bound, labels))
    vapply(groups, reduce, 0, USE.NAMES = FALSE)
  }
  norm <- function(reduce) {
    by_bound(used$rel_error, function(e) {
      if (all(is.na(e))) NA_real_ else reduce(e[!is.na(e)])
    })
  }
  table <- data.frame(
    bound = labels, side = object$side[match(labels, object$bound)],
    applicable = by_bound(used$holds, length),
    violations = by_bound(!used$holds, sum),
    l1 = norm(mean), l2 = norm(function(e) sqrt(mean(e^2))), max = norm(max)
  )
  table <- table[order(table$side, table$l1), ]
  rownames(table) <- NULL
  table
}
