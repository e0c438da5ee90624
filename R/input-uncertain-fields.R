# Records which numbers of an object are uncertain.
#
# The object holds their means. Its attribute "uncertain" has a link for each:
#   field    the names that lead to the number
#   at       its places in that field, if only some share the source
#   source   the law of an uncertain number, or a fit's estimate and covariance
#   how      the number is `factor` times the draw ("same"), or one minus that
#            ("complement"), or one over it ("inverse"). For a fit, its
#            `weights` times the draw's error are added ("shift"), or added to
#            its log ("scale").

number_link <- function(field, x, arg, how = how_taken(x, arg), ...) {
  list(
    field = field, source = attr(x, "law"), how = how,
    factor = as.numeric(x) / as.numeric(unscaled(x)), ...
  )
}

number_use <- function(field, x, how) number_link(field, x, NULL, how)

with_uses <- function(x, uses) with_links(x, uses)

uses_within <- function(x) links_within(x)

with_links <- function(x, links) {
  links <- Filter(length, links)
  if (length(links) == 0L) {
    return(x)
  }
  with_format(structure(x, uncertain = c(attr(x, "uncertain"), unname(links))))
}

# `given` are single arguments, named by the fields that they became.
with_uncertain <- function(x, given) {
  given <- Filter(is_uncertain, given)
  with_links(x, Map(number_link, names(given), given, names(given)))
}

# The links of one number, or NULL, for each of the places in a field.
links_by_place <- function(field, numbers, arg) {
  twin <- match_objects(numbers)
  lapply(unique(twin[lengths(numbers) > 0L]), function(i) {
    link <- number_link(field, numbers[[i]], arg)
    if (all(twin == i)) link else c(link, list(at = twin == i))
  })
}

# The uncertain numbers in an argument, with NULL for plain ones and with its
# names. NULL if there are none.
uncertain_numbers <- function(x, arg, quantity, wanted = NULL) {
  numbers <- if (is_uncertain(x)) {
    list(x)
  } else if (is.data.frame(x) || is_table_pair(x)) {
    headings <- unlist(lapply(if (is.data.frame(x)) list(x) else x, names))
    if (any(heading_quantities(headings) %in% c("failures", "error_factor"))) {
      quietly(table_numbers(labelled_table(x, arg, wanted), quantity))
    }
  } else if (is_plain_list(x)) {
    lapply(x, function(own) if (is_uncertain(own)) own)
  }
  if (any(lengths(numbers) > 0L)) numbers
}

# The same, for all components of a system or for each.
uncertain_components <- function(x, system, arg, quantity = arg) {
  numbers <- if (is.list(x) || is_uncertain(x)) {
    uncertain_numbers(x, arg, quantity, names_of(system))
  }
  if (!is.null(numbers)) {
    names(numbers) <- with_cell_names(names(numbers), system)
    per_component(numbers, system, arg, "value")
  }
}

# Every link within `x`, with its whole `path` and a `label` for its place.
links_within <- function(x, path = integer(), label = NULL) {
  if (is_uncertain(x)) {
    return(list(number_link(NULL, x, "lives", path = path, label = label)))
  }
  if (!is.list(x) || inherits(x, c("conseck_system", "data.frame"))) {
    return(NULL)
  }
  own <- lapply(attr(x, "uncertain"), function(link) {
    link$label <- label %||% place_labels(x, link$at) %||%
      if (link$source$kind == "fit") "fit" else link$field
    c(link, list(path = c(path, field_path(x, link$field))))
  })
  inner <- lapply(seq_along(x), function(i) {
    if (!identical(names(x)[i] %in% c("lives", "parts"), TRUE)) {
      return(links_within(x[[i]], c(path, i), label))
    }
    labels <- if (length(x[[i]]) > 1L) place_labels(x, TRUE)
    unlist(lapply(seq_along(x[[i]]), function(j) {
      links_within(x[[i]][[j]], c(path, i, j), c(label, labels[j])[1L])
    }), recursive = FALSE)
  })
  c(own, unlist(inner, recursive = FALSE))
}

place_labels <- function(x, at) {
  is_by_component <- !is.null(x[["system"]]) && is.null(x[["shocks"]])
  if (is_by_component && !is.null(at)) names_of(x$system)[at]
}

field_path <- function(x, field) {
  at <- match(field[1L], names(x))
  if (length(field) > 1L) c(at, field_path(x[[at]], field[-1L])) else at
}

# A life from a fit, whose parameters follow the fit's `estimate`. `weights` has
# a named row for each parameter, and `is_free` says which can be negative.
with_fit <- function(life, estimate, covariance, weights, is_free) {
  source <- list(
    kind = "fit", estimate = unname(estimate), covariance = unname(covariance)
  )
  with_links(life, lapply(seq_len(nrow(weights)), function(i) {
    list(
      field = c(
        if (!is.null(life[["parameters"]])) "parameters", rownames(weights)[i]
      ),
      source = source, how = if (is_free[i]) "shift" else "scale",
      weights = unname(weights[i, ])
    )
  }))
}

# The same for a fit of the parameters themselves. Positive ones are drawn on
# the log scale, with the covariance that the delta method gives.
with_fitted_parameters <- function(life, estimate, covariance) {
  names <- names(estimate)
  is_free <- estimate <= 0 | names %in% c("mean", "meanlog", "location", "mu")
  weights <- diag(ifelse(is_free, 1, 1 / estimate), length(names))
  with_fit(life, estimate, covariance, `rownames<-`(weights, names), is_free)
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
