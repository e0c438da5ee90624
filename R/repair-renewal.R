# Solves the renewal equation of a component with any life and repair.
#
# Write * for convolution, f and R for the life's density and reliability, and
# c for the density of a whole cycle, up and down. Repairs end at the rate
#   m = c + c * c + c * c * c and so on,
# failures come at the rate v = f + m * f, and
#   A = R + m * R,    U = v * (the chance that a repair is still going on).
# The sum is doubled in length until the chance of so many cycles by time t,
# which bounds the rest, is negligible beside both A and U. The two are found
# apart, so A + U = 1 checks them. Functions are kept as the terms of
# life-standby-convolution.R.

# Each convolution smooths the kinks, so only the earliest and the latest,
# where a support may end, need marking.
most_renewal_kinks <- 40L
most_renewal_doublings <- 24L

# A sum of terms as one tabulated term, or none if all start too late. It is the
# density of the ends of the `cycles` with these numbers.
merged_term <- function(terms, grid, cycles) {
  terms <- Filter(function(term) term$start < grid$horizon, terms)
  if (length(terms) == 0L) {
    return(list())
  }
  start <- min(gather(terms, "start"))
  terms <- lapply(terms, \(term) replace(term, "start", term$start - start))
  kinks <- sort(unlist(lapply(terms, \(term) term$start + c(0, term$breaks))))
  kinks <- distinct_breaks(
    utils::head(unique(kinks), 390L), grid$horizon - start
  )
  most <- most_renewal_kinks
  peaks <- new_peaks(
    c(outer(cycles, grid$peaks[, 1L])) - start,
    c(outer(sqrt(cycles), grid$peaks[, 2L]))
  )
  tabulated(list(new_term(
    start, function(u) terms_at(terms, u),
    c(utils::head(kinks, most), utils::tail(kinks, 4L)), peaks
  )), grid)
}

delayed <- function(terms, by) {
  lapply(terms, function(term) replace(term, "start", term$start + by))
}

# The tables for one cycle.
renewal_tables <- function(life, repair, grid) {
  own <- lapply(unit_terms(life, TRUE)[1:2], tabulated, grid)
  if (is.list(repair)) {
    repair <- curves_of(repair)
    quartiles <- times_at(repair, quartile_logits)
    mend <- lapply(unit_terms(repair, TRUE)[1:2], tabulated, grid)
    cycle <- convolved(own$density, mend$density, grid)
    going_on <- mend$survival
  } else {
    quartiles <- rep(repair, 3L)
    cycle <- delayed(own$density, repair)
    going_on <- if (repair > 0) {
      tabulated(list(new_term(0, \(u) log(u < repair), repair)), grid)
    }
  }
  peaks <- life$peaks %||% matrix(0, 0L, 2L)
  grid$peaks <- cbind(
    peaks[, 1L] + quartiles[2L],
    sqrt(peaks[, 2L]^2 + (quartiles[3L] - quartiles[1L])^2)
  )
  cycle <- merged_term(cycle, grid, 1)
  c(own, list(
    k = 1, grid = grid, going_on = going_on, power = cycle, ends = cycle,
    one = tabulated(list(new_term(0, function(u) 0 * u, NULL)), grid)
  ))
}

# `power` is the density of k cycles, and `ends` the sum m up to that.
with_twice_the_cycles <- function(tables) {
  grid <- tables$grid
  later <- convolved(tables$power, tables$ends, grid)
  tables$k <- 2 * tables$k
  tables$ends <- merged_term(c(tables$ends, later), grid, distinct_ends(tables))
  tables$power <- merged_term(
    convolved(tables$power, tables$power, grid), grid, tables$k
  )
  tables$failures <- NULL
  tables
}

# The j-th cycle ends within sqrt(j) widths of a peak, until those overlap.
distinct_ends <- function(tables) {
  peaks <- tables$grid$peaks
  seq_len(min(tables$k, max(0, peaks[, 1L] / peaks[, 2L])^2 / 2, 1e4))
}

# The log of the chance that the tabulated number of cycles is over by time t.
log_chance_of_more <- function(tables, t) {
  terms_at(convolved(tables$power, tables$one, tables$grid), t)
}

with_failure_rate <- function(tables) {
  later <- convolved(tables$ends, tables$density, tables$grid)
  tables$failures <- tables$failures %||%
    merged_term(c(tables$density, later), tables$grid, distinct_ends(tables))
  tables
}

renewal_values <- function(tables, life, t) {
  grid <- tables$grid
  lost <- function(x) replace(x, x < lowest_log / 2, -Inf)
  up <- log_add(
    log_works(life$logit(t)),
    terms_at(convolved(tables$ends, tables$survival, grid), t)
  )
  down <- lost(terms_at(convolved(tables$failures, tables$going_on, grid), t))
  rate <- lost(terms_at(tables$failures, t))
  list(up = lost(up), down = down, rate = rate)
}

# A function of finite times that gives their `logit` and `log_hazard`.
renewal_solver <- function(life, repair) {
  tables <- NULL
  solve <- function(t) {
    if (is.null(tables) || max(t) >= tables$grid$horizon) {
      tables <<- renewal_tables(life, repair, list(horizon = 1.05 * max(t)))
    }
    for (doubling in seq_len(most_renewal_doublings)) {
      more <- log_chance_of_more(tables, t)
      if (max(more) < log(1e-8)) {
        tables <<- with_failure_rate(tables)
        at <- renewal_values(tables, life, t)
        least <- pmin(at$up, if (identical(repair, 0)) 0 else at$down)
        if (all(more <= pmax(least, -1500) + log(1e-8))) break
      }
      tables <<- with_twice_the_cycles(tables)
    }
    if (doubling == most_renewal_doublings ||
      any(abs(log_add(at$up, at$down)) > 1e-6 + (life$logit(0) < Inf) * 1e-5)) {
      abort_unconverged(paste(
        "the renewal equation is not solved at so late a time. For the long",
        "run, use t = Inf"
      ))
    }
    list(logit = at$up - at$down, log_hazard = at$rate - at$up)
  }
  function(t) {
    found <- list(logit = t + Inf, log_hazard = t)
    found$log_hazard[t == 0] <- log_hazard_at(life, 0)
    if (any(t > 0)) found <- Map(replace, found, list(t > 0), solve(t[t > 0]))
    found
  }
}
