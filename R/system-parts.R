# The one way to reach the parts of a system over time: a system_life(), a
# maintained_system() or a repairable_system().

# A list, or NULL for a life that is not a system of parts:
#   system, dependence  as they were given
#   parts()             the components, one for all or one for each
#   is_repaired         whether the question at a time is "is it up?", and not
#                       "has it lasted?"
#   is_coupled          whether the parts affect one another, by waiting for a
#                       repairer or by resting while the system is down
#   columns()           unless they do, their curves side by side, as in
#                       life-composite.R. Its logit(t) takes Inf too.
parts_of <- function(x) UseMethod("parts_of")

#' @export
parts_of.default <- function(x) NULL

# The parts of `x`, for a `question` that needs each one's own chances.
separate_parts <- function(x, question) {
  whole <- parts_of(x)
  if (is.null(whole) || whole$is_coupled) {
    abort_input(
      question, " needs a system_life(), or parts that are repaired ",
      "independently: a maintained_system() with `repairers = Inf`, or a ",
      "repairable_system() with that and `suspend = FALSE`."
    )
  }
  whole
}

# What a `question` about one moment is asked of: a `system` with its `p` or
# `q`, or a system over time with one `t`. Gives the `system` and the scenario
# `one`, as read_one_scenario() does. From lives that holds logits, and comes
# with the `t` and the `dependence`.
read_moment <- function(system, p, q, t, question) {
  if (!inherits(check_given(system, "system"), "conseck_life")) {
    check_system(system)
    if (!missing(t)) {
      abort_input(
        "`t` needs lives: see system_life() and maintained_system()."
      )
    }
    return(list(system = system, one = read_one_scenario(system, p, q)))
  }
  if (!missing(p) || !missing(q)) {
    abort_input("A life brings its own `p` and `q`. Give the time as `t =`.")
  }
  whole <- separate_parts(check_timed_system(system), question)
  t <- if (missing(t)) default_time(whole) else check_one(t, "t", check_times)
  one <- scenario_of_logits(whole$system, whole$columns()$logit(t))
  list(system = whole$system, one = one, t = t, dependence = whole$dependence)
}

# The same, for a question whose answer holds for independent parts only.
read_independent_moment <- function(system, p, q, t, question) {
  moment <- read_moment(system, p, q, t, question)
  if (!is.null(moment$dependence)) {
    abort_input(
      question, " needs independent parts, but these have a `dependence`. ",
      "component_importance() takes that into account."
    )
  }
  moment
}

check_timed_system <- function(x) {
  check_object(x, "system", "conseck_life", "a system, or a system_life()")
}

# As in availability(), repaired parts are seen in the long run.
default_time <- function(whole) {
  if (whole$is_repaired) Inf else abort_input("Give the time as `t =`.")
}

scenario_of_logits <- function(system, logits) {
  labels <- names_of(system)
  x <- rep_len(as.vector(logits), length(labels))
  c(new_scenarios(x, "logit", 1L, FALSE), list(labels = labels))
}

# The chance of failing of each component of the scenario `one`.
failure_chances <- function(one) {
  switch(one$arg, q = one$x, p = 1 - one$x, logit = stats::plogis(-one$x))
}

# The system itself, or that of a life, for a question about structure alone.
structure_of <- function(system) {
  is_timed <- inherits(check_given(system, "system"), "conseck_life")
  whole <- if (is_timed) parts_of(check_timed_system(system))
  whole$system %||% check_system(system)
}
