# Counts a system's states by their number of failures, and gives its signature.

#' The signature of a system
#'
#' If identical components fail one by one in random order, \eqn{s_j} is the
#' chance that the j-th failure stops the system. These chances are the
#' *signature*, which compares designs whatever their components' lives. With
#' \eqn{w_j} working states among those with j failures,
#' \deqn{s_j = w_{j-1} / {n \choose j - 1} - w_j / {n \choose j}.}{
#' s_j = w_(j-1) / choose(n, j - 1) - w_j / choose(n, j).}
#' The states are counted, in time O(n^2) for a consecutive system.
#'
#' @param system A system, or a life or maintained system that is built on one.
#' @return The chances \eqn{s_1} to \eqn{s_n}, which add up to 1.
#' @seealso [survival_signature()] allows several types of component, and
#'   [reliability_polynomial()] gives the reliability as a formula.
#' @concept signature
#' @examples
#' system_signature(consecutive_system(5, 2))
#' @export
system_signature <- function(system) {
  system <- structure_of(system)
  counts <- failure_counts(check_coherent(system, "a signature"))
  check_can_work_and_fail(system, "a signature")
  counts$stops[-1L]
}

failure_counts <- function(system) {
  most <- conseck_option("max_steps")
  counts <- if (!is_consecutive(system) || 4 * system$n^2 <= most) {
    args <- model_args(system_model(system), list(max_steps = most))
    .Call(C_failure_counts, args)
  }
  counts %||% abort_limit(
    "Counting the system's states takes too many steps", "max_steps",
    "reliability() with independent components needs no counts."
  )
}

check_can_work_and_fail <- function(system, what) {
  check_coherent(system, what)
  ends <- new_scenarios(c(0, 1), "p", 2L, TRUE)
  ends <- system_answers(system, ends, logit_question)
  if (ends[1L] == ends[2L]) {
    abort_input(
      "The system never ", if (ends[1L] < 0) "works" else "fails",
      ", so it does not have ", what, ". Are its terminals connected?"
    )
  }
}

#' The survival signature of a system
#'
#' For a system with several types of component, the chance that it works given
#' just how many of each type work, when all choices of those are equally
#' likely. It depends on the structure alone. The reliability is its sum over
#' all rows, each weighted by the chance of those numbers.
#'
#' @inheritParams system_signature
#' @param types A list with the names of each type's components. Or each
#'   component's type: a vector, by name or position, or a table or file with a
#'   column of names and a column of types.
#' @return A data frame with one column for each type, which holds its number of
#'   working components, and the `probability` that the system then works.
#' @seealso [system_signature()], for one type.
#' @concept signature
#' @examples
#' plant <- series_system(parallel_system("a", "b"), parallel_system("c", "d"))
#' survival_signature(plant, list(pump = c("a", "c"), motor = c("b", "d")))
#' @export
survival_signature <- function(system, types) {
  system <- structure_of(system)
  check_coherent(system, "a signature")
  type <- read_types(check_given(types, "types"), system)
  sizes <- tabulate(type, nlevels(type))
  rows <- prod(sizes + 1)
  check_result_size(rows * (length(sizes) + 1))
  # The last type varies fastest, and C counts failures.
  strides <- rev(cumprod(c(1, rev(sizes + 1)))[seq_along(sizes)])
  shares <- .Call(C_working_shares, model_args(bdd_model(system), list(
    strides = as.integer(strides[type]), length = rows,
    max_steps = conseck_option("max_steps")
  ))) %||% abort_limit(
    "Counting the system's states takes too many steps", "max_steps",
    "Use fewer types."
  )
  counts <- lapply(seq_along(sizes), function(j) {
    rep_len(rep(0:sizes[j], each = strides[j]), rows)
  })
  names(counts) <- levels(type)
  list2DF(c(counts, list(probability = rev(shares))))
}

# Each component's type, as a factor.
read_types <- function(types, system) {
  # Any other single word is the one type of all components.
  is_file <- is_path(types) &&
    grepl("[.](csv|tsv|txt|xlsx?)$", types, ignore.case = TRUE, useBytes = TRUE)
  if (is.data.frame(types) || is_file) types <- types_of_table(types, system)
  if (is_plain_list(types)) {
    labels <- names(types) %||% paste0("type", seq_along(types))
    labels <- as_names(labels, "names(types)")
    check_distinct_rows(stats::setNames(nm = labels), "types")
    sets <- read_sets(types, "types")
    members <- unlist(sets)
    found <- find_components(members, system)
    order <- order_for_system(members, system, "types", found)
    type <- factor(rep(labels, lengths(sets))[order], labels)
  } else {
    values <- stats::setNames(as_names(types, "types"), names(types))
    values <- per_component(values, system, "types", "type")
    values <- rep_len(values, length(names_of(system)))
    type <- factor(values, in_reading_order(values))
  }
  if ("probability" %in% levels(type)) {
    abort_input("A type cannot be called \"probability\".")
  }
  type
}

# Beside the names, a lone column holds the types whatever its heading.
types_of_table <- function(table, system) {
  table <- labelled_table(table, "types", names_of(system))
  at <- if (length(table$columns) == 1L) 1L else find_column(table, "type")
  if (is.null(table$labels)) {
    abort_input("`types` must have a column of names and a column `type`.")
  }
  type <- column_names(table, at)
  split(table$labels, factor(type, in_reading_order(type)))
}

# Counting states takes n steps for each node, and is only a means to an end.
most_steps_of_quick_count <- 3e7

can_count_states <- function(system) {
  n <- n_components(system)
  size <- if (is_consecutive(system)) n else length(system_model(system)$nodes)
  n * size <= most_steps_of_quick_count
}
