# Designs a simulation of the long run from the distributions of its inputs.

# A list:
#   args     the plant as C reads it, with each part's stationary start
#   cycle    a time in which each mode fails about once
#   warm_up  the time that a run needs to forget its start. It is 0 if the
#            start is the true long run, as it is for independent parts.
#   clock    the latest start of the tests' clock, whose phase must be random
#   lives, outages   all spells of each kind, with the `rate` of each `length`
#   modes    their number
#   has_variance
run_design <- function(plant, precision) {
  tables <- lapply(plant$times, time_table)
  cycles <- Map(
    cycle_tables, plant$modes, tables[plant$place[2L, ]],
    tables[plant$place[3L, ]]
  )
  copies <- plant$n / length(plant$mode_counts)
  rates <- copies / gather(cycles, "mean")
  cycle <- if (any(rates > 0)) copies * sum(rates > 0) / sum(rates) else 1
  spells <- function(kind) {
    cells <- lapply(cycles[rates > 0], .subset2, kind)
    sizes <- lengths(lapply(cells, .subset2, "time"))
    list(
      length = as.numeric(gather(cells, "time")),
      rate = gather(cells, "chance") * rep(rates[rates > 0], sizes)
    )
  }
  args <- plant_args(
    with_chain_pace(plant, cycle), tables, gather(cycles, "long_run")
  )
  # In the long run, only the phase of a series of tests matters.
  args$first <- args$first - floor(args$first / args$interval) * args$interval
  list(
    args = args, cycle = cycle,
    warm_up = warm_up_time(plant, cycles, copies, precision),
    clock = clock_range(args$interval), lives = spells("life"),
    outages = spells("outage"), modes = copies * length(cycles),
    has_variance = all(gather(cycles, "variance")[rates > 0] < Inf)
  )
}

# One failure and repair of a mode that never queues: the tables of its `life`
# and its `outage`, their joint `mean` and `variance`, the longest `wait` for a
# test, and its `long_run` as in calendar.h.
cycle_tables <- function(mode, life, repair) {
  wait <- if (mode$is_hidden) min(mode$interval) else 0
  if (mode$renewal < Inf) life <- life_cut_at(life, mode$renewal)
  if (life$mean + repair$mean == Inf) {
    return(final_cycle(mode, life, repair))
  }
  outage <- repair
  outage$time <- repair$time + wait
  up_share <- if (mode$is_hidden) 1 else life$mean / (life$mean + repair$mean)
  known_mean <- function(table) if (table$is_exact) table$mean else 0
  list(
    life = life, outage = outage, wait = wait,
    mean = life$mean + wait / 2 + repair$mean,
    variance = life$variance + repair$variance,
    is_exact = life$is_exact && repair$is_exact,
    long_run = c(
      up_share, if (mode$renewal < Inf) 0 else known_mean(life),
      known_mean(repair)
    )
  )
}

life_cut_at <- function(table, end) {
  time <- pmin(table$time, end)
  new_time_table(time, table$chance, sum(time * table$chance))
}

# A mode that is up for all of the long run, or down. An infinite mean is a
# single cell in its table, so the spell that it starts in never ends.
final_cycle <- function(mode, life, repair) {
  is_up <- life$mean == Inf
  if (is_up && repair$mean == Inf && is.list(mode$repair)) {
    abort_input("The mean life and the mean repair time are both infinite.")
  }
  list(mean = Inf, variance = 0, long_run = c(is_up, 0, 0))
}

warm_up_time <- function(plant, cycles, copies, precision) {
  renews <- gather(cycles, "mean") < Inf
  is_coupled <- (plant$queues | plant$suspend)[renews]
  own <- unlist(Map(
    mode_memory, plant$modes[renews], cycles[renews], is_coupled, precision
  ))
  queue <- queue_memory(cycles[renews & plant$queues], copies, plant$order)
  max(own, 0) + queue * log(1 / precision)
}

# The time in which the effect of a mode's start falls to `precision`: its long
# spells must end, and a part that wears must lose its place in its cycle.
mode_memory <- function(mode, cycle, is_coupled, precision) {
  if (!is_coupled && !mode$is_hidden && cycle$is_exact) {
    return(0)
  }
  memory <- long_spell(cycle$outage, precision) + cycle$wait
  if (mode$renewal < Inf) {
    return(memory + mode$renewal)
  }
  if (!is.na(constant_rate(mode$life))) {
    return(memory)
  }
  memory + max(
    long_spell(cycle$life, precision), phase_memory(cycle) * log(1 / precision)
  )
}

# After j cycles of mean m and variance v, a wave of period m in the chance of
# failing has shrunk by exp(-2 pi^2 j v / m^2). Tests round a life up, and so
# may take variance away.
phase_memory <- function(cycle) {
  variance <- cycle$variance
  if (cycle$wait > 0) {
    tests <- ceiling(cycle$life$time / cycle$wait)
    mean <- sum(tests * cycle$life$chance)
    if (mean < 1.5) {
      return(cycle$wait)
    }
    variance <- sum((tests - mean)^2 * cycle$life$chance) * cycle$wait^2 +
      cycle$outage$variance
  }
  cycle$mean * (cycle$mean / sqrt(variance))^2 / (2 * pi^2)
}

# A queue settles in the time that it takes to repair everything, and sooner if
# the repairers are mostly idle. If they are overloaded, a part of low priority
# stays down once it has failed, so its life counts too.
queue_memory <- function(cycles, copies, order) {
  if (length(cycles) == 0L) {
    return(0)
  }
  lives <- vapply(cycles, \(cycle) cycle$life$mean, 0)
  work <- vapply(cycles, \(cycle) cycle$outage$mean, 0) * copies /
    order$repairers
  load <- sum(work / lives)
  starved <- if (load >= 1 && !is_first_come(order)) max(lives) else 0
  min(1, load) * sum(work) + starved
}

# The start is spread over this many of the longest interval, which is about
# evenly over any period that the schedules have in common.
intervals_in_clock <- 1e4
# Past so many of the shortest, rounding would blur its tests.
finest_in_clock <- 1e10

clock_range <- function(intervals) {
  if (length(intervals) == 0L) {
    return(0)
  }
  min(intervals_in_clock * max(intervals), finest_in_clock * min(intervals))
}

# The scatter of a run says nothing of spells that it has not seen. The longest
# outages could each have stopped the system, and the longest lives could each
# have kept it up. Half of that bound counts as a standard error. No spell is
# longer than the `length` of a run, but a longer one starts in more runs.
unseen_error <- function(design, up, down, time, length) {
  unseen <- function(spells) {
    within <- pmin(spells$length, length)
    unseen_spells(within, time * spells$rate * pmax(1, spells$length / length))
  }
  bound <- up * unseen(design$outages)$total +
    down * unseen(design$lives)$excess
  bound / (2 * time)
}
