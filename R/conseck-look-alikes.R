# The page that tells similar functions apart.
# nolint start: line_length_linter. A row of a table cannot be wrapped.

#' Which of the look-alikes to use
#'
#' Some functions have similar names, and answer different questions or assume
#' different things. The same numbers can then give different results.
#'
#' @details
#' | Function | Use it for | By default |
#' | --- | --- | --- |
#' | **Repair** | | |
#' | [repairable_system()] | Constant rates, and a small crew | `repairers = 1`, and `suspend = TRUE`: nothing fails while the system is down. `repair_rate` is a rate: 0.1 means repairs that take 10 on average |
#' | [maintained_system()] | Parts that wear, are tested, or come from a table | `repairers = Inf`, and parts go on failing. The `repair` of a [repairable_component()] is a time: 0.1 means repairs that take 0.1 |
#' | **Bounds** | | |
#' | [consecutive_bounds()] | Comparing the published bounds, or your own | Identical components; every bound, valid there or not |
#' | [best_bounds()] | The tightest valid pair of those | Identical components |
#' | [daus_beiu_bounds()] | A pair that closes in as its `order` rises | Identical components, on an F line |
#' | [reliability_bounds()] | Unequal components, or any other system | Takes a system, and not `n` and `k`. A vector `p` has one value for each component, and is not recycled |
#' | **Windows** | | |
#' | [window_system()] | Parts that work or fail: k failures among any r in a row | A system, for [reliability()] |
#' | [sliding_window()] | Parts with several values: the least sum of r in a row | Not a system: only [output_distribution()] takes it |
#' | **Relays** | | |
#' | [relay_system()] | Stations that work or fail, each with a fixed reach | A system, for [reliability()]; its source never fails |
#' | [relay_line()] | Senders whose reach is random | For [output_distribution()]; its source is the first sender, and may fail |
#' | **F or G** | | |
#' | [k_of_n_system()] | k of n, anywhere | `type = "G"`: it works if k work |
#' | [consecutive_system()] | k in a row | `type = "F"`: it fails if k in a row fail |
#' | [weighted_system()] | A total weight of k | `type = "F"`: it fails if the failed parts weigh k |
#'
#' Every other function with a `type` has `"F"` as its default too.
#'
#' With `repairers = Inf` and `suspend = FALSE`, a `repairable_system()` is the
#' `maintained_system()` of parts with exponential lives and repair times.
#' Printing a system says its assumptions in words.
#' @name look_alikes
#' @seealso [conseck] maps each question to its function.
#' @concept defaults
#' @examples
#' pair <- parallel_system("a", "b")
#' part <- repairable_component(exponential_life(0.01), exponential_life(0.1))
#' unavailability(repairable_system(pair, 0.01, 0.1)) # one repairer
#' unavailability(maintained_system(pair, part)) # one for each part
NULL
# nolint end
