# The life of a system, from the lives of its components.

#' The life of a system
#'
#' Gives each component a life, that is, a distribution of its time to failure.
#' Nothing is repaired. The result is a life again, so it can be a component of
#' a larger system or a standby unit. Each such use is an independent copy.
#'
#' At time t the components have the reliabilities \eqn{p_i(t)}, and the system
#' has the [reliability()] that these give. With independent components of
#' hazards \eqn{h_i} and Birnbaum importances \eqn{I_i} (see
#' [component_importance()]), the system's hazard is
#' \deqn{h(t) = \sum_i I_i(t) p_i(t) h_i(t) / R(t).}{
#' h(t) = sum_i I_i(t) p_i(t) h_i(t) / R(t).}
#' Under dependence the hazard is the exact derivative of the model's formula.
#'
#' @inheritParams component_names
#' @param lives One life for all components, or a list with one for each, by
#'   name or by position. A number in that list is the probability that the
#'   component works, at all times.
#' @param dependence `NULL` for independent components, or a model from
#'   [dependence].
#' @param types If `lives` is named by type of part: each component's type, as a
#'   vector by name or position, or a table with a column `type`.
#' @return A life: see [life] for its questions.
#' @seealso [life] lists what can be asked of the result. [standby_life()] adds
#'   spares, and [maintained_system()] repair.
#' @concept MTTF
#' @concept mission time
#' @examples
#' life <- system_life(
#'   series_system("valve", parallel_system("pump", "spare")),
#'   list(
#'     valve = exponential_life(mean = 5000),
#'     pump = weibull_life(2, 1000), spare = weibull_life(2, 800)
#'   )
#' )
#' life
#' mttf(life)
#' @export
system_life <- function(system, lives, dependence = NULL, types = NULL) {
  check_coherent(check_system(system), "a life")
  is_mixed <- is_plain_list(check_given(lives, "lives")) &&
    !is.null(Find(function(x) inherits(x, "conseck_life"), lives))
  lives <- check_lives(lives, "lives", if (is_mixed) check_part else check_life)
  lives <- if (is.null(types)) {
    per_component(lives, system, "lives", "life")
  } else {
    type <- as.character(read_types(types, system))
    unname(lives[match_types(type, as.character(names(lives)), "lives")])
  }
  lives <- one_if_identical(lives)
  dependence <- check_dependence(dependence, system)
  life <- new_life(
    "system_life", system = system, lives = lives, dependence = dependence
  )
  if (!session$rebuilding) warn_of_repair_ignored(life)
  # A model that does not fit these lives is refused now.
  if (!is.null(dependence)) {
    curves <- curves_of(life)
    curves$logit(curves$scale)
  }
  life
}

# Parts that are all the same are stored once.
one_if_identical <- function(parts) {
  other <- Find(\(x) !identical(x, parts[[1L]]), parts)
  if (is.null(other)) parts[1L] else parts
}

warn_of_repair_ignored <- function(life) {
  restored <- vapply(life$lives, is_restored, NA)
  if (any(restored) && any(restored & !stops_alone(life$system))) {
    warn(
      "system_life() ends each part at its first failure, so a redundant part ",
      "is never brought back. maintained_system() repairs it while the others ",
      "keep the system going."
    )
  }
}

check_part <- function(x, arg) {
  if (is.numeric(x)) {
    return(check_one(x, arg, check_probabilities))
  }
  check_life(x, arg)
}

# A plain probability: the component works for good, or has failed from the
# start.
#' @export
curves_of.numeric <- function(life) {
  constant_curves(stats::qlogis(check_one(life, "lives")))
}

constant_curves <- function(logit) {
  list(
    logit = function(t) rep(logit, length(t)), forever = logit,
    is_reusable = TRUE,
    log_hazard = function(t) rep(-Inf, length(t))
  )
}

#' @export
is_repairable.numeric <- function(x) FALSE

#' @export
life_lines.numeric <- function(life) {
  paste("Works with probability", format(check_one(life, "lives")))
}

#' @export
rebuild.system_life <- function(x) system_life(x$system, x$lives, x$dependence)

#' @export
is_repairable.system_life <- function(x) FALSE

#' @export
life_lines.system_life <- function(life) {
  labels <- if (length(life$lives) == 1L) "Each" else names_of(life$system)
  c(
    paste("Life of:", system_title(life$system)),
    listed_lives(life$lives, labels),
    if (!is.null(life$dependence)) paste(" ", dependence_title(life$dependence))
  )
}

#' @export
curves_of.system_life <- function(life) {
  curves <- composite_curves(
    dependent_structure(life$dependence, life$system),
    life_columns(life$lives)
  )
  if (curves$is_drawn_only && is.null(life$dependence)) {
    curves$draw <- function(count) {
      draw_system_lives(life$system, life$lives, count)
    }
  }
  curves
}

#' @export
parts_of.system_life <- function(x) {
  list(
    system = x$system, dependence = x$dependence, parts = function() x$lives,
    is_repaired = FALSE, is_coupled = FALSE,
    columns = function() with_infinite_times(life_columns(x$lives))
  )
}
