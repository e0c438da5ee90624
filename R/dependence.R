# The dependence models, as the objects that users build.

#' Dependent components
#'
#' Components that share a site, a maker or a repair crew tend to fail together,
#' which harms redundancy. These models say how, for the `dependence` argument
#' of [reliability()] and [system_life()]. For a common cause, `beta_factor()`
#' is the usual choice.
#'
#' Except with `split = "probability"` and for some tested parts (see below),
#' each component alone stays exactly as reliable as you gave it. A parameter of
#' 0 means independence. If a model cannot describe your system, or your
#' components' reliabilities, that is an error.
#'
#' * `correlated()`: two components have both failed with probability
#'   \deqn{q_1 q_2 + \rho \sqrt{p_1 q_1 p_2 q_2}.}{
#'   q1 q2 + rho sqrt(p1 q1 p2 q2).}
#'   Two components of very different reliability cannot be strongly correlated.
#'   For lives that limit applies at every time, so use identical lives and
#'   \eqn{\rho \ge 0}{rho >= 0}. For more components, pairwise correlation alone
#'   does not fix the answer. They must then be identical, with
#'   \eqn{\rho \ge 0}{rho >= 0}, and share one uncertain q, from the beta
#'   distribution that gives this correlation.
#' * `frank_copula()`: two components both work with probability
#'   \deqn{-\frac{1}{\alpha} \log\left(1 + \frac{(e^{-\alpha p_1} - 1)
#'   (e^{-\alpha p_2} - 1)}{e^{-\alpha} - 1}\right).}{
#'   -log(1 + expm1(-alpha p1) expm1(-alpha p2) / expm1(-alpha)) / alpha.}
#'   More components need \eqn{\alpha > 0}. They then share a *frailty*, a
#'   hidden random factor that acts on all of them, and are independent once it
#'   is known. It has the logarithmic distribution.
#' * `beta_factor()`: a share \eqn{\beta} of the cumulative hazard
#'   \eqn{-\log p}{-log p} is a cause that fails a whole group of identical
#'   components. The rest is each one's own. Risk tools split the failure
#'   probability instead, into independent events of \eqn{\beta q} and
#'   \eqn{(1 - \beta) q}. That is `split = "probability"`. It suits a small q,
#'   since a component then fails slightly less often than q, and as a life may
#'   never fail.
#' * `markov_dependent()`: along a line, the states form a Markov chain in which
#'   each pair of neighbours is `correlated()`. It applies to any rule for a
#'   row: runs, windows, sparse runs, weights and relays. On a ring the chain
#'   goes from the first component to the last. Runs may cross that seam, but
#'   the two components at it are correlated only through the others.
#'
#' @param rho The correlation of two components' states.
#' @param alpha The copula's parameter: positive for components that tend to
#'   fail together.
#' @param beta The common share, from 0 to 1: one number, or one for each group,
#'   by name if the groups have names.
#' @param components The group's names, a list of groups that do not overlap, or
#'   `NULL` for all components. A list of `beta_factor()` models works too.
#' @param split What `beta` is a share of: `"hazard"` or `"probability"`.
#' @param detected The same as `beta`, for the failures that the `diagnostic` of
#'   a [tested_component()] finds at once.
#' @section Tested parts:
#' In a [maintained_system()], the members of a common-cause group may be
#' [tested_component()]s of one constant rate that differ in the dates of their
#' tests and overhauls. A common failure is then found by the first test of any
#' member that it fails. With such dates or with a `diagnostic` share, each
#' cause of a `beta_factor()` has its share of the rate and a repair of its own.
#' A member's availability then differs slightly from that outside the group.
#' @return A dependence model.
#' @seealso [marshall_olkin_life()] and [common_load_reliability()].
#' @concept common cause
#' @concept beta factor
#' @concept copula
#' @examples
#' pair <- parallel_system(1:2)
#' reliability(pair, p = 0.9, dependence = correlated(0.3))
#' reliability(pair, p = 0.9, dependence = frank_copula(2))
#' mttf(system_life(pair, exponential_life(0.001), beta_factor(0.1)))
#' line <- consecutive_system(50, 3)
#' reliability(line, p = 0.9, dependence = markov_dependent(0.2))
#' @name dependence
NULL

new_dependence <- function(class, ...) {
  structure(list(...), class = c(class, "conseck_dependence"))
}

check_rho <- function(rho) {
  check_one(rho, "rho", check_range, -1, 1, "between -1 and 1")
}

#' @rdname dependence
#' @export
correlated <- function(rho) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  new_dependence("correlated", rho = check_rho(rho))
}

#' @rdname dependence
#' @export
frank_copula <- function(alpha) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  rule <- "between -1e4 and 1e4"
  alpha <- check_one(alpha, "alpha", check_range, -1e4, 1e4, rule)
  new_dependence("frank_copula", alpha = alpha)
}

