# What every kind of component provides, beside its rebuild(). A missing method
# is an error, since no default could know the answer.

new_life <- function(class, ...) {
  life <- list(...)
  class(life) <- c(class, "conseck_life")
  life
}

# A life is plain data. To answer a question it is turned into its curves, a
# list of functions and facts:
#   logit(t)          log(R / Q), at finite t >= 0
#   log_hazard(t)     the log of the hazard, at the same times
#   scale             a typical time, from which searches start
#   breaks            times at which the curves may have a kink or a jump
#   peaks             the density's narrow peaks, as in life-peaks.R
# These are present only where there is a better way than the general one:
#   time_at(logit)    the quantile function
#   draw(count)       random times to failure
#   mean()            the mean life
#   log_aged(t, age)  the log of the hazard accumulated over t after `age`
#   forever           the logit at infinity, if the life may never end
#   earliest          the least positive time that can be asked about
#   is_reusable       they keep nothing from one question to the next
#   is_drawn_only     `draw` may be all that works, so prefer it
#   start, shifted    the time before which nothing fails, and the curves of
#                     the time after it
curves_of <- function(life) UseMethod("curves_of")

#' @export
curves_of.default <- function(life) abort_no_method("curves_of", life)

# The lines that print shows. The first must do alone, in a list of parts.
life_lines <- function(life) UseMethod("life_lines")

#' @export
life_lines.default <- function(life) abort_no_method("life_lines", life)

# Whether this kind of component models repair. If so, its curves are those of
# its first failure, and it also needs availability_of().
is_repairable <- function(x) UseMethod("is_repairable")

#' @export
is_repairable.default <- function(x) abort_no_method("is_repairable", x)

# Whether this very component can come back after it has failed. A kind that
# models repair can be given none, as a markov_model() without a way back is.
is_restored <- function(x) UseMethod("is_restored")

#' @export
is_restored.default <- function(x) is_repairable(x)
