# The package's options, limits and state within one R process.

#' Options and limits
#'
#' Set these with [options()]. A computation that would pass a limit stops with
#' an error of class `conseck_limit_error` that says what to use instead.
#'
#' | Option | Default | Meaning |
#' | --- | --- | --- |
#' | `conseck.threads` | 2 | Threads for large batches |
#' | `conseck.simd` | `TRUE` | Use AVX2 where the processor has it |
#' | `conseck.max_components` | 1e7 | Components listed one by one |
#' | `conseck.max_nodes` | 5e6 | Nodes of a diagram, or states of an automaton |
#' | `conseck.max_sets` | 1e6 | Minimal sets listed, of 50 members on average |
#' | `conseck.max_states` | 1e7 | States kept to prove an optimum |
#' | `conseck.max_queues` | 2e6 | States of a chain of repair or shared load |
#' | `conseck.max_steps` | 1e10 | Steps of a count, proof, chain or simulation |
#' | `conseck.max_results` | 1e8 | Random draws, or values in a result |
#' | `conseck.max_bytes` | 5e7 | Size of a table's or a model's files |
#'
#' No more threads are used than the environment variables `OMP_NUM_THREADS` and
#' `OMP_THREAD_LIMIT` allow, and a forked child, as in [parallel::mclapply()],
#' uses one. Results do not depend on the number of threads. With and without
#' SIMD they differ by rounding only.
#'
#' What was worked out for the last 64 objects is kept for further questions, up
#' to 100 MB beside the largest of them. A changed limit applies to those too.
#'
#' @section Errors:
#' Every error inherits from `conseck_error`, as `conseck_input_error` or
#' `conseck_limit_error`. Warnings inherit from `conseck_warning`.
#' @name conseck_options
#' @seealso [reliability()] states the accuracy.
#' @concept threads
#' @concept limits
#' @examples
#' old <- options(conseck.max_components = 100)
#' try(component_names(consecutive_system(1000, 2)))
#' options(old)
NULL

# The defaults of `threads` and `simd` are in src/glue.c, which reads them.
option_defaults <- list(
  max_components = 1e7, max_nodes = 5e6,
  max_sets = 1e6, max_states = 1e7, max_queues = 2e6, max_steps = 1e10,
  max_results = 1e8, max_bytes = 5e7
)

option_names <- vapply(
  c("threads", "simd", names(option_defaults)), \(x) paste0("conseck.", x), ""
)

limit_options <- stats::setNames(nm = option_names[names(option_defaults)])

session <- new.env(parent = emptyenv())
session$rebuilding <- FALSE

# OpenMP's threads do not survive a fork, and a child that waits for them hangs.
# C notices a fork that comes after loading, and is told here of an earlier one.
.onLoad <- function(libname, pkgname) {
  is_child <- get0("isChild", asNamespace("parallel"), inherits = FALSE)
  forked <- is.function(is_child) && isTRUE(is_child())
  .Call(C_note_process, list(forked = forked))
}

.onUnload <- function(libpath) {
  library.dynam.unload("conseck", libpath)
}

conseck_option <- function(name) {
  option <- option_names[[name]]
  value <- getOption(option)
  if (is.null(value)) {
    return(option_defaults[[name]])
  }
  label <- paste0("options(", option, ")")
  if (name == "simd") {
    return(check_flag(value, label))
  }
  if (is.numeric(value)) value <- check_numeric(value, label)
  if (!is.numeric(value) || length(value) != 1L || !isTRUE(value >= 1)) {
    abort_input("`", label, "` must be 1 or more, not ", describe(value), ".")
  }
  value
}

# The `threads` that a large batch would use, and whether `simd` is in use.
processor_use <- function() .Call(C_processor_use, list())

check_component_count <- function(n) {
  if (n > min(conseck_option("max_components"), .Machine$integer.max)) {
    abort_limit(
      paste("This needs a list of", counted(n, "component")), "max_components",
      "The reliability of identical components in a row needs none."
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
