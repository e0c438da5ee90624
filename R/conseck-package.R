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
#' | The tightest pair | [best_bounds()] |
#' | For unequal components | [reliability_bounds()] |
#' | **Arrangements** | |
#' | Which component matters most? | [component_importance()] |
#' | Where should each one go? | [optimize_assignment()] |
#' | **Four papers (see References)** | |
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
#' | Which parts cause the stops? | [failure_shares()] |
#' | Which pairs matter together? | [joint_importance()] |
#' | **How long does it last?** | |
#' | Without repair | [system_life()], then [mttf()] |
#' | With parts that are already old | [aged_life()] |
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
#' | How good must the parts be? | [required_reliability()] |
#' | When should one be replaced? | [optimize_replacement()] |
#' | **How sure is that?** | |
#' | Inputs from field data | [as_life()], [observed()], [fit_repairable()] |
#' | An interval for any answer | [uncertainty()] |
#'
#' `vignette("plant")` is a whole study. [look_alikes] tells functions with
#' similar names apart, and [conseck_options] lists the limits and the classes
#' of errors.
#'
#' @section Terms:
#' Each component works or has failed. Its *reliability* `p` is the probability
#' that it works, and its *unreliability* is `q` = 1 - `p`. These two are
#' called the *tails*. A system is *coherent* if repairing a component never
#' stops it. Only a fault tree with negation is not.
#'
#' A *life* is a random time to failure, and its mean is the *MTTF*, or mean
#' time to failure. Data sheets call that the *MTBF*, and the mean time to
#' repair the *MTTR*. The *availability* is the chance of working, for something
#' that is repaired. A *part* is a component with its life, and any repairs and
#' tests. A *system over time* is a system with such parts: a [system_life()],
#' [maintained_system()] or [repairable_system()].
#'
#' A *decision diagram* (BDD) holds a system as a graph of yes-or-no questions
#' about its components, from which exact probabilities follow in one pass. Its
#' size is what limits the systems that can be solved.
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
