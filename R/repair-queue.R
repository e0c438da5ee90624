# Which parts share the repairers, and in what order they are served.

# Whether a part waits for a maintained system's repairers. Any other has its
# own, whose work is already in its availability.
waits_for_repairer <- function(part) UseMethod("waits_for_repairer")

#' @export
waits_for_repairer.default <- function(part) FALSE

#' @export
waits_for_repairer.repairable_component <- function(part) TRUE

is_queued <- function(x) vapply(x$parts, \(part) waits_for_repairer(part), NA)

shares_repairers <- function(x) {
  x$repairers < mean(is_queued(x)) * n_components(x$system) - 0.5
}

# The same model as a repairable_system(), or NULL if it is not one. That needs
# parts that start up, and have a chain of just the two states up and down.
as_repairable <- function(x) {
  if (!is.null(x$dependence) || !all(is_queued(x))) {
    return(NULL)
  }
  rates <- matrix(0, 2L, length(x$parts))
  for (i in seq_along(x$parts)) {
    chain <- chain_of(x$parts[[i]], FALSE)
    if (!identical(chain$from, 1:2) || !identical(chain$start, c(1, 0)) ||
      !identical(chain$down, c(FALSE, TRUE))) {
      return(NULL)
    }
    rates[, i] <- chain$rate * exp(chain$log_share)
  }
  repairable_system(
    x$system, rates[1L, ], rates[2L, ], x$repairers,
    suspend = FALSE, priority = x[["priority"]], interrupt = interrupts(x)
  )
}

check_repairers <- function(x) {
  if (identical(x, Inf)) Inf else check_count(x, "repairers")
}

# Both fields are left out at their defaults, as in objects before format 4.
with_repair_order <- function(x, priority, interrupt) {
  refuse_uncertain(priority, "priority")
  if (!is.null(priority)) x$priority <- read_priority(priority, x$system)
  if (check_flag(interrupt, "interrupt")) x$interrupt <- TRUE
  if (is.null(priority) && !interrupts(x)) x else with_format(x, 4L)
}

interrupts <- function(x) x[["interrupt"]] %||% FALSE

read_priority <- function(priority, system) {
  if (is.character(priority) && length(priority) == 1L) {
    if (!priority %in% c("key", "Key", "KEY")) {
      abort_input(
        "`priority` must be \"key\" or a number for each component, not ",
        describe(priority), "."
      )
    }
    return("key")
  }
  n <- n_components(system)
  if (is.character(priority) && all(priority %in% names_of(system))) {
    abort_input(
      "`priority` must give each component a number, not list their names. ",
      "For this order, use priority = ",
      call("setNames", seq_along(priority), priority), "."
    )
  }
  if (is.atomic(priority) && is.null(names(priority)) &&
    length(priority) != n) {
    abort_input(
      "The system has ", counted(n, "component"), ", but `priority` has ",
      length(priority), ". Give a number for each, the lowest to be repaired ",
      "first, or \"key\"."
    )
  }
  check <- function(x, arg) {
    check_complete(check_range(x, arg, -Inf, Inf, "a number"), arg)
  }
  ranks <- numbers_per_component(priority, system, "priority", check, "number")
  rep_len(as.numeric(ranks), n)
}

# A table of rates has always meant first come, first served, whatever else it
# holds.
warn_of_unused_priority <- function(x, rates) {
  if (!is.data.frame(rates) || x$repairers >= n_components(x$system)) {
    return()
  }
  table <- quietly(labelled_table(rates, "failure_rate", names_of(x$system)))
  if ("priority" %in% column_quantities(table)) {
    warn(
      "The table's priorities are not used. Give the table as `priority` too, ",
      "or say `priority = NULL` for first come, first served."
    )
  }
}

# The `repair_order` of src/markov/repair_queue.h, without what cannot matter:
# any order if nobody waits, and "key" before the system's first failure.
repair_order <- function(x, to_first_failure = FALSE) {
  n <- check_component_count(n_components(x$system))
  priority <- if (x$repairers < n) x[["priority"]]
  key_first <- identical(priority, "key") && !to_first_failure
  is_ranked <- is.numeric(priority) && any(priority != priority[1L])
  list(
    repairers = min(x$repairers, n), priority = if (is_ranked) priority,
    key_first = key_first, interrupt = interrupts(x) && (key_first || is_ranked)
  )
}

is_first_come <- function(order) is.null(order$priority) && !order$key_first

# The assumptions of repair, in words. `suspend` is whether components stop
# failing with the system.
repairer_lines <- function(x, suspend) {
  has_queue <- x$repairers < Inf
  c(
    paste(
      "  Repairers:   ",
      if (has_queue) format_count(x$repairers) else "one for every failure"
    ),
    if (has_queue) repair_order_lines(x),
    if (suspend) "  Nothing fails while the system is down." else
      "  Components go on failing while the system is down."
  )
}

repair_order_lines <- function(x) {
  priority <- x[["priority"]]
  if (is.null(priority)) {
    return("  Repair order: first come, first served")
  }
  c(
    paste("  Repair order:", if (is.numeric(priority)) {
      paste0("lowest priority number first (", format_rates(priority), ")")
    } else {
      "first those whose repair alone restarts the system"
    }),
    if (interrupts(x)) "  A more urgent repair interrupts one under way." else
      "  A repair under way is never interrupted."
  )
}
