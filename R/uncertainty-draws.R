# Draws an object's uncertain numbers, and gives the object for each draw.
#
# In a drawn object, each field with an uncertain number is of class "draws": a
# list with an element for each of its places, which is one plain number or has
# one for each draw.

# The `draws` of each use's source, and the `scores` of each source, by name.
draw_sources <- function(uses, count) {
  if (length(uses) == 0L) abort_nothing_uncertain()
  check_result_size(count * length(uses))
  sources <- lapply(uses, .subset2, "source")
  first <- match_objects(sources)
  distinct <- sources[unique(first)]
  draws <- with_each_warning_once(lapply(distinct, function(source) {
    if (source$kind == "fit") draw_fit(source, count) else
      distribution_of(source)$draw(count)
  }))
  warn_of_wide_errors(uses)
  names <- unlist(Map(function(source, labels) {
    source[["name"]] %||% format_some(unique(unlist(labels)) %||% "all", 4L)
  }, distinct, split(lapply(uses, .subset2, "label"), first)))
  list(
    draws = draws[match(first, unique(first))],
    scores = stats::setNames(
      lapply(draws, .subset2, "scores"), make.unique(names)
    )
  )
}

# What a `use` makes of its source's `draws`, in a field that held `mean`.
used_values <- function(use, draws, mean) {
  if (use$source$kind == "fit") {
    change <- c(draws$errors %*% use$weights)
    return(if (use$how == "shift") mean + change else
      cut_off(mean * exp(change), 1e-100, 1e100, "A fitted parameter"))
  }
  value <- use$factor * draws$value
  switch(use$how,
    same = value,
    inverse = 1 / value,
    complement = if (use$factor == 1) draws$complement else 1 - value
  )
}

# The drawn object `x`, and the `scores` of its sources.
draw_object <- function(x, count) {
  uses <- uses_within(x)
  drawn <- draw_sources(uses, count)
  chances <- unlist(argument_roles[c("working", "failing")])
  with_each_warning_once(for (j in seq_along(uses)) {
    use <- uses[[j]]
    x <- modify_at(x, c(as.list(use$path), use$field), function(old) {
      values <- used_values(use, drawn$draws[[j]], old)
      if (use$name %in% chances) values <- within_zero_and_one(values)
      with_places_drawn(old, use$at, values)
    })
  })
  check_extreme_draws(x, uses)
  list(x = x, scores = drawn$scores)
}

# `x` with `f` applied to what `path` leads to, whatever the classes on the way.
modify_at <- function(x, path, f) {
  if (length(path) == 0L) {
    return(f(x))
  }
  class <- oldClass(x)
  x <- unclass(x)
  x[[path[[1L]]]] <- modify_at(x[[path[[1L]]]], path[-1L], f)
  oldClass(x) <- class
  x
}

# The `field` with `values` in the places `at`. It may have been stored once for
# all its places, or left out at its default.
with_places_drawn <- function(field, at, values) {
  if (!inherits(field, "draws")) {
    shape <- attributes(field)[c("names", "dim", "dimnames")]
    places <- rep_len(as.numeric(field %||% NA), max(length(at), 1L))
    field <- structure(as.list(places), shape = Filter(length, shape))
  }
  field <- unclass(field)
  field[at %||% TRUE] <- list(values)
  structure(field, class = "draws")
}

# One place, as Map() and its like take it.
#' @export
`[[.draws` <- function(x, i) {
  values <- .subset2(x, i)
  if (length(values) == 1L) values else structure(list(values), class = "draws")
}

# The numbers of a field with one place, drawn or not.
drawn_values <- function(x) .subset2(x, 1L)

# The paths to all draws within `x`.
drawn_paths <- function(x) {
  if (inherits(x, "draws")) {
    return(list(integer()))
  }
  if (is.list(x) && !inherits(x, "conseck_system")) {
    x <- unclass(x)
    unlist(lapply(seq_along(x), function(i) {
      lapply(drawn_paths(x[[i]]), function(path) c(i, path))
    }), recursive = FALSE)
  }
}

# The drawn object with only the draws `kept`. For one draw it is a plain
# object.
kept_draws <- function(x, kept, paths = drawn_paths(x)) {
  keep <- function(field) {
    places <- lapply(unclass(field), \(x) if (length(x) > 1L) x[kept] else x)
    shape <- attr(field, "shape")
    if (length(kept) > 1L) {
      return(structure(places, shape = shape, class = "draws"))
    }
    `attributes<-`(unlist(places), shape)
  }
  for (path in paths) x <- modify_at(x, path, keep)
  x
}

# A constructor may refuse what is drawn, such as a correlation above 1. Each
# object is built again from the draws at which a field is least, largest, or
# has its largest sum. Fits stay in range by the way that they are drawn.
check_extreme_draws <- function(x, uses) {
  uses <- Filter(
    \(use) use$source$kind != "fit" && length(use$field) > 0L, uses
  )
  places <- lapply(uses, `[`, c("path", "field"))
  for (use in uses[unique(match_objects(places))]) {
    holder <- Reduce(.subset2, use$path, x)
    values <- unclass(Reduce(.subset2, use$field, holder))
    values <- values[lengths(values) > 1L]
    extremes <- c(
      which.min(do.call(pmin, values)), which.max(do.call(pmax, values)),
      which.max(Reduce(`+`, values))
    )
    for (i in unique(extremes)) {
      tryCatch(
        quietly(rebuilt_draw(holder, i)),
        conseck_input_error = function(e) {
          abort_input(
            "`", use$name, "` is so uncertain that a draw of it is refused: ",
            conditionMessage(e)
          )
        }
      )
    }
  }
}

# The i-th draw as its constructors would make it, so that any function takes
# it.
rebuilt_draw <- function(x, i, paths = drawn_paths(x)) {
  with_parts_rebuilt(kept_draws(x, i, paths), paths)
}

with_parts_rebuilt <- function(x, paths) {
  paths <- paths[lengths(paths) > 1L]
  heads <- vapply(paths, `[`, 0L, 1L)
  for (i in unique(heads)) {
    x[[i]] <- with_parts_rebuilt(x[[i]], lapply(paths[heads == i], `[`, -1L))
  }
  if (is_model_object(x)) rebuild(x) else x
}

# `answer(i)` for each draw in turn, as the rows of a matrix.
for_each_draw <- function(count, answer) {
  do.call(rbind, quietly(with_progress(seq_len(count), \(i) c(answer(i)))))
}

# The same for the package's own `answer(life)`, which needs no rebuilt object.
for_each_life <- function(x, count, answer) {
  paths <- drawn_paths(x)
  values <- tryCatch(
    for_each_draw(count, function(i) answer(kept_draws(x, i, paths))),
    simpleError = function(e) abort_lost_draws("a draw: ", conditionMessage(e))
  )
  check_drawn_values(values)
}

# A family's own functions may fail at parameters far from the fitted ones.
check_drawn_values <- function(values) {
  if (anyNA(values)) {
    share <- mean(rowSums(cbind(is.na(values))) > 0)
    abort_lost_draws(format(100 * share, digits = 2L), "% of the draws")
  }
  values
}

abort_lost_draws <- function(...) {
  abort_input(
    "The model has no value for ", ..., ". Its parameters are too uncertain ",
    "for an interval. For a fit, try a family with fewer parameters."
  )
}
