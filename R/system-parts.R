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
