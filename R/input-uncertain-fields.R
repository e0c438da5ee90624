# Records which numbers of an object are uncertain.
#
# The object holds their means. Its attribute "uncertain" lists each use of a
# source:
#   field    the names, or positions, that lead to the number
#   at       its places in that field, if the field has several
#   source   that of an uncertain number, or a fit as in life-fit-source.R
#   how      the number is `factor` times the draw ("same"), or one minus that
#            ("complement"), or one over it ("inverse"). For a fit, its
#            `weights` times the draw's error are added ("shift"), or added to
#            its log ("scale").

number_use <- function(field, x, how) {
  list(
    field = field, source = source_of(x), how = how,
    factor = as.numeric(x) / as.numeric(unscaled(x))
  )
}

# A reader of format 3 would leave any other field at its mean.
fields_drawn_in_format_3 <- c(
  "rate", "rates", "failure_rate", "repair_rate", "dormant_rate", "shape",
  "scale", "location", "parameters", "switch", "repair", "interval", "first",
  "coverage", "overhaul"
)

with_uses <- function(x, uses) {
  if (length(uses) == 0L) {
    return(x)
  }
  is_old <- vapply(uses, function(use) {
    is.character(use$field) && use$field[1L] %in% fields_drawn_in_format_3
  }, NA)
  attr(x, "uncertain") <- c(attr(x, "uncertain"), unname(uses))
  with_format(x, if (all(is_old)) 3L else 4L)
}

# `x` with the places of its uncertain `fields` in a new `order`. The fields
# themselves are the caller's to reorder.
with_uses_reordered <- function(x, fields, order) {
  if (!is.null(attr(x, "uncertain"))) {
    attr(x, "uncertain") <- lapply(attr(x, "uncertain"), function(use) {
      if (use$field[[1L]] %in% fields) use$at <- use$at[order]
      use
    })
  }
  x
}

# Every use within `x`, with the `path` to the object that holds it and a
# `label` for its place. An uncertain number may also stand in a list as it was
# given. It then has no field, and the `name` of its place says what it is.
uses_within <- function(x, path = integer(), label = NULL, name = "x") {
  if (is_uncertain(x)) {
    use <- number_use(NULL, x, how_taken(x, name))
    return(
      list(c(use, list(path = path, label = label %||% name, name = name)))
    )
  }
  if (!is.list(x) || inherits(x, c("conseck_system", "data.frame"))) {
    return(NULL)
  }
  own <- lapply(attr(x, "uncertain"), function(use) {
    name <- field_name(use$field)
    label <- label %||% place_labels(x, use$at) %||%
      if (use$source$kind == "fit") "fit" else name
    c(use, list(path = path, label = label, name = name))
  })
  inner <- lapply(seq_along(x), uses_in_element, x, path, label, name)
  c(own, unlist(inner, recursive = FALSE))
}

uses_in_element <- function(i, x, path, label, name) {
  field <- c(names(x)[i], "")[1L]
  if (is.object(x) && field %in% c("lives", "parts")) {
    return(uses_in_parts(x, i, path, label))
  }
  # Within a list of chances or rates, the names are those of components.
  if (nzchar(field) && !is.object(x) && name %in% unlist(argument_roles)) {
    label <- label %||% field
  } else if (nzchar(field)) {
    name <- field
  }
  uses_within(x[[i]], c(path, i), label, name)
}

# The uses in the list of parts `x[[i]]`, labelled by their components.
uses_in_parts <- function(x, i, path, label) {
  labels <- if (length(x[[i]]) > 1L) place_labels(x, TRUE)
  unlist(lapply(seq_along(x[[i]]), function(j) {
    uses_within(x[[i]][[j]], c(path, i, j), c(label, labels[j])[1L], "parts")
  }), recursive = FALSE)
}

field_name <- function(field) {
  names <- Filter(is.character, as.list(field))
  names[[length(names)]]
}

place_labels <- function(x, at) {
  is_by_component <- !is.null(x[["system"]]) && is.null(x[["shocks"]])
  if (is_by_component && !is.null(at)) names_of(x$system)[at]
}
