# Small tools for lists and vectors.

`%||%` <- function(x, y) if (is.null(x)) y else x

gather <- function(items, field) {
  unlist(lapply(items, .subset2, field), recursive = FALSE, use.names = FALSE)
}

# For each object, the first that is identical to it. match() would compare
# them as text, to 15 digits.
match_objects <- function(objects) {
  seen <- utils::hashtab()
  vapply(seq_along(objects), function(i) {
    if (is.null(seen[[objects[[i]]]])) utils::sethash(seen, objects[[i]], i)
    seen[[objects[[i]]]]
  }, 0L)
}

recycled_length <- function(values) {
  sizes <- lengths(values)
  if (any(sizes == 0L)) 0L else max(sizes)
}

# Gives `answer` the names and dimensions of the first value of its length.
with_shape <- function(answer, values) {
  for (value in values) {
    if (length(value) == length(answer)) {
      shape <- attributes(value)
      kept <- names(shape) %in% c("names", "dim", "dimnames")
      attributes(answer) <- shape[kept]
      break
    }
  }
  answer
}

# The `columns` of a list as a matrix. As the arguments of cbind(), their names
# would have to exist in the locale's own encoding.
column_matrix <- function(columns) {
  x <- do.call(cbind, unname(columns))
  if (!is.null(x)) colnames(x) <- names(columns)
  x
}
