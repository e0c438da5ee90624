# A component or a group that the user describes as a Markov chain.

#' A Markov model
#'
#' For what the other models cannot say: a rebuild that may fail, a spare that
#' two units share, or failures whose order matters. List the states that the
#' equipment can be in, the constant rate of each transition between them, and
#' the states in which it works.
#'
#' The model is a [life], which ends when it first leaves the `up` states. It
#' also has an [availability()], and can be a part of a [maintained_system()].
#' The relative error stays below 1e-8, however far apart the rates are. Rates
#' of the same transition add up.
#'
#' @param transitions A data frame, or the path of a CSV or Excel file, with the
#'   columns `from`, `to` and `rate`. A column `error factor` makes the rates
#'   [uncertain()]. Rows with equal rates and factors are drawn together.
#'   `rate` may also be a list, to hold [observed()] rates. The rates keep their
#'   own unit of time. Give them per hour if the model is to stand beside parts
#'   from a file or a [component_table()], whose times are in hours.
#' @param up The names of the states in which it works.
#' @param start The state at time 0, or the chances of the states, by name. The
#'   default is the first `from`.
#' @return A life that has an availability.
#' @seealso [state_probabilities()] gives the chance of each state, and
#'   [transition_rates()] the matrix.
#' @concept state diagram
#' @concept RAID
#' @concept dynamic fault tree
#' @examples
#' # Two mirrored disks. One rebuild in 300 meets a bad sector.
#' mirror <- markov_model(data.frame(
#'   from = c("both", "one", "one"), to = c("one", "both", "lost"),
#'   rate = c(2e-6, (299 / 300) / 35, 1e-6 + (1 / 300) / 35)
#' ), up = c("both", "one"))
#' unreliability(mirror, t = 8760)
#'
#' # Two pumps, A and B, share one cold spare, and both lines must run.
#' shared <- markov_model(data.frame(
#'   from = c("spare free", "spare free", "spare at A", "spare at B"),
#'   to = c("spare at A", "spare at B", "stopped", "stopped"),
#'   rate = c(0.001, 0.002, 0.001 + 0.002, 0.001 + 0.001)
#' ), up = c("spare free", "spare at A", "spare at B"))
#' mttf(shared)
#'
#' # A priority AND: harm is done only if the guard fails before the motor.
#' priority <- markov_model(data.frame(
#'   from = c("ok", "ok", "no guard"), to = c("no guard", "safe stop", "harm"),
#'   rate = c(1e-4, 1e-3, 1e-3)
#' ), up = c("ok", "no guard", "safe stop"))
#' unreliability(priority, t = c(1000, Inf))
#' @export
markov_model <- function(transitions, up, start = NULL) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  jumps <- read_transitions(check_given(transitions, "transitions"))
  states <- unique(c(rbind(jumps$from, jumps$to)))
  check_state_spellings(states)
  up <- match_states(as_names(check_given(up, "up"), "up"), states, "up")
  with_format(new_life(
    "markov_model",
    transitions = list2DF(jumps), up = states[sort(unique(up))],
    start = read_start(start %||% states[1L], states)
  ))
}

read_transitions <- function(x) {
  if (is.data.frame(x)) x <- with_plain_cells(x, "rate")
  table <- user_table(x, "transitions", "from, to and rate")
  to <- find_column(table, "to")
  rates <- rates_with_errors(table, find_column(table, "failure_rate"))
  jumps <- list(
    from = column_names(table, find_column(table, "from")),
    to = column_names(table, to),
    rate = check_rates(list_to_vector(rates, "rate"), "transitions$rate")
  )
  for (i in utils::head(which(jumps$from == jumps$to), 1L)) {
    abort_input(
      cell_place(table, to, i), " leads from ", format_names(jumps$to[i]),
      " to itself, which changes nothing. Leave it out."
    )
  }
  jumps
}

check_state_spellings <- function(states) {
  key <- spelling_key(states)
  for (i in utils::head(which(duplicated(key) & nchar(key) > 1L), 1L)) {
    abort_input(
      "The states ", format_spellings(states[match(key[i], key)], states[i]),
      " look like one. Spell them alike, or make them differ more."
    )
  }
}

match_states <- function(names, states, arg) {
  if (length(names) == 0L) abort_input("`", arg, "` must name a state.")
  found <- match(names, states)
  if (anyNA(found)) {
    abort_input(
      "`", arg, "` has the state ", format_names(names[is.na(found)]),
      ", which no transition names.", spelling_hint(names[is.na(found)], states)
    )
  }
  found
}

# Chances that are named by their states.
read_start <- function(start, states) {
  if (is.null(names(start)) || !is.numeric(start)) {
    if (length(start) != 1L) {
      abort_input("`start` must be one state, or chances named by state.")
    }
    start <- stats::setNames(1, as_names(start, "start"))
  }
  at <- match_states(as_names(names(start), "start"), states, "start")
  start <- stats::setNames(check_shares(start, "start"), states[at])
  check_distinct_rows(start, "start")
}

#' @export
rebuild.markov_model <- function(x) markov_model(x$transitions, x$up, x$start)

states_of <- function(x) unique(c(rbind(x$transitions$from, x$transitions$to)))

#' @export
is_repairable.markov_model <- function(x) TRUE

#' @export
life_lines.markov_model <- function(life) {
  c(
    paste0(
      "Markov model: ", counted(length(states_of(life)), "state"), ", ",
      counted(nrow(life$transitions), "transition")
    ),
    paste("  Up in:    ", format_some(life$up)),
    paste("  Starts in:", format_some(names(life$start)))
  )
}

#' @export
chain_of.markov_model <- function(x, absorbing, queues = FALSE, ...) {
  states <- states_of(x)
  jumps <- x$transitions[x$transitions$rate > 0, ]
  start <- numeric(length(states))
  start[match(names(x$start), states)] <- x$start
  chain <- new_chain(
    match(jumps$from, states), match(jumps$to, states), jumps$rate,
    !states %in% x$up, start = start, labels = states
  )
  if (absorbing) until_down(chain) else if (queues) chain else reached(chain)
}

#' @export
curves_of.markov_model <- function(life) {
  first_passage_curves(chain_of(life, TRUE))
}

#' @export
availability_of.markov_model <- function(x) {
  chain_availability(chain_of(x, FALSE))
}

#' @export
is_restored.markov_model <- function(x) {
  any(!x$transitions$from %in% x$up & x$transitions$to %in% x$up)
}
