# The time to the first failure of a tested component. Tests do not change it,
# but overhauls at the spacing T do: R(kT + u) = R_1(T) R(T)^(k - 1) R(u), where
# R_1 belongs to the part that is in place at time 0.

# Integrals are cut at so many overhauls, and find the later kinks themselves.
overhauls_marked <- 60L

first_life_curves <- function(x) {
  first <- curves_of(first_tested_life(x))
  spacing <- x$overhaul
  if (spacing == Inf || !is.na(tested_rate(x))) {
    return(first)
  }
  new <- curves_of(x$rate)
  once <- c(first$logit(spacing))
  each <- c(new$logit(spacing))
  passed <- function(t) pmax(ceiling(t / spacing) - 1, 0)
  of_part_in_place <- function(t, f) {
    age <- pmin(pmax(t - passed(t) * spacing, 0), spacing)
    ifelse(passed(t) == 0, f(first, age), f(new, age))
  }
  cuts <- c(0, landmarks(first), landmarks(new), spacing)
  cuts <- sort(unique(pmin(cuts, spacing)))
  served <- function(curves) {
    log_integrals(\(t, i) log_works(curves$logit(t)), rbind(cuts))
  }
  list(
    logit = function(t) {
      earlier <- log_add(
        scaled_logs(log_cumulative(once), log(passed(t) > 0)),
        scaled_logs(log_cumulative(each), log(pmax(passed(t) - 1, 0)))
      )
      now <- of_part_in_place(t, \(curves, age) curves$logit(age))
      logit_of_cumulative(log_add(earlier, log_cumulative(now)))
    },
    log_hazard = function(t) of_part_in_place(t, log_hazard_at),
    mean = function() {
      later <- log_works(once) + served(new) - log_fails(each)
      exp(served(first)) + if (once > -Inf) exp(later) else 0
    },
    breaks = unique(c(outer(cuts, spacing * 0:overhauls_marked, "+")))[-1L],
    peaks = all_peaks(list(first$peaks, new$peaks)), scale = first$scale,
    forever = if (each == Inf) once
  )
}
