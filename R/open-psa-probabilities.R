# The probabilities in an Open-PSA model: its expressions and common causes.

# The elements that the top uses, renumbered, as plain data:
#   tag, name     each one's own, and that of its definition
#   parts         what it is computed from
#   value         if it is a constant
#   factor        what turns its unit into hours
#   events        the element of each basic event's expression, by name
#   groups        each with its `kind`, `size`, and elements `whole`, `factors`
#   causes        each with its `name`, `members` and `group`
psa_formulas <- function(psa, used, mission_time) {
  at <- which(used & !psa$tag[psa$holder] %in% names(psa_kinds)[c(1L, 3L)])
  number <- replace(integer(length(used)), at, seq_along(at))
  tag <- psa$tag[at]
  parts <- psa$children[at]
  parts[tag == "parameter"] <- psa$target[at[tag == "parameter"]]
  parts[lengths(parts) > 0L] <- lapply(
    parts[lengths(parts) > 0L], \(i) number[i]
  )
  value <- rep(NA_real_, length(at))
  numbers <- tag %in% c("float", "int")
  value[numbers] <- psa_number(psa, at[numbers])
  check_range(value[tag == "int"], "int", -Inf, Inf, "a whole number", TRUE)
  value[tag == "bool"] <- psa_truth(psa, at[tag == "bool"])
  value[tag == "system-mission-time"] <- mission_time
  name <- holder_id(psa, at)
  own <- which(tag == "define-basic-event")
  groups <- lapply(at[tag == "define-CCF-group"], psa_group, psa, number)
  formulas <- list(
    tag = tag, name = name, parts = parts, value = value,
    factor = unit_factors(psa$attribute("unit", at), tag), groups = groups,
    events = stats::setNames(vapply(parts[own], `[`, 0L, 1L), name[own])
  )
  c(formulas, list(causes = psa_causes(formulas)))
}

unit_factors <- function(units, tag) {
  plain <- c(NA, "hours", "hours-1", "bool", "int", "float", "demands")
  kept <- intersect(units, c("years", "years-1", "fit"))
  if (length(kept) > 0L) {
    warn(
      "The model has the unit ", format_names(kept), ". Units are not ",
      "converted, so its rates, its times and `mission_time` must agree."
    )
  }
  others <- !units %in% c(plain, kept)
  hours <- hours_in[sub("s?(-1)?$", "", units[others])]
  for (i in which(is.na(hours) | tag[others] == "system-mission-time")) {
    abort_input("The format has no unit ", format_names(units[others][i]), ".")
  }
  if (any(others)) {
    warn(
      "The format has no unit ", format_names(unique(units[others])), ". Such ",
      "parameters are converted to hours, which `mission_time` must be in too."
    )
  }
  factors <- rep(1, length(units))
  factors[others] <- hours^ifelse(endsWith(units[others], "-1"), -1, 1)
  replace(factors, tag != "define-parameter", 1)
}

# A function that gives the value of an element. That of a deviate comes from
# `deviate(distribution, at)`.
psa_evaluator <- function(formulas,
                          deviate = \(distribution, at) distribution$mean) {
  known <- as.list(formulas$value)
  value_of <- function(at, path = integer()) {
    if (!anyNA(known[[at]])) {
      return(known[[at]])
    }
    check_expression_path(formulas, at, path)
    tag <- formulas$tag[at]
    parts <- formulas$parts[[at]]
    part_value <- function(i) value_of(i, c(path, at))
    value <- if (tag %in% c("ite", "switch")) {
      branch_taken(formulas, at, part_value)
    } else if (tag == "bin") {
      lapply(parts, part_value)
    } else {
      psa_apply(formulas, at, lapply(parts, part_value), deviate)
    }
    known[[at]] <<- value
    value
  }
  value_of
}

check_expression_path <- function(formulas, at, path) {
  if (at %in% path) {
    abort_input(
      "The parameter ", format_names(formulas$name[at]), " is in a cycle."
    )
  }
  if (length(path) > 200L) {
    abort("conseck_limit_error", "An expression is nested more than 200 deep.")
  }
}

# The branches of an <ite> or a <switch>, each a condition and a value, and
# then the value that holds otherwise.
formula_branches <- function(formulas, at) {
  parts <- formulas$parts[[at]]
  last <- length(parts)
  is_switch <- formulas$tag[at] == "switch"
  cases <- if (is_switch) formulas$parts[parts[-last]] else list(parts[-last])
  is_case <- formulas$tag[parts] == "case"
  if (last == 0L || any(lengths(cases) != 2L) ||
    is_switch && !identical(is_case, seq_len(last) < last)) {
    abort_arguments(formulas, at)
  }
  c(cases, list(parts[last]))
}

# A branch that no draw takes is not evaluated: it may have no value.
branch_taken <- function(formulas, at, value_of) {
  value <- NA_real_
  for (case in formula_branches(formulas, at)) {
    holds <- if (length(case) == 1L) TRUE else value_of(case[1L]) != 0
    taken <- is.na(value) & holds
    if (any(taken)) {
      own <- value_of(case[length(case)])
      value <- ifelse(
        rep_len(taken, max(length(taken), length(own))), own, value
      )
    }
    if (!anyNA(value)) break
  }
  value
}

