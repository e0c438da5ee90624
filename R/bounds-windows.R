# Bounds for a window system that need neither its automaton nor its BDD.
#
# Call a stretch clear if none of its windows has k marked components: failed
# ones for an F system, and working ones for a G system. Disjoint stretches are
# independent, so the product of their chances of being clear is an upper bound
# on the whole being clear. Stretches that overlap are positively associated, so
# the product over some that hold every window is a lower bound.

# The logs of the cumulative hazards -log P(clear) of those two products.
window_hazards <- function(gate, one) {
  marked <- one
  if (!gate$dual && one$arg == "logit") marked$x <- -one$x
  if (!gate$dual) marked$arg <- switch(one$arg, p = "q", q = "p", "logit")
  logits <- range(logit_of(marked))
  hazards <- c(
    overlapping = iid_cover_hazard(gate, logits[1L]),
    disjoint = iid_packing_hazard(gate, logits[2L])
  )
  if (logits[1L] == logits[2L]) {
    return(hazards)
  }
  # Making every component the worst, or the best, is crude if they differ much.
  own <- unequal_hazards(gate, marked)
  c(min(hazards[1L], own[1L]), max(hazards[2L], own[2L]))
}

# Of a line of n <= 2r identical components, whose logit of being unmarked is
# `logit`.
iid_stretch_hazard <- function(gate, n, logit) {
  if (n < gate$r) {
    return(-Inf)
  }
  gate[c("arity", "dual")] <- list(check_component_count(n), TRUE)
  scenario <- new_scenarios(logit, "logit", 1L, TRUE)
  log_cumulative(
    model_answers(scan_model(gate), scenario, logit_question)
  )
}

# A stretch of 2r holds r + 1 windows.
iid_cover_hazard <- function(gate, logit) {
  windows <- gate$arity - if (gate$circular) 0 else gate$r - 1
  held <- min(gate$r + 1, gate$arity - gate$r + 1)
  log_add(
    log(windows %/% held) + iid_stretch_hazard(gate, gate$r + held - 1, logit),
    iid_stretch_hazard(gate, gate$r + windows %% held - 1, logit)
  )
}

iid_packing_hazard <- function(gate, logit) {
  size <- min(2 * gate$r, gate$arity)
  log_add(
    log(gate$arity %/% size) + iid_stretch_hazard(gate, size, logit),
    iid_stretch_hazard(gate, gate$arity %% size, logit)
  )
}

# From the number of marks in single windows. To limit the work on a long line,
# several neighbouring windows are replaced by their union.
unequal_hazards <- function(gate, marked) {
  n <- gate$arity
  hazard <- function(x, starts, width) {
    log_sum_exp(log_cumulative(.Call(C_stretch_logits, list(
      x = x, given = given_codes[[marked$arg]], starts = as.numeric(starts),
      width = width, k = gate$k
    ))))
  }
  if (n * gate$k > conseck_option("max_steps") / 10) {
    return(c(Inf, -Inf))
  }
  group <- min(ceiling(n * gate$r * gate$k / 2e8), gate$r, n - gate$r + 1)
  width <- gate$r + group - 1
  x <- c(marked$x, if (gate$circular) marked$x[seq_len(gate$r - 1)])
  last <- length(x) - width
  c(
    hazard(x, unique(c(seq(0, last, by = group), last)), width),
    hazard(x, seq(0, n - gate$r, by = gate$r), gate$r)
  )
}

# The lower and the upper bound for `one` scenario.
window_bounds <- function(gate, one) {
  hazards <- if (anyNA(one$x)) c(NA, NA) else unname(window_hazards(gate, one))
  clear <- logit_of_cumulative(as.numeric(hazards))
  order <- if (gate$dual) 1:2 else 2:1
  logit <- if (gate$dual) clear else -rev(clear)
  list(
    bound = c("overlapping stretches", "disjoint stretches")[order],
    side = c("lower", "upper"), value = stats::plogis(logit),
    unreliability = stats::plogis(-logit)
  )
}

# The same as bounds of reliability_bounds(), for all the scenarios.
stretch_bounds <- function(gate, scenarios) {
  rows <- scenario_rows(scenarios)
  pairs <- lapply(seq_len(nrow(rows)), function(i) {
    window_bounds(gate, new_scenarios(rows[i, ], scenarios$arg, 1L, FALSE))
  })
  names <- window_bounds(gate, list(x = NA))
  lapply(1:2, function(side) {
    of_side <- function(field) vapply(pairs, \(pair) pair[[field]][side], 0)
    list(
      bound = names$bound[side], side = names$side[side],
      value = of_side("value"), unreliability = of_side("unreliability")
    )
  })
}
