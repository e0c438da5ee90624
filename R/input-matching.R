# Matches the names that label the user's values to a system's components.

# The numbers of the components called `names`, or NA. The spelling as typed
# comes first, for the sake of saved systems whose names have spaces.
find_components <- function(names, system) {
  wanted <- names_of(system)
  found <- find_names(names, wanted)
  if (anyNA(found) && length(system$generated) > 0L) {
    found <- find_edges(trim_spaces(names), found, system)
  }
  found
}

find_names <- function(names, wanted) {
  found <- match(names, wanted)
  lost <- which(is.na(found))
  if (length(lost) > 0L) {
    found[lost] <- match(tidy_names(names[lost]), tidy_names(wanted))
  }
  found
}

# Like find_components(), but an unknown name is an error.
match_names <- function(names, system, arg) {
  found <- find_components(names, system)
  if (anyNA(found)) {
    abort_input(
      "`", arg, "` names ", format_names(names[is.na(found)]),
      ", but the system has no such component.",
      spelling_hint(names[is.na(found)], names_of(system))
    )
  }
  found
}

spelling_hint <- function(unknown, wanted) {
  key <- spelling_key(c(unknown, wanted))
  lookalike <- match(key[seq_along(unknown)], key[-seq_along(unknown)])
  at <- which(!is.na(lookalike))[1L]
  if (!is.na(at)) {
    paste0(
      " Compare ", format_spellings(unknown[at], wanted[lookalike[at]]), "."
    )
  }
}

# The order that puts values labelled `given` in the order of `wanted`, where
# `found` is each label's place in `wanted`. They must pair off exactly.
order_by_names <- function(given, wanted, arg, noun = "component",
                           found = find_names(given, wanted), advice = NULL) {
  lacking <- wanted[!seq_along(wanted) %in% found]
  unknown <- given[is.na(found)]
  repeated <- given[duplicated(found, incomparables = NA)]
  problems <- c(
    if (length(lacking)) paste("It lacks", format_names(lacking)),
    if (length(unknown)) paste("There is no", noun, format_names(unknown)),
    if (length(repeated)) paste("It repeats", format_names(unique(repeated)))
  )
  if (length(problems) > 0L) {
    abort_input(
      "The names of `", arg, "` must be those of the ", noun, "s. ",
      paste0(problems, ".", collapse = " "),
      if (length(unknown)) spelling_hint(unknown, wanted),
      if (all(is.na(found))) advice
    )
  }
  order(found)
}

# The same for a system. A fault tree may be one part of a larger model, so it
# takes its own events from a longer list.
order_for_system <- function(given, system, arg,
                             found = find_components(given, system),
                             advice = NULL) {
  is_whole <- is_fault_tree(system) && all(seq_len(system$n) %in% found)
  kept <- if (is_whole) which(!is.na(found)) else seq_along(given)
  kept[order_by_names(
    given[kept], names_of(system), arg, found = found[kept], advice = advice
  )]
}

is_numbered <- function(system) {
  inherits(system, "row_system") && is.null(system$components)
}

# Whether the labels `given` say nothing against reading values by position.
# That holds only where the package made the system's names up.
goes_by_position <- function(system, given) {
  if (is.null(given) || is_numbered(system)) {
    return(TRUE)
  }
  if (has_given_names(system)) {
    return(FALSE)
  }
  found <- find_components(given, without_directions(system))
  all(is.na(found)) ||
    (anyNA(found) && length(given) == system$n &&
      all(found == seq_along(found), na.rm = TRUE))
}

# Positions in `given` of the system's components, or NULL to go by position.
match_components <- function(system, given, arg) {
  if (goes_by_position(system, given)) {
    return(NULL)
  }
  order <- order_for_system(
    given, system, arg, advice = " Use unname() to match by position."
  )
  if (is.unsorted(order) || length(order) < length(given)) order
}

# One value for all components or one for each, unnamed and in their order.
per_component <- function(x, system, arg, noun) {
  n <- n_components(system)
  order <- match_components(system, names(x), arg)
  if (is.null(order) && !length(x) %in% c(1, n)) {
    abort_input(
      "The system has ", counted(n, "component"), ", but `", arg, "` has ",
      length(x), ". Give one ", noun, " for all, or one for each."
    )
  }
  doubt_unmoved_values(system, x, arg)
  unname(x[order %||% seq_along(x)])
}

# Values for `sets` of components, such as shocks or groups. They go by name if
# they have names in common with the sets' `labels`. A set of one component
# needs no label of its own.
values_per_set <- function(x, sets, labels, arg, quantity) {
  labels <- trim_spaces(labels %||% character(length(sets)))
  unlabelled <- !nzchar(labels)
  labels[unlabelled] <- vapply(sets[unlabelled], paste, "", collapse = "+")
  is_table <- is.data.frame(check_given(x, arg))
  x <- as_value_vector(x, arg, quantity, labels)
  given <- as.character(names(x))
  found <- find_names(given, labels)
  in_place <- length(x) == length(sets) &&
    all(found == seq_along(found), na.rm = TRUE)
  by_name <- (is_table && length(given) > 0L) ||
    (!in_place && !all(is.na(found)))
  if (by_name) x[order_by_names(given, labels, arg, "set", found)] else x
}