#' @rdname dependence
#' @export
beta_factor <- function(beta, components = NULL, split = "hazard",
                        detected = beta) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  split <- check_choice(split, c("hazard", "probability"), "split")
  labels <- if (is.list(components)) names(components)
  if (!is.null(components)) components <- read_groups(components)
  per_group <- function(x, arg) {
    if (!is.null(components)) {
      x <- values_per_set(x, components, labels, arg, "shape")
    }
    x <- as.vector(check_complete(check_probabilities(x, arg), arg))
    groups <- max(1L, length(components))
    if (!length(x) %in% c(1L, groups)) {
      abort_input("`", arg, "` must be one number, or one for each group.")
    }
    rep_len(x, groups)
  }
  model <- new_dependence(
    "beta_factor", beta = per_group(beta, "beta"), components = components
  )
  # Defaults are left out, as in the objects of version 0.1.0.
  if (split != "hazard") model$split <- split
  if (!missing(detected)) {
    model$detected <- per_group(detected, "detected")
    model <- with_format(model, 4L)
  }
  model
}

detected_beta <- function(model) model[["detected"]] %||% model$beta

read_groups <- function(components) {
  if (!is.list(components)) components <- list(components)
  groups <- read_sets(components, "components")
  members <- unlist(groups)
  if (anyDuplicated(members)) {
    abort_input(
      "The groups overlap in ", format_names(members[duplicated(members)]),
      ". For overlapping causes, use marshall_olkin_life()."
    )
  }
  groups
}

#' @rdname dependence
#' @export
markov_dependent <- function(rho) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  new_dependence("markov_dependent", rho = check_rho(rho))
}

#' @export
rebuild.correlated <- function(x) correlated(x$rho)

#' @export
rebuild.frank_copula <- function(x) frank_copula(x$alpha)

#' @export
rebuild.beta_factor <- function(x) {
  do.call(beta_factor, unclass(x), quote = TRUE)
}

#' @export
rebuild.markov_dependent <- function(x) markov_dependent(x$rho)

dependence_title <- function(x) {
  if (inherits(x, "cause_list")) {
    return(paste(vapply(x$models, dependence_title, ""), collapse = "; "))
  }
  groups <- vapply(
    x$components, \(group) paste0("{", format_some(group), "}"), ""
  )
  paste0(
    "Dependence: ", class(x)[1L], ", ", names(x)[1L], " = ",
    format_some(format(x[[1L]])),
    if (!is.null(x[["detected"]])) {
      paste0(" (", format_some(format(x$detected)), " if detected at once)")
    },
    if (!is.null(x[["split"]])) " of the failure probability",
    if (length(groups) > 0L) paste0(", for ", format_some(groups))
  )
}

dependence_meanings <- c(
  correlated = "Any two components' states have this correlation.",
  frank_copula = "Components tend to fail together if alpha is above 0.",
  beta_factor = "That share of a member's failures takes its whole group.",
  markov_dependent = "Neighbours' states have this correlation.",
  multiple_greek = "Each is the share of failures that take one member more.",
  alpha_factor = "Those shares of failure events take 1, 2, ... members."
)

#' @export
print.conseck_dependence <- function(x, ...) {
  models <- if (inherits(check_dependence_model(x), "cause_list")) x$models
  for (model in models %||% list(x)) {
    meaning <- dependence_meanings[[class(model)[1L]]]
    writeLines(c(dependence_title(model), paste(" ", meaning)))
  }
  invisible(x)
}

check_dependence_model <- function(x) {
  check_object(
    x, "dependence", "conseck_dependence", "a model such as correlated(0.2)"
  )
}

check_dependence <- function(dependence, system) {
  if (is.null(dependence)) {
    return(NULL)
  }
  if (!is_plain_list(dependence)) {
    return(check_dependence_model(dependence))
  }
  models <- check_cause_models(dependence)
  # Merging would lose what is known of the models' uncertainty.
  can_merge <- function(x) {
    inherits(x, "beta_factor") && is.null(attr(x, "uncertain"))
  }
  if (!all(vapply(models, can_merge, NA))) {
    return(cause_list(models))
  }
  groups <- lapply(models, function(x) x$components %||% list(names_of(system)))
  split <- unique(vapply(models, \(x) x[["split"]] %||% "hazard", ""))
  if (length(split) > 1L) abort_input("The models must have the same `split`.")
  merged <- list(gather(models, "beta"), unlist(groups, FALSE), split)
  if (length(gather(models, "detected")) > 0L) {
    merged$detected <- unlist(lapply(models, detected_beta))
  }
  do.call(beta_factor, merged)
}

is_by_shocks <- function(dependence) {
  is.null(dependence) || inherits(dependence, c("beta_factor", "common_causes"))
}
