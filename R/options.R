#' Options and limits
#'
#' Set these with [options()]. A computation that would pass a limit stops with
#' an error of class `conseck_limit_error` that says what to use instead.
#'
#' | Option | Default | Meaning |
#' | --- | --- | --- |
#' | `conseck.threads` | 2 | Threads for large batches. A forked child uses 1 |
#' | `conseck.simd` | `TRUE` | Use AVX2 where the processor has it |
#' | `conseck.max_components` | 1e7 | Components listed one by one |
#' | `conseck.max_nodes` | 5e6 | Nodes made while a decision diagram is built |
#' | `conseck.max_sets` | 1e6 | Minimal sets listed, of 50 members on average |
#' | `conseck.max_states` | 1e7 | States kept while an arrangement is proven |
#' | `conseck.max_queues` | 2e6 | States of an exact repair chain |
#' | `conseck.max_steps` | 1e10 | Steps of a count, proof, chain or simulation |
#' | `conseck.max_results` | 1e8 | Random draws, or rows of a table of bounds |
#'
#' Results do not depend on the number of threads. With and without SIMD they
#' differ by rounding only.
#'
#' @section Errors:
#' Every error inherits from `conseck_error`, as `conseck_input_error` or
#' `conseck_limit_error`. Warnings inherit from `conseck_warning`.
#' @name conseck_options
#' @examples
#' old <- options(conseck.max_components = 100)
#' try(component_names(consecutive_system(1000, 2)))
#' options(old)
NULL

option_defaults <- list(
  threads = 2, simd = TRUE, max_components = 1e7, max_nodes = 5e6,
  max_sets = 1e6, max_states = 1e7, max_queues = 2e6, max_steps = 1e10,
  max_results = 1e8
)

session <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  session$pid <- Sys.getpid()
}

.onUnload <- function(libpath) {
  library.dynam.unload("conseck", libpath)
}

conseck_option <- function(name) {
  option <- paste0("conseck.", name)
  value <- getOption(option)
  if (is.null(value)) {
    return(option_defaults[[name]])
  }
  label <- paste0("options(", option, ")")
  if (name == "simd") {
    return(check_flag(value, label))
  }
  if (!is.numeric(value) || length(value) != 1L || !isTRUE(value >= 1)) {
    abort_input("`", label, "` must be 1 or more, not ", describe(value), ".")
  }
  value
}

# The one list that every C routine takes. OpenMP's threads do not survive a
# fork, so a child process runs alone.
c_args <- function(...) {
  forked <- Sys.getpid() != session$pid
  threads <- if (forked) 1 else min(conseck_option("threads"), 1024)
  c(list(threads = threads, simd = conseck_option("simd")), ...)
}

uses_tuned_path <- function() .Call(C_tuned_path, c_args())

check_component_count <- function(n) {
  if (n > min(conseck_option("max_components"), .Machine$integer.max)) {
    abort_limit(
      paste("This needs a list of", counted(n, "component")), "max_components",
      "The reliability of like components in a row needs none."
    )
  }
  n
}

check_result_size <- function(count) {
  if (count > conseck_option("max_results")) {
    abort_limit(
      paste("The result would have", counted(count, "value")), "max_results",
      "Ask for it in parts."
    )
  }
  count
}
