# The chains of identical components, whose states are numbers of failures.

# The number of failures that a plain k-out-of-n system survives, or NULL.
tolerated_failures <- function(system) {
  gates <- system[["gates"]]
  is_plain <- length(gates) == 1L && gates[[1L]]$kind == "threshold" &&
    !gates[[1L]]$dual && gates[[1L]]$arity == n_components(system)
  if (is_plain) n_components(system) - gates[[1L]]$k
}

can_lump <- function(system) {
  !is.null(tolerated_failures(system)) || can_count_states(system)
}

# As failure_counts(). A k-out-of-n system needs no diagram, which would have
# k (n - k) nodes.
lumping_counts <- function(system) {
  most <- tolerated_failures(system)
  if (is.null(most)) {
    return(failure_counts(system))
  }
  j <- 0:n_components(system)
  list(
    log_works = log(j <= most), log_fails = log(j > most),
    log_stops = log(j == most + 1)
  )
}

# The working states have 0, 1, ... failures. Those that one more failure can
# stop lead to a failed state each.
lumped_chain <- function(x, absorbing) {
  if (!absorbing && !is_suspended(x)) {
    return(unsuspended_chain(x))
  }
  counts <- lumping_counts(x$system)
  j <- which(counts$log_works > -Inf) - 1L
  failure <- x$failure_rate * (n_components(x$system) - j)
  repair <- function(j) x$repair_rate * pmin(j, x$repairers)
  works <- counts$log_works[j + 1L]
  up <- j + 1L
  last <- length(up)
  edge <- up[counts$log_stops[up + 1L] > -Inf]
  down <- if (!absorbing) last + seq_along(edge)
  new_chain(
    from = c(up[-last], up[-1L], edge, down),
    to = c(
      up[-1L], up[-last], down %||% integer(length(edge)), edge[seq_along(down)]
    ),
    rate = c(
      failure[-last], repair(j[-1L]), failure[edge],
      repair(edge[seq_along(down)])
    ),
    log_share = c(
      diff(works), numeric(last - 1L),
      counts$log_stops[edge + 1L] - works[edge], numeric(length(down))
    ),
    down = seq_len(last + length(down)) > last,
    labels = as.character(c(-j, edge[seq_along(down)]))
  )
}

# Without suspension every number of failures can occur, with the system up
# (state 2 j + 1) or down (state 2 j + 2). `stops` is the chance that it is down
# with j failures and was up before the last.
unsuspended_chain <- function(x) {
  counts <- lumping_counts(x$system)
  n <- n_components(x$system)
  j <- seq_len(n)
  failure <- x$failure_rate * (n - j + 1)
  repair <- x$repair_rate * pmin(j, x$repairers)
  works <- counts$log_works
  fails <- counts$log_fails
  stops <- counts$log_stops[-1L]
  jumps <- data.frame(
    from = 2L * j + rep(c(-1L, -1L, 0L, 1L, 2L, 2L), each = n),
    to = 2L * j + rep(c(1L, 2L, 2L, -1L, -1L, 0L), each = n),
    rate = c(rep(failure, 3L), rep(repair, 3L)),
    log_share = c(
      works[-1L] - works[j], stops - works[j], numeric(2L * n),
      stops - fails[-1L], fails[j] - fails[-1L]
    )
  )
  states <- which(c(rbind(works, fails)) > -Inf)
  jumps <- jumps[jumps$from %in% states & jumps$to %in% states, ]
  down <- states %% 2L == 0L
  failed <- (states - 1L) %/% 2L
  new_chain(
    match(jumps$from, states), match(jumps$to, states), jumps$rate, down,
    jumps$log_share,
    labels = as.character(ifelse(down, failed, -failed))
  )
}

is_suspended <- function(x) x[["suspend"]] %||% TRUE
