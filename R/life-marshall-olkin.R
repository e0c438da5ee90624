# The life of a system whose components are failed by shocks.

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
#' @param rates One rate for all shocks, or one for each. Named rates, or a
#'   table of them, are matched to the names of `shocks`. A shock without a name
#'   that hits one component goes by that component's name.
#' @inherit system_life return
#' @seealso [beta_factor()] is the simpler model of a common cause. [life] lists
#'   the questions.
#' @concept common cause
#' @examples
#' pair <- marshall_olkin_life(
#'   parallel_system("a", "b"), list("a", "b", c("a", "b")), c(1, 2, 0.1)
#' )
#' mttf(pair)
#' @export
marshall_olkin_life <- function(system, shocks, rates) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  check_coherent(check_system(system), "a life")
  labels <- names(check_given(shocks, "shocks"))
  shocks <- read_sets(shocks, "shocks")
  match_names(unlist(shocks), system, "shocks")
  check_given(rates, "rates")
  rates <- values_per_set(rates, shocks, labels, "rates", "failure_rate")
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

#' @export
rebuild.marshall_olkin_life <- function(x) {
  marshall_olkin_life(x$system, x$shocks, x$rates)
}

#' @export
is_repairable.marshall_olkin_life <- function(x) FALSE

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
curves_of.marshall_olkin_life <- function(life) {
  shocks <- life$shocks[life$rates > 0]
  hit <- find_components(unlist(shocks), life$system)
  hits <- unname(split(hit, rep(seq_along(shocks), lengths(shocks))))
  composite_curves(
    model_structure(shock_model(life$system, hits)),
    life_columns(lapply(life$rates[life$rates > 0], exponential_life))
  )
}
