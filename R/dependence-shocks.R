# Common causes as shocks: a component works until a shock that hits it occurs.
# The shocks are independent, so they are the components of another diagram.

# `hits` lists the components that each shock fails.
shock_model <- function(system, hits) {
  key <- list(system, hits)
  diagram <- cached_diagram(key) %||%
    remember_diagram(key, build_shock_diagram(system, hits))
  c(diagram, list(limit = conseck_option("max_nodes")))
}

# Each shock is asked about just before the first component that it hits.
build_shock_diagram <- function(system, hits) {
  model <- diagram_model(system)
  shock <- rep(seq_along(hits), lengths(hits))
  level <- match(unlist(hits) - 1L, model$order)
  by_level <- order(level, -lengths(hits)[shock])
  order <- unique(shock[by_level])
  built <- ask_model(C_shock_diagram, model = model, system, list(
    shocks = match(shock[by_level], order) - 1L,
    sizes = tabulate(level, model$n), n = length(hits)
  ))
  c(built, list(n = length(hits), order = order - 1L))
}

beta_factor_structure <- function(dependence, system) {
  n <- n_components(system)
  beta <- dependence$beta
  groups <- lapply(dependence$components, match_names, system, "components")
  if (length(groups) == 0L || length(groups[[1L]]) == n) {
    return(one_cause_structure(beta, system))
  }
  # Every component has a shock of its own, and each group a common one.
  own <- rep(1, n)
  own[unlist(groups)] <- rep(1 - beta, lengths(groups))
  log_share <- log(c(own, beta))
  source <- c(seq_len(n), vapply(groups, min, 0L))
  shocks <- independent_structure(shock_model(system, c(seq_len(n), groups)))
  shared <- function(logs) {
    logs <- logs[, pmin(source, ncol(logs)), drop = FALSE]
    scaled_logs(logs, rep(log_share, each = nrow(logs)))
  }
  logits <- function(x) {
    for (group in if (ncol(x) > 1L) groups) {
      like_margins(x[, group, drop = FALSE], "A beta_factor() group")
    }
    logit_of_cumulative(shared(log_cumulative(x)))
  }
  list(
    logit = function(x) shocks$logit(logits(x)),
    log_hazard = function(x, rates) shocks$log_hazard(logits(x), shared(rates))
  )
}

# No share of an infinite hazard is still none.
scaled_logs <- function(logs, log_share) {
  replace(logs + log_share, which(rep_len(log_share, length(logs)) == -Inf), -Inf)
}

# A cause that fails everything is in series with the system, which keeps its
# own kernels.
one_cause_structure <- function(beta, system) {
  alone <- independent_structure(system_model(system))
  own <- function(x) {
    margins <- cbind(like_margins(x, "A beta_factor() group"))
    logit_of_cumulative(scaled_logs(log_cumulative(margins), log1p(-beta)))
  }
  if (isTRUE(system_model(system)$root == 1L)) {
    return(alone)
  }
  list(
    logit = function(x) {
      common <- scaled_logs(log_cumulative(x[, 1L]), log(beta))
      logit_of_cumulative(log_add(common, log_cumulative(alone$logit(own(x)))))
    },
    log_hazard = function(x, rates) {
      rates <- rates[, 1L, drop = FALSE]
      log_add(
        scaled_logs(c(rates), log(beta)),
        alone$log_hazard(own(x), scaled_logs(rates, log1p(-beta)))
      )
    }
  )
}

#' The life of a system under shocks
#'
#' Marshall and Olkin's model: shocks come independently at constant rates, and
#' each fails a set of components at once. A set \eqn{A} of components survives
#' with probability
#' \deqn{\exp\left(-t \sum_{S \cap A \ne \emptyset} \lambda_S\right).}{
#' exp(-t * the sum of the rates of the shocks that hit A).}
#' A component's own failures are a shock that hits it alone. One that no shock
#' hits never fails.
#'
#' @inheritParams component_names
#' @param shocks A list of vectors of component names.
#' @param rates One rate for all shocks, or one for each.
#' @inherit system_life return
#' @inherit series_system references
#' @examples
#' pair <- marshall_olkin_life(
#'   parallel_system("a", "b"), list("a", "b", c("a", "b")), c(1, 2, 0.1)
#' )
#' mttf(pair)
#' @export
marshall_olkin_life <- function(system, shocks, rates) {
  check_system(system)
  shocks <- read_sets(shocks, "shocks")
  match_names(unlist(shocks), system, "shocks")
  rates <- as.vector(check_rates(rates, "rates"))
  if (!length(rates) %in% c(1L, length(shocks))) {
    abort_input(
      "There are ", counted(length(shocks), "shock"), ", but `rates` has ",
      counted(length(rates), "value"), ". Give one for all, or one for each."
    )
  }
  if (all(rates == 0)) abort_input("At least one of `rates` must be positive.")
  new_life(
    "marshall_olkin_life",
    system = system, shocks = shocks, rates = rep_len(rates, length(shocks))
  )
}

check_rates <- function(x, arg) {
  x <- check_complete(check_not_negative(x, arg), arg)
  rule <- "0, or between 1e-100 and 1e100"
  check_range(replace(x, x == 0, 1), arg, 1e-100, 1e100, rule)
  x
}

#' @export
rebuild.marshall_olkin_life <- function(x) {
  marshall_olkin_life(x$system, x$shocks, x$rates)
}

#' @export
life_lines.marshall_olkin_life <- function(life) {
  c(
    paste("Life of:", system_title(life$system)),
    paste0(
      "  ", counted(length(life$shocks), "shock"), " at the rates ",
      format_some(vapply(life$rates, format, ""))
    )
  )
}

#' @export
law_of.marshall_olkin_life <- function(life) {
  shocks <- life$shocks[life$rates > 0]
  hit <- match(unlist(shocks), names_of(life$system))
  hits <- unname(split(hit, rep(seq_along(shocks), lengths(shocks))))
  composite_law(
    independent_structure(shock_model(life$system, hits)),
    lapply(1 / life$rates[life$rates > 0], weibull_law, shape = 1, location = 0)
  )
}
