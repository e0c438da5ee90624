# Lists the working states of a system whose components change one at a time,
# layer by layer, as a chain that ends when the system fails.
#
# A state is a row of whole numbers from 0, one for each component.

# Whole numbers below 2^53 that identify a state: the `word` that holds each
# component's number, and its `weight` there.
state_code <- function(sizes) {
  word <- weight <- rep(1, length(sizes))
  for (i in seq_along(sizes)[-1L]) {
    weight[i] <- weight[i - 1L] * sizes[i - 1L]
    is_full <- weight[i] * sizes[i] > 2^53
    word[i] <- word[i - 1L] + is_full
    if (is_full) weight[i] <- 1
  }
  list(word = word, weight = weight)
}

state_words <- function(states, code) {
  t(rowsum(t(states) * code$weight, code$word))
}

state_keys <- function(words) {
  if (ncol(words) == 1L) {
    return(c(words))
  }
  do.call(paste, lapply(seq_len(ncol(words)), \(j) sprintf("%a", words[, j])))
}

# Each set of failures that the system survives is at least one state.
check_working_sets <- function(system, refuse) {
  if (can_count_states(system)) {
    n <- n_components(system)
    sets <- sum(exp(failure_counts(system)$log_works + lchoose(n, 0:n)))
    if (sets > conseck_option("max_queues") + 0.5) refuse()
  }
}

# Work in R on one component of one state counts as this many steps.
steps_per_entry <- 100

# `start` has the `states` at time 0 and their `chances`. `is_up(states)` gives
# a matrix of 1 and 0. `moves(states)` lists each change by the `row` of its
# state, its `component`, the new `value` and the `rate`.
explore_chain <- function(system, sizes, start, is_up, moves, refuse) {
  code <- state_code(sizes)
  works <- function(states) {
    up <- new_scenarios(is_up(states), "p", nrow(states), FALSE)
    system_answers(system, up, logit_question) > 0
  }
  alive <- works(start$states)
  layer <- start$states[alive, , drop = FALSE]
  keys <- state_keys(state_words(layer, code))
  number <- seq_along(keys)
  count <- steps <- 0
  jumps <- list()
  while (nrow(layer) > 0L) {
    move <- moves(layer)
    words <- state_words(layer, code)[move$row, , drop = FALSE]
    at <- cbind(seq_along(move$row), code$word[move$component])
    words[at] <- words[at] + code$weight[move$component] *
      (move$value - layer[cbind(move$row, move$component)])
    after <- state_keys(words)
    new <- which(!duplicated(after) & !after %in% keys)
    steps <- steps + steps_per_entry * (length(new) * ncol(layer) + 1e3) +
      10 * length(keys)
    if (count > conseck_option("max_queues") ||
      steps > conseck_option("max_steps")) {
      refuse()
    }
    from <- count + move$row
    count <- count + nrow(layer)
    layer <- layer[move$row[new], , drop = FALSE]
    layer[cbind(seq_along(new), move$component[new])] <- move$value[new]
    is_working <- if (length(new) > 0L) works(layer) else logical()
    layer <- layer[is_working, , drop = FALSE]
    keys <- c(keys, after[new])
    number <- c(number, (count + cumsum(is_working)) * is_working)
    jumps <- c(jumps, list(
      list(from = from, to = number[match(after, keys)], rate = move$rate)
    ))
  }
  chain <- new_chain(
    as.integer(gather(jumps, "from")), gather(jumps, "to"),
    gather(jumps, "rate"), logical(count),
    start = c(start$chances[alive], numeric(count - sum(alive)))
  )
  at_once <- log(sum(start$chances[alive])) - log(sum(start$chances[!alive]))
  c(chain, list(at_once = at_once))
}

# Components that follow their own `chains`, independently.
product_chain <- function(system, chains, refuse) {
  sizes <- lengths(lapply(chains, .subset2, "down"))
  offset <- cumsum(sizes) - sizes
  down <- gather(chains, "down")
  if (all(vapply(chains, \(chain) any(chain$down), NA))) {
    check_working_sets(system, refuse)
  }
  degree <- unlist(Map(tabulate, lapply(chains, .subset2, "from"), sizes))
  first <- cumsum(degree) - degree + 1L
  to <- gather(chains, "to")
  rate <- gather(chains, "rate") * exp(gather(chains, "log_share"))
  place <- function(states) c(states) + rep(offset, each = nrow(states)) + 1L
  moves <- function(states) {
    at <- place(states)
    jump <- sequence(degree[at], first[at])
    list(
      row = rep(row(states), degree[at]), value = to[jump] - 1L,
      component = rep(col(states), degree[at]), rate = rate[jump]
    )
  }
  starts <- lapply(chains, function(chain) which(chain$start > 0) - 1L)
  if (prod(lengths(starts)) > conseck_option("max_queues")) refuse()
  states <- unname(as.matrix(expand.grid(starts)))
  logs <- matrix(log(gather(chains, "start"))[place(states)], nrow(states))
  explore_chain(
    system, sizes, list(states = states, chances = exp(rowSums(logs))),
    \(states) matrix(1 - down[place(states)], nrow(states)), moves, refuse
  )
}
