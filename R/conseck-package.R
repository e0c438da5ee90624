# The package's overview page.

#' @section Terms:
#' Each component works or has failed. Its *reliability* `p` is the probability
#' that it works, and its *unreliability* is `q` = 1 - `p`. Every system here is
#' *coherent*: repairing a component never stops a working system. A *life* is a
#' random time to failure, and its mean is the *MTTF*, or mean time to failure.
#'
#' The reliability and the unreliability of a system are its two *tails*. Only
#' the smaller can be held to full precision, so the package computes each
#' directly. The *structure function* \eqn{\phi(x)}{phi(x)} is 1 if the system
#' works and 0 if not, where \eqn{x_i} is 1 if component i works. A *decision
#' diagram* (BDD) holds that function as a graph of yes-or-no questions about
#' the components, from which exact probabilities follow in one pass.
#'
#' @section Which function answers my question:
#'
#' | Question | Use |
#' | --- | --- |
#' | How do I describe a line or ring? | [consecutive_system()] |
#' | Its relatives? | [window_system()], [multi_run_system()], |
#' | | [lattice_system()], [weighted_system()], [relay_system()] |
#' | Any other system? | [series_system()], [path_system()], |
#' | | [network_system()], [fault_tree()], [read_open_psa()] |
#' | How likely is it to work? | [reliability()], [unreliability()] |
#' | My values are in a spreadsheet | [component_tables] |
#' | For many n, k and p at once? | [consecutive_reliability()] |
#' | How good must the components be? | [consecutive_design()], |
#' | | [required_reliability()] |
#' | Which component matters most? | [component_importance()] |
#' | Where should each component go? | [optimize_assignment()] |
#' | How can it fail? | [minimal_cuts()], [rank_cuts()], [system_signature()], |
#' | | [survival_signature()] |
#' | How long will it last? | [system_life()], then [life] |
#' | With spares? | [standby_life()] |
#' | With common causes? | [dependence], [marshall_olkin_life()] |
#' | Under one load? | [common_load_reliability()] |
#' | With repair? | [repairable_system()], [repairable_standby()], |
#' | | [availability()], [estimate_availability()] |
#' | What do my field data say? | [fit_repairable()], [as_life()] |
#' | Which bound is tightest? | [best_bounds()], [consecutive_bounds()] |
#' | And for unequal components? | [reliability_bounds()] |
#' | Are the papers' tables right? | [published_table()], [published_errata()] |
#' | How likely is a streak? | [plongrun()], [pwaiting()] |
#' | How long until a pattern, or how often? | [waiting], [occurrences] |
#'
#' Start with `vignette("conseck")`. [conseck_options] lists the limits and the
#' classes of errors.
#' @inheritSection reliability Accuracy
#' @inherit published_table references
#' @seealso [consecutive_system()] and [reliability()] are the place to begin.
#' @concept reliability engineering
#' @examples
#' reliability(consecutive_system(n = 200, k = 3), p = 0.95)
#' @importFrom stats coef confint logLik median nobs quantile simulate vcov
#' @useDynLib conseck, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
