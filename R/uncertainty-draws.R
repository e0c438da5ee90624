# Draws an object's uncertain numbers, and evaluates it for every draw.
#
# A drawn object has a vector of draws, of class "draws", for each uncertain
# number. Those of a field with several places are the rows of a matrix.

draw_fit <- function(source, count) {
  root <- tryCatch(
    if (all(is.finite(source$covariance))) chol(source$covariance),
    error = function(e) NULL
  )
  if (is.null(root) || ncol(root) != length(source$estimate)) {
    abort_input(
      "A fit has no covariance, or one that is not positive definite, so its ",
      "uncertainty is unknown. Did it converge, and keep its Hessian?"
    )
  }
  scores <- matrix(stats::rnorm(count * ncol(root)), count)
  list(errors = scores %*% root, scores = scores)
}

# The `draws` of each link's source, and the `scores` of each source, by name.
draw_sources <- function(links, count) {
  if (length(links) == 0L) abort_nothing_uncertain()
  check_result_size(count * length(links))
  sources <- lapply(links, .subset2, "source")
  twin <- match_objects(sources)
  draws <- lapply(sources[unique(twin)], function(source) {
    (if (source$kind == "fit") draw_fit else draw_law)(source, count)
  })
  places <- split(lapply(links, .subset2, "label"), twin)
  names <- unlist(Map(function(source, labels) {
    source[["name"]] %||% format_some(unique(unlist(labels)) %||% "all", 4L)
  }, sources[unique(twin)], places))
  list(
    draws = draws[match(twin, unique(twin))],
    scores = stats::setNames(
      lapply(draws, .subset2, "scores"), make.unique(names)
    )
  )
}

linked_values <- function(link, draws, mean) {
  if (link$how %in% c("shift", "scale")) {
    change <- c(draws$errors %*% link$weights)
    return(if (link$how == "shift") mean + change else mean * exp(change))
  }
  value <- link$factor * draws$value
  switch(link$how,
    same = value,
    inverse = 1 / value,
    complement = if (link$factor == 1) draws$complement else 1 - value
  )
}

with_draws <- function(x, links, draws) {
  for (j in seq_along(links)) {
    link <- links[[j]]
    old <- x[[link$path]]
    new <- linked_values(link, draws[[j]], as.numeric(old))
    if (all(link$field %in% c("switch", "coverage"))) {
      new <- within_zero_and_one(new)
    }
    if (!is.null(link$at)) {
      all <- if (is.matrix(old)) unclass(old) else
        matrix(
          rep_len(old, length(link$at)), length(new), length(link$at), TRUE
        )
      all[, link$at] <- new
      new <- all
    }
    x[[link$path]] <- structure(new, class = "draws")
  }
  x
}

# The paths to all draws within `x`.
drawn_paths <- function(x) {
  if (!is.list(x) || inherits(x, c("conseck_system", "data.frame"))) {
    return(if (inherits(x, "draws")) list(integer()))
  }
  unlist(lapply(seq_along(x), function(i) {
    lapply(drawn_paths(x[[i]]), function(path) c(i, path))
  }), recursive = FALSE)
}

# `answer` for each draw in turn, as the rows of a matrix.
for_each_draw <- function(x, count, answer) {
  paths <- drawn_paths(x)
  values <- lapply(paths, function(path) cbind(unclass(x[[path]])))
  report <- progress_reporter("Drawing")
  on.exit(report(NULL))
  rows <- lapply(seq_len(if (length(paths) > 0L) count else 1L), function(i) {
    for (j in seq_along(paths)) x[[paths[[j]]]] <- values[[j]][i, ]
    report(i / count)
    c(quietly(answer(x)))
  })
  do.call(rbind, rep_len(rows, count))
}

# After two seconds, an interactive session sees how far the work has got.
progress_reporter <- function(task) {
  shown <- started <- proc.time()[["elapsed"]]
  function(done) {
    now <- if (interactive()) proc.time()[["elapsed"]] else started
    if (is.null(done)) {
      if (shown > started) message(sprintf("\r%40s\r", ""), appendLF = FALSE)
    } else if (now - started >= 2 && now - shown >= 0.5) {
      shown <<- now
      message(sprintf("\r%s: %3.0f%%", task, 100 * done), appendLF = FALSE)
    }
  }
}

# A function of one finite time, or Inf, that gives the logit for all draws at
# once. NULL where the draws must be taken one by one. It is of the availability
# if `repaired`, and otherwise of the reliability.
drawn_logit <- function(x, count, repaired) UseMethod("drawn_logit")

#' @export
drawn_logit.default <- function(x, count, repaired) NULL

#' @export
drawn_logit.draws <- function(x, count, repaired) \(t) stats::qlogis(unclass(x))

weibull_draws <- function(shape, scale, location, count) {
  each <- function(x) rep_len(unclass(x), count)
  logit <- weibull_columns(each(shape), each(scale), each(location))$logit
  function(t) if (t < Inf) c(logit(t)) else rep(-Inf, count)
}

#' @export
drawn_logit.exponential_life <- function(x, count, repaired) {
  weibull_draws(1, 1 / unclass(x$rate), 0, count)
}

#' @export
drawn_logit.weibull_life <- function(x, count, repaired) {
  weibull_draws(x$shape, x$scale, x$location, count)
}

