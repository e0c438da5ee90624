# Describes parts to the simulator of src/simulation/calendar.h.

# A failure mode is one of the independent ways in which a part can fail. It
# follows a `chain`, or alternates between a `life` and a `repair`, each a life
# or a fixed time. The life from time 0 is `first_life`.
#   queues     its repair needs one of the shared repairers
#   is_hidden  its failure waits for a test: at `first`, and then after each
#              `interval`, with one of each for every series of tests
#   renewal    even if it works, it is made new at each multiple of this
failure_mode <- function(life = Inf, repair = Inf, chain = NULL, queues = FALSE,
                         first_life = life, is_hidden = FALSE,
                         first = numeric(), interval = numeric(),
                         renewal = Inf) {
  list(
    life = life, repair = repair, chain = chain, queues = queues,
    first_life = first_life, is_hidden = is_hidden, first = first,
    interval = interval, renewal = renewal
  )
}

# The list of a part's failure modes.
failure_modes_of <- function(part) UseMethod("failure_modes_of")

# A plant is what is simulated: the C `model` of a system of `n` components,
# whose `parts` are a list of failure modes for all, or one for each. Equal
# lives and repairs are listed once in `times`, and `place` has a column for
# each mode: where its first life, its life and its repair are in that list.
# Without a repair `order`, nothing waits.
new_plant <- function(model, n, parts, order = NULL, suspend = FALSE) {
  order <- order %||% list(repairers = n, key_first = FALSE, interrupt = FALSE)
  modes <- unlist(parts, recursive = FALSE)
  times <- unlist(
    lapply(modes, `[`, c("first_life", "life", "repair")), FALSE, FALSE
  )
  first_equal <- match_objects(times)
  list(
    model = model, n = check_component_count(n), modes = modes,
    mode_counts = lengths(parts), order = order, suspend = suspend,
    times = times[unique(first_equal)],
    place = matrix(match(first_equal, unique(first_equal)), 3L),
    queues = gather(modes, "queues") & order$repairers < n
  )
}

# A `random_time` of src/simulation/random_time.h, with its time_table() if any.
time_args <- function(time, table = NULL) {
  form <- if (is.numeric(time)) {
    c(0, time, 0, 0)
  } else {
    law <- simple_law(time) %||% new_law("supplied", 0)
    kind <- match(law$kind, c("weibull", "lognormal", "supplied"))
    c(kind, law$location, law$scale, law$power)
  }
  list(
    form = form, lengths = as.numeric(table$time),
    covered = as.numeric(table$covered)
  )
}

# The matrix that src/glue_simulation.c reads, with a column for each mode of
# each component. `long_run` has its last three rows.
mode_columns <- function(plant, long_run) {
  modes <- plant$modes
  has_chain <- lengths(lapply(modes, .subset2, "chain")) > 0L
  tests <- lengths(lapply(modes, .subset2, "first"))
  columns <- rbind(
    cumsum(has_chain) * has_chain, plant$place, plant$queues,
    gather(modes, "is_hidden"), cumsum(tests) - tests, tests,
    gather(modes, "renewal"), matrix(long_run, 3L, length(modes))
  )
  component <- rep(seq_len(plant$n), rep_len(plant$mode_counts, plant$n))
  rbind(
    component,
    columns[, rep_len(seq_along(modes), length(component)), drop = FALSE]
  )
}

plant_args <- function(plant, tables = list(NULL), long_run = 0) {
  curves <- vector("list", length(plant$times))
  c(plant$order, list(
    model = plant$model, times = Map(time_args, plant$times, tables),
    modes = mode_columns(plant, long_run),
    chains = Filter(length, lapply(plant$modes, .subset2, "chain")),
    first = as.numeric(gather(plant$modes, "first")),
    interval = as.numeric(gather(plant$modes, "interval")),
    suspend = plant$suspend, progress = interactive(),
    # A normal life has a little mass below 0, which fails at once.
    supply = function(i, count) {
      curves[[i]] <<- curves[[i]] %||% curves_of(plant$times[[i]])
      list(draws = pmax(as.numeric(draw_times(curves[[i]], count)), 0))
    }
  ))
}

run_settings <- function(..., max_steps = conseck_option("max_steps")) {
  list(seed = draw_seeds(1L), max_steps = max_steps, ...)
}

draw_from_plant <- function(plant, count) {
  args <- c(plant_args(plant), run_settings(count = count))
  .Call(C_first_failures, args) %||% abort_limit(
    "The system fails too seldom to be simulated", "max_steps",
    "Use a smaller `nsim`, or a wider `precision`."
  )
}

# Draws of the life of a system whose `lives` are never repaired.
draw_system_lives <- function(system, lives, count) {
  parts <- lapply(lives, function(life) {
    if (is.list(life)) list(failure_mode(life)) else failure_modes_of(life)
  })
  plant <- new_plant(system_model(system), n_components(system), parts)
  draw_from_plant(plant, count)
}
