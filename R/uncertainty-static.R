# Draws the chances of a system without lives, or of an Open-PSA model.
#
# Either gives the `system`; its scenario `one` at the means; the `logits` of
# its components, with a row for each draw; and the `scores` of the sources.

check_static_question <- function(what, has_no_time) {
  if (!is.function(what)) {
    questions <- c(names(uncertain_titles), names(summary_shares))
    what <- check_choice(what, questions, "what")
  }
  is_time <- is.character(what) && what %in% c("mttf", names(summary_shares))
  if (is_time || !has_no_time) {
    abort_input("`t` and the MTTF need lives: see system_life().")
  }
  what
}

# A scenario as an object, so that its uncertain numbers are traced like any
# constructor's.
traced_scenario <- function(system, p, q) {
  if (has_uncertain_arguments()) return(with_uncertain_fields())
  one <- read_one_scenario(system, p, q)
  check_complete(one$x, one$arg)
  structure(one, class = "conseck_scenario")
}

system_draws <- function(system, input, count) {
  one <- if (input$arg == "p") traced_scenario(system, p = input$x) else
    traced_scenario(system, q = input$x)
  uses <- lapply(attr(one, "uncertain"), function(use) {
    c(use, list(label = one$labels[use$at %||% TRUE]))
  })
  drawn <- draw_sources(uses, count)
  check_result_size(count * length(one$x))
  logits <- matrix(logit_of(one), count, length(one$x), byrow = TRUE)
  # Each tail comes from the source itself, and not from the other.
  tails <- lapply(c("same", "complement"), function(how) {
    vapply(seq_along(uses), function(j) {
      used_values(replace(uses[[j]], "how", how), drawn$draws[[j]])
    }, numeric(count))
  })
  own <- log(within_zero_and_one(tails[[1L]])) - log(pmax(tails[[2L]], 0))
  for (j in seq_along(uses)) {
    is_p <- (uses[[j]]$how == "same") == (input$arg == "p")
    logits[, uses[[j]]$at %||% TRUE] <- if (is_p) own[, j] else -own[, j]
  }
  list(
    system = system, one = unclass(one), logits = logits, scores = drawn$scores
  )
}

# An event whose `q` was edited keeps that value.
psa_draws <- function(psa, count) {
  system <- check_system(psa[["system"]], "x$system")
  one <- read_one_scenario(system, q = psa[["q"]])
  check_complete(one$x, "x$q")
  formulas <- attr(psa, "formulas") %||% abort_nothing_uncertain()
  check_result_size(count * length(one$x))
  scores <- list()
  deviate <- function(distribution, at) {
    draws <- distribution$draw(count)
    scores <<- c(scores, stats::setNames(list(draws$scores), formulas$name[at]))
    draws$value
  }
  q <- quietly(psa_chances(formulas, one$labels, count, deviate))
  if (length(scores) == 0L) abort_nothing_uncertain()
  edited <- !(one$x == formulas$q[one$labels]) %in% TRUE
  q[, edited] <- rep(one$x[edited], each = count)
  list(
    system = system, one = one, logits = -stats::qlogis(within_zero_and_one(q)),
    scores = stats::setNames(scores, make.unique(names(scores)))
  )
}

static_answers <- function(model, what, count) {
  if (is.function(what)) {
    return(static_function_answers(model, what, count))
  }
  values <- scenario_logits(
    model["system"], model$logits, seq_along(model$one$x)
  )
  list(
    what = what, values = cbind(values), scores = model$scores,
    estimate = system_answers(model$system, model$one, logit_question)
  )
}
