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
#'   spares, and [repairable_system()] repair.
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
  check_system(system)
  is_mixed <- is_plain_list(check_given(lives, "lives")) &&
    any(vapply(lives, inherits, NA, "conseck_life"))
  lives <- check_lives(lives, "lives", if (is_mixed) check_part else check_life)
  lives <- if (is.null(types)) {
    per_component(lives, system, "lives", "life")
  } else {
    type <- as.character(read_types(types, system))
    unname(lives[match_types(type, as.character(names(lives)), "lives")])
  }
  if (length(unique(lives)) == 1L) lives <- lives[1L]
  dependence <- check_dependence(dependence, system)
  life <- new_life(
    "system_life", system = system, lives = lives, dependence = dependence
  )
  # A model that does not fit these lives is refused now.
  if (!is.null(dependence)) {
    curves <- curves_of(life)
    curves$logit(curves$scale)
  }
  life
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
  logit <- stats::qlogis(check_one(life, "lives"))
  list(
    logit = function(t) rep(logit, length(t)), forever = logit,
    log_hazard = function(t) rep(-Inf, length(t))
  )
}

#' @export
life_lines.numeric <- function(life) {
  paste("Works with probability", format(life))
}

#' @export
rebuild.system_life <- function(x) system_life(x$system, x$lives, x$dependence)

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
  composite_curves(
    dependent_structure(life$dependence, life$system),
    lapply(life$lives, curves_of)
  )
}

# `structure` maps a matrix of the parts' logits, one row per time, to the
# whole's `logit(x)`, and with their log hazards to its `log_hazard(x, rates)`.
composite_curves <- function(structure, parts) {
  across <- function(field, t) {
    t <- as.numeric(t)
    matrix(vapply(parts, function(curves) curves[[field]](t), t), length(t))
  }
  by_chunk <- function(f) {
    \(t) in_chunks(length(t), length(parts), function(i) f(t[i]))
  }
  forever <- vapply(parts, function(curves) curves$forever %||% -Inf, 0)
  list(
    logit = by_chunk(function(t) structure$logit(across("logit", t))),
    log_hazard = by_chunk(function(t) {
      structure$log_hazard(across("logit", t), across("log_hazard", t))
    }),
    scale = stats::median(gather(parts, "scale")),
    breaks = unique(gather(parts, "breaks")), peaks = peaks_of(parts),
    earliest = unique(gather(parts, "earliest")),
    forever = structure$logit(rbind(forever))
  )
}

logit_scenarios <- function(x) new_scenarios(x, "logit", nrow(x), ncol(x) == 1L)

# Only the hazard needs the BDD of a system that has an automaton.
system_structure <- function(system) {
  structure <- independent_structure(system_model(system))
  structure$logit <- function(x) {
    system_answers(system, logit_scenarios(x), logit_question)
  }
  structure
}

# `model` is not evaluated before it is needed.
independent_structure <- function(model) {
  list(
    logit = function(x) {
      args <- model_args(model, logit_scenarios(x), logit_question)
      .Call(C_system_answers, args)
    },
    log_hazard = function(x, rates) {
      check_component_count(model$n)
      x <- within_exact_range(x, model$n)
      args <- model_args(model, logit_scenarios(x), list(log_hazard = rates))
      .Call(C_system_hazards, args) %||% abort_node_limit()
    }
  )
}

# C keeps exponents exact up to about 1e18. That far out only the order of the
# paths' reliabilities matters to a hazard, so vast logits shrink together.
within_exact_range <- function(x, n) {
  vast <- x < -1e9 & x > -Inf
  total <- rowSums(ifelse(vast, -x, 0)) * (n / ncol(x))
  shrunk <- which(vast & total > 1e17)
  replace(x, shrunk, (x * (1e17 / total) - 1e9)[shrunk])
}
