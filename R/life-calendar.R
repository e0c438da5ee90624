# Describes parts to the simulator of src/simulation/calendar.h.

# One way for a part to fail: by a `chain`, or by a `life` and a `repair`, each
# of which is a life or a fixed time.
new_mode <- function(life = Inf, repair = Inf, chain = NULL, queues = FALSE,
                     first = 0, interval = 0, overhaul = Inf) {
  mget(names(formals()))
}

modes_of <- function(part) UseMethod("modes_of")

law_column <- function(time) {
  if (is.numeric(time)) {
    return(c(0, time, 0, 0))
  }
  law <- simple_law(time) %||% new_law("supplied", 0)
  kind <- match(law$kind, c("weibull", "lognormal", "supplied"))
  c(kind, law$location, law$scale, law$power)
}

# `parts` has a list of modes for all components, or one for each.
plant_model <- function(system, parts, repairers, suspend = FALSE) {
  n <- check_component_count(n_components(system))
  modes <- unlist(parts, recursive = FALSE)
  times <- c(lapply(modes, .subset2, "life"), lapply(modes, .subset2, "repair"))
  twin <- match_objects(times)
  laws <- times[unique(twin)]
  chains <- lapply(modes, .subset2, "chain")
  columns <- rbind(
    cumsum(lengths(chains) > 0L) * (lengths(chains) > 0L), 0,
    matrix(match(twin, unique(twin)), 2L, byrow = TRUE),
    gather(modes, "queues"), gather(modes, "first"), gather(modes, "interval"),
    gather(modes, "overhaul")
  )
  counts <- rep_len(lengths(parts), n)
  columns <- columns[, rep_len(seq_along(modes), sum(counts)), drop = FALSE]
  columns[2L, ] <- rep(seq_len(n), counts)
  curves <- vector("list", length(laws))
  list(
    model = system_model(system), laws = vapply(laws, law_column, numeric(4L)),
    modes = columns, chains = Filter(length, chains), suspend = suspend,
    repairers = min(repairers, n), progress = interactive(),
    supply = function(law, count) {
      curves[[law]] <<- curves[[law]] %||% curves_of(laws[[law]])
      list(draws = as.numeric(draw_times(curves[[law]], count)))
    }
  )
}

run_settings <- function(...) {
  list(seed = draw_seeds(1L), max_steps = conseck_option("max_steps"), ...)
}

draw_from_plant <- function(plant, count) {
  .Call(C_first_failures, c(plant, run_settings(count = count))) %||%
    abort_limit(
      "The system fails too seldom to be simulated", "max_steps",
      "Use a smaller `nsim`, or a wider `precision`."
    )
}
