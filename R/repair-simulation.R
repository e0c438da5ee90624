# What the simulator needs to know of parts that are repaired.

#' @export
modes_of.default <- function(part) {
  if (is.list(part) && !is_restored(part)) {
    return(list(new_mode(part)))
  }
  list(new_mode(chain = part_chain(part) %||% abort_input(
    "A maintained_system() inside another cannot be simulated. Nest the ",
    "systems instead, and give all their parts to one maintained_system()."
  )))
}

#' @export
modes_of.repairable_component <- function(part) {
  list(new_mode(part$life, part$repair, queues = TRUE))
}

#' @export
modes_of.tested_component <- function(part) {
  repair <- if (part$repair_rate < Inf) exponential_life(part$repair_rate)
  modes <- lapply(tested_modes(part), function(mode) {
    new_mode(
      exponential_life(mode$rate), repair %||% 0,
      first = mode$first, interval = mode$interval, overhaul = mode$overhaul
    )
  })
  if (length(modes) > 0L) modes else list(new_mode())
}

# The parts of a repairable_system(). One that is never repaired keeps its
# repairer for good.
repairable_modes <- function(x) {
  time <- function(rate) if (rate > 0) exponential_life(rate) else Inf
  Map(function(failure, repair) {
    list(new_mode(time(failure), time(repair), queues = TRUE))
  }, x$failure_rate, x$repair_rate)
}

first_failure_draws <- function(x) {
  function(count) {
    parts <- lapply(x$parts, modes_of)
    draw_from_plant(plant_model(x$system, parts, x$repairers), count)
  }
}

# A mean that only sets the length of a run, and so may be simulated.
rough_mean <- function(time) {
  if (is.numeric(time)) {
    return(time)
  }
  curves <- curves_of(time)
  if (isTRUE(curves$is_drawn_only)) mean(draw_times(curves, 1000L)) else
    mean_life(curves)
}

# For each mode: its mean life, its mean time down without a queue, and how long
# it remembers its start.
mode_scales <- function(modes) {
  vapply(modes, function(mode) {
    life <- rough_mean(mode$life)
    wait <- min(mode$interval, mode$overhaul)
    down <- rough_mean(mode$repair) + wait
    wears <- is.list(mode$life) && is.na(constant_rate(mode$life))
    first <- min(mode$first, mode$overhaul)
    c(life, down, down + if (wears) life else first)
  }, numeric(3L))
}

# The `memory` and the `outages` of src/simulation/calendar.h.
plant_scales <- function(parts, n, repairers) {
  modes <- unlist(parts, recursive = FALSE)
  scales <- mode_scales(modes)
  copies <- gather(modes, "queues") * n / length(parts)
  kept <- scales[1L, ] < Inf & scales[2L, ] < Inf
  load <- sum((copies * scales[2L, ] / scales[1L, ])[kept]) / repairers
  queue <- min(1, load) * sum((copies * scales[2L, ])[kept]) / repairers
  # Those that stay down once they have failed must have done so.
  final <- 10 * scales[1L, scales[1L, ] < Inf & !kept]
  list(
    memory = max(scales[3L, kept], queue, final, 1e-100),
    outages = rbind(scales[2L, ], scales[2L, ] / scales[1L, ])[, kept] + 0
  )
}

# In the long run, only the availability of a part that depends on no other
# matters. So it is replaced by two states, which forget at the given pace.
settled_mode <- function(part, pace) {
  chances <- stats::plogis(c(1, -1) * c(availability_of(part)$logit(Inf)))
  list(new_mode(
    chain = new_chain(1:2, 2:1, chances[2:1] / pace, c(FALSE, TRUE), 0, chances)
  ))
}