#' @export
drawn_logit.distribution_life <- function(x, count, repaired) {
  if (identical(x$home, "stats") && !"ncp" %in% names(x$parameters)) {
    x$parameters <- lapply(x$parameters, unclass)
    family_on_logits(x)$logit
  }
}

repaired_draws <- function(failure, repair) {
  rates <- list(
    failure_rate = c(unclass(failure)), repair_rate = c(unclass(repair))
  )
  logit <- repaired_columns(rates)$logit
  function(t) c(logit(t))
}

#' @export
drawn_logit.repairable_component <- function(x, count, repaired) {
  if (!repaired) {
    return(drawn_logit(x$life, count, FALSE))
  }
  if (all(vapply(x, inherits, NA, "exponential_life"))) {
    repaired_draws(x$life$rate, x$repair$rate)
  }
}

# The parts' draws at each of the times `t`, as one matrix for each.
part_draws <- function(part, count, repaired, t) {
  is_drawn <- length(drawn_paths(part)) > 0L
  logit <- if (is_drawn) drawn_logit(part, count, repaired)
  if (!is.null(logit)) {
    return(matrix(vapply(t, logit, numeric(count)), count))
  }
  whole <- composed_draws(part, repaired)
  if (is.null(whole)) {
    return(for_each_draw(part, count, function(one) {
      if (repaired) availability_of(one)$logit(t) else
        logit_at(curves_of(one), t)
    }))
  }
  twin <- match_objects(whole$parts)
  each <- lapply(whole$parts[unique(twin)], part_draws, count, repaired, t)
  matrix(vapply(seq_along(t), function(j) {
    x <- matrix(vapply(each, function(own) own[, j], numeric(count)), count)
    scenario_logits(whole, x, match(twin, unique(twin)))
  }, numeric(count)), count)
}

# The `system`, `parts` and `dependence` of an object that is made of parts.
composed_draws <- function(x, repaired) {
  if (inherits(x, "system_life") && !repaired) {
    return(list(system = x$system, parts = x$lives, dependence = x$dependence))
  }
  if (!repaired) {
    return(NULL)
  }
  if (inherits(x, "repairable_system") && is_independent(x)) {
    x <- as_maintained_draws(x)
  }
  if (inherits(x, "maintained_system") && !shares_repairers(x)) x
}

as_maintained_draws <- function(x) {
  n <- n_components(x$system)
  life <- function(rates, i) {
    own <- if (!inherits(rates, "draws")) rep_len(rates, n)[i] else
      structure(cbind(unclass(rates))[, min(i, NCOL(rates))], class = "draws")
    new_life("exponential_life", rate = own)
  }
  if (any(c(x$failure_rate, x$repair_rate) == 0)) {
    return(x)
  }
  parts <- lapply(seq_len(n), function(i) {
    new_life(
      "repairable_component",
      life = life(x$failure_rate, i), repair = life(x$repair_rate, i)
    )
  })
  new_life(
    "maintained_system", system = x$system, parts = parts, repairers = Inf
  )
}

# The system's logit for each row of `x`, whose `columns` are the components'.
# The kernels read plain chances much faster than logits, and one of the two
# carries both unless the other is tiny.
scenario_logits <- function(whole, x, columns) {
  arg <- if (min(x) > -7 && max(x) < 700) "q" else "logit"
  if (!is.null(whole$dependence)) arg <- "logit"
  if (arg == "q") x <- stats::plogis(-x)
  in_chunks(nrow(x), length(columns), function(rows) {
    x <- x[rows, columns, drop = FALSE]
    if (arg == "logit") {
      return(dependent_structure(whole$dependence, whole$system)$logit(x))
    }
    scenarios <- new_scenarios(x, "q", nrow(x), ncol(x) == 1L)
    system_answers(whole$system, scenarios, logit_question)
  })
}

is_vectorised <- function(x, count) {
  if (inherits(x, "system_life")) {
    return(all(vapply(x$lives, is_vectorised, NA, count)))
  }
  length(drawn_paths(x)) == 0L || !is.null(drawn_logit(x, count, FALSE))
}

# The integral of t R(t) over log t, by the trapezoidal rule for all draws at
# once. A draw counts only if half the points give the same to 1e-6, and if the
# two ends are negligible. The others are integrated one by one.
mttf_draws <- function(x, count, mean) {
  means <- rep(NA_real_, count)
  if (inherits(x, "system_life") && is_vectorised(x, count) && mean < Inf) {
    u <- seq(-3.6, 3.6, length.out = 241L)
    t <- mean * exp(sinh(u))
    terms <- stats::plogis(part_draws(x, count, FALSE, t)) *
      rep(t * cosh(u) * (u[2L] - u[1L]), each = count)
    means <- rowSums(terms)
    coarse <- 2 * rowSums(terms[, c(TRUE, FALSE), drop = FALSE])
    error <- abs(coarse - means) + t[1L] + 100 * terms[, 241L]
    means[error > 1e-6 * means] <- NA
  }
  left <- which(is.na(means))
  if (length(left) > 0L) {
    for (path in drawn_paths(x)) {
      kept <- cbind(unclass(x[[path]]))[left, , drop = FALSE]
      x[[path]] <- structure(kept, class = "draws")
    }
    means[left] <- for_each_draw(
      x, length(left), \(one) mean_life(curves_of(one))
    )
  }
  cbind(means)
}
