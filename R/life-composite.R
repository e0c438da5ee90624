# Puts the curves of parts together into those of a system. Lives and
# availabilities compose in the same way.
#
# A structure maps a matrix of the parts' logits, one row per time, to the
# whole's `logit(x)`, and with their log hazards to its `log_hazard(x, rates)`.

# Curves whose functions give a column for each of several parts. Each of the
# `groups` has the columns `at`, which by default follow one another.
side_by_side <- function(groups, at = as.list(seq_along(groups))) {
  count <- sum(lengths(at))
  across <- function(field) {
    function(t) {
      if (length(groups) == 1L) {
        return(matrix(groups[[1L]][[field]](t), length(t), count))
      }
      x <- matrix(0, length(t), count)
      for (j in seq_along(groups)) x[, at[[j]]] <- groups[[j]][[field]](t)
      x
    }
  }
  forever <- rep(-Inf, count)
  for (j in seq_along(groups)) forever[at[[j]]] <- groups[[j]]$forever %||% -Inf
  list(
    logit = across("logit"), log_hazard = across("log_hazard"), count = count,
    forever = forever, scale = gather(groups, "scale"),
    peaks = peaks_of(groups),
    breaks = unique(gather(groups, "breaks")),
    earliest = unique(gather(groups, "earliest")),
    is_drawn_only = any(gather(groups, "is_drawn_only")),
    is_reusable = sum(gather(groups, "is_reusable")) == length(groups)
  )
}

# The curves of a list of lives, side by side. Those of the Weibull family are
# evaluated as one vector.
life_columns <- function(lives) {
  family <- weibull_parameters(lives)
  others <- setdiff(seq_along(lives), family$at)
  groups <- lapply(lives[others], curves_of)
  if (length(family$at) == 0L) {
    return(side_by_side(groups))
  }
  side_by_side(
    c(groups, list(do.call(weibull_columns, family[-1L]))),
    c(as.list(others), list(family$at))
  )
}

# `f` of the times, in parts so that their matrices stay small.
by_chunks <- function(f, parts) {
  function(t) {
    t <- as.numeric(t)
    if (length(t) == 1L) {
      f(t)
    } else {
      in_chunks(length(t), parts$count, \(i) f(t[i]))
    }
  }
}

# The `logit` and `log_hazard` of the whole.
composed <- function(structure, parts) {
  list(
    logit = by_chunks(function(t) structure$logit(parts$logit(t)), parts),
    log_hazard = by_chunks(function(t) {
      structure$log_hazard(parts$logit(t), parts$log_hazard(t))
    }, parts)
  )
}

composite_curves <- function(structure, parts) {
  c(
    composed(structure, parts),
    parts[c("breaks", "peaks", "earliest", "is_reusable", "is_drawn_only")],
    list(
      scale = stats::median(parts$scale %||% 1),
      forever = structure$logit(rbind(parts$forever))
    )
  )
}

logit_scenarios <- function(x) new_scenarios(x, "logit", nrow(x), ncol(x) == 1L)

system_structure <- function(system) {
  if (is_consecutive(system)) {
    return(model_structure(system_model(system)))
  }
  list(
    logit = \(x) system_answers(system, logit_scenarios(x), logit_question),
    log_hazard = function(x, rates) {
      with_birnbaum_terms(system, \(model) model_hazards(model, x, rates))
    }
  )
}

model_structure <- function(model) {
  list(
    logit = \(x) model_answers(model, logit_scenarios(x), logit_question),
    log_hazard = function(x, rates) {
      model_hazards(model, x, rates) %||% abort_node_limit()
    }
  )
}

model_hazards <- function(model, x, rates) {
  x <- within_exact_range(x, check_component_count(model$n))
  args <- model_args(model, logit_scenarios(x), list(log_hazard = rates))
  .Call(C_system_hazards, args)
}

# C keeps exponents exact up to about 1e18. That far out only the order of the
# paths' reliabilities matters to a hazard, so vast logits shrink together.
within_exact_range <- function(x, n) {
  vast <- x < -1e9 & x > -Inf
  total <- rowSums(ifelse(vast, -x, 0)) * (n / ncol(x))
  shrunk <- which(vast & total > 1e17)
  replace(x, shrunk, (x * (1e17 / total) - 1e9)[shrunk])
}
