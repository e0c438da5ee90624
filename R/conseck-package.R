# The package's overview page.

#' @section Consecutive systems:
#' A consecutive-k-out-of-n system has n components on a line or a ring. The F
#' kind fails when k in a row have failed, and the G kind works when k in a row
#' work. Start with `vignette("conseck")`.
#'
#' | Question | Use |
#' | --- | --- |
#' | **Exact reliability** | |
#' | Of a line or a ring | [consecutive_system()], then [reliability()] |
#' | For many n, k and p at once | [consecutive_reliability()] |
#' | As a formula in p | [reliability_polynomial()] |
#' | The n, k or p that meets a target | [consecutive_design()] |
#' | **Bounds** | |
#' | The 66 published ones, and yours | [consecutive_bounds()] |
#' | How far off is each? | [error_norm()], [bounds_table()] |
#' | The tightest pair | [best_bounds()], [reliability_bounds()] |
#' | **Arrangements** | |
#' | Which component matters most? | [component_importance()] |
#' | Where should each one go? | [optimize_assignment()] |
#' | **The papers** | |
#' | Their tables, recomputed | [published_table()] |
#' | Where their numbers are wrong | [published_errata()] |
#' | **Relatives** | |
#' | The failures need not touch | [window_system()], [sparse_system()] |
#' | The components are on a grid | [lattice_system()] |
#' | They differ in size or reach | [weighted_system()], [relay_system()] |
#' | Streaks in a sequence of trials | [plongrun()], [patterns] |
#'
#' @section Other systems, and other questions:
#'
#' | Question | Use |
#' | --- | --- |
#' | **What is the system?** | |
#' | Blocks, or a network | [series_system()], [network_system()] |
#' | A fault tree | [fault_tree()], [read_open_psa()] |
#' | Its figures are in a spreadsheet | [component_table()] |
#' | Its parts fail together | [dependence], [multiple_greek()] |
#' | **How does it fail?** | |
#' | By which sets of failures? | [rank_cuts()], [system_signature()] |
#' | Whose fault is it? | [failure_shares()], [joint_importance()] |
#' | **How long does it last?** | |
#' | Without repair | [system_life()], then [life] |
#' | With spares, or shared load | [standby_life()], [load_sharing_life()] |
#' | **How often is it down?** | |
#' | From a table of MTBF and MTTR | [maintained_system()], [availability()] |
#' | With wear, or tests | [repairable_component()], [tested_component()] |
#' | With a small crew | [repairable_system()] |
#' | From a diagram of states | [markov_model()] |
#' | **How much does it deliver?** | |
#' | Against a demand | [output_distribution()], [shortfall()] |
#' | **What should I buy?** | |
#' | For a budget or a target | [optimize_redundancy()] |
#' | And when to replace it? | [optimize_replacement()] |
#' | **How sure is that?** | |
#' | From field data | [as_life()], [observed()], [fit_repairable()] |
#' | To an interval | [uncertainty()] |
#'
#' `vignette("plant")` is a whole study. [look_alikes] tells functions with
#' similar names apart, and [conseck_options] lists the limits and the classes
#' of errors.
#'
#' @section Terms:
#' Each component works or has failed. Its *reliability* `p` is the probability
#' that it works, and its *unreliability* is `q` = 1 - `p`. A system is
#' *coherent* if repairing a component never stops it, as all are but fault
#' trees with negation. Its *availability* is the chance that it works, when it
#' is repaired after each failure. A *life* is a random time to failure, and its
#' mean is the *MTTF*, or mean time to failure.
#'
#' The reliability and the unreliability of a system are its two *tails*. Only
#' the smaller can be held to full precision, so the package computes each
#' directly. The *structure function* \eqn{\phi(x)}{phi(x)} is 1 if the system
#' works and 0 if not, where \eqn{x_i} is 1 if component i works. A *decision
#' diagram* (BDD) holds that function as a graph of yes-or-no questions about
#' the components, from which exact probabilities follow in one pass.
#' @section Other tools:
#' The package does not fit distributions (survival, fitdistrplus and flexsurv
#' do, and [as_life()] takes their fits), quantify event trees, or plan stocks
#' of spares. The packages psych and gsl also have a `reliability()` and a
#' `hazard()`. If one of those is attached later, write `conseck::reliability()`
#' or `conseck::hazard()`.
#' @inheritSection reliability Accuracy
#' @inherit published_table references
#' @seealso [consecutive_system()] and [reliability()] are the place to begin.
#' @concept reliability engineering
#' @examples
#' reliability(consecutive_system(n = 200, k = 3), p = 0.95)
#' @importFrom stats coef confint logLik median nobs quantile simulate vcov
#' @useDynLib conseck, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