abort_arguments <- function(formulas, at) {
  abort_input(
    "In ", format_names(formulas$name[at]), ", a <", formulas$tag[at],
    "> with ",
    counted(length(formulas$parts[[at]]), "argument"), " is not read."
  )
}

psa_apply <- function(formulas, at, args, deviate) {
  tag <- formulas$tag[at]
  f <- psa_functions[[tag]] %||% psa_deviates[[tag]] %||% function(a) a
  refuse <- function(...) {
    abort_input(
      "In ", format_names(formulas$name[at]), ", a <", tag, "> ", ..., "."
    )
  }
  value <- tryCatch(
    suppressWarnings(do.call(f, args), "simpleWarning"), error = identity
  )
  if (inherits(value, "conseck_limit_error")) stop(value)
  if (inherits(value, "conseck_error")) refuse(
    sub("[.]$", "", conditionMessage(value))
  )
  if (inherits(value, "error")) abort_arguments(formulas, at)
  if (is.list(value)) value <- deviate(value, at)
  if (!all(is.finite(value))) refuse("has no finite value")
  as.numeric(value) * formulas$factor[at]
}

psa_group <- function(at, psa, number) {
  parts <- psa$children[[at]]
  having <- function(tag) parts[psa$tag[parts] == tag]
  members <- unlist(psa$children[having("members")])
  kind <- paste(psa$attribute("model", at))
  if (!kind %in% c("beta-factor", "MGL", "alpha-factor", "phi-factor")) {
    abort_input("The common-cause model ", format_value(kind), " is not read.")
  }
  factors <- c(having("factor"), unlist(psa$children[having("factors")]))
  levels <- seq_along(factors) + (kind == "MGL")
  given <- !is.na(psa$attribute("level", factors)) & kind != "beta-factor"
  stated <- replace(levels, given, psa_number(psa, factors[given], "level"))
  group <- list(
    name = holder_id(psa, at), kind = kind,
    whole = number[having("distribution")],
    members = psa$defined$id[match(members, psa$defined$at)],
    factors = number[factors[order(stated)]]
  )
  most <- if (kind == "beta-factor") 1L else length(members)
  if (length(members) < 2L || length(group$whole) != 1L ||
    !setequal(stated, levels) || !max(levels, 0L) %in% seq_len(most)) {
    abort_group(group)
  }
  group
}

abort_group <- function(group) {
  abort_input(
    "The common-cause group ", format_names(group$name), " needs two or more ",
    "members, a distribution in [0, 1], and one factor in [0, 1] for each ",
    "level.",
    if (group$kind == "phi-factor") " The factors must add up to 1."
  )
}

# The chance of each cause of 1, 2, ... members, with a row for each draw.
group_chances <- function(group, value_of, is_drawn = FALSE) {
  factors <- do.call(cbind, lapply(group$factors, value_of))
  whole <- value_of(group$whole)
  if (is_drawn) factors <- within_zero_and_one(factors)
  sums <- rowSums(factors)
  if (!is_drawn && (any(c(whole, factors) < 0 | c(whole, factors) > 1) ||
    switch(
      group$kind, "phi-factor" = abs(sums - 1) > 1e-4,
      "alpha-factor" = sums == 0, FALSE
    ))) {
    abort_group(group)
  }
  shares <- cause_shares(group$kind, factors, length(group$members))
  shares[rep_len(
    seq_len(nrow(shares)), max(nrow(shares), length(whole))
  ), , drop = FALSE] * whole
}

psa_causes <- function(formulas) {
  value_of <- psa_evaluator(formulas)
  causes <- lapply(seq_along(formulas$groups), function(g) {
    group <- formulas$groups[[g]]
    sets <- cause_sets(
      group$members, quietly(group_chances(group, value_of)) > 0
    )
    name <- vapply(sets, paste, "", collapse = ",")
    shared <- lengths(sets) > 1L
    name[shared] <- paste0(group$name, "[", name[shared], "]")
    list(name = name, members = sets, group = rep(g, length(sets)))
  })
  lapply(
    c(name = "name", members = "members", group = "group"), gather,
    items = causes
  )
}

# The chances of the `events`: one row, or with a `deviate` one for each of
# `count` draws.
psa_chances <- function(formulas, events, count = 1L, ...) {
  value_of <- psa_evaluator(formulas, ...)
  at <- formulas$events[match(events, names(formulas$events))]
  q <- matrix(formulas$value[at], count, length(events), byrow = TRUE)
  with_each_warning_once({
    for (j in which(is.na(q[1L, ]) & !is.na(at))) q[, j] <- value_of(at[j])
    cause <- match(events, formulas$causes$name)
    for (g in seq_along(formulas$groups)) {
      own <- which(formulas$causes$group[cause] == g)
      chances <- group_chances(formulas$groups[[g]], value_of, count > 1L)
      q[, own] <- chances[
        rep_len(seq_len(nrow(chances)), count),
        lengths(formulas$causes$members)[cause[own]]
      ]
    }
  })
  q
}

with_each_warning_once <- function(code) {
  seen <- character()
  withCallingHandlers(code, conseck_warning = function(w) {
    if (conditionMessage(w) %in% seen) invokeRestart("muffleWarning")
    seen <<- c(seen, conditionMessage(w))
  })
}
