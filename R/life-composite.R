# Puts the curves of parts together into those of a system. Lives and
# availabilities compose in the same way.

# Curves whose functions give a column for each of several parts. Each of the
# `groups` has the columns `at`, which by default follow one another.
side_by_side <- function(groups, at = as.list(seq_along(groups))) {
  count <- sum(lengths(at))
  across <- function(field) {
    function(t) {
      plain <- as.vector(t)
      ask <- \(own) own[[field]](if (is.null(own[["poles"]])) plain else t)
      if (length(groups) == 1L) {
        x <- ask(groups[[1L]])
        # Unlike matrix(), this does not copy what is already complete.
        if (length(x) < length(t) * count) x <- rep_len(x, length(t) * count)
        dim(x) <- c(length(t), count)
        return(x)
      }
      x <- matrix(0, length(t), count)
      for (j in seq_along(groups)) x[, at[[j]]] <- ask(groups[[j]])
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

# The same columns, with their limits at t = Inf.
with_infinite_times <- function(parts) {
  finite_logit <- parts$logit
  parts$logit <- function(t) {
    logits <- matrix(parts$forever, length(t), parts$count, byrow = TRUE)
    if (any(t < Inf)) logits[t < Inf, ] <- finite_logit(t[t < Inf])
    logits
  }
  parts
}

# `f` of the times, in parts so that their matrices stay small.
by_chunks <- function(f, parts) {
  function(t) {
    if (!are_near_times(t)) t <- as.numeric(t)
    if (length(t) == 1L) {
      f(t)
    } else {
      in_chunks(length(t), parts$count, \(i) f(some_times(t, i)))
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
