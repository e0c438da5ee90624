# The probabilities in an Open-PSA model: expressions and common-cause groups.

# The unavailability at time t of a component that fails unseen at `rate`. Tests
# at `first`, and then after each `interval`, start a repair at `repair` rate.
periodic_test <- function(rate, repair, interval, first, t) {
  unavailability(
    tested_component(rate, interval, first, repair_rate = max(repair, 1e-100)),
    t
  )
}

# Each element of an expression, as a function of its arguments' values.
psa_functions <- list(
  pi = function() pi, neg = function(a) -a,
  add = function(a, ...) sum(a, ...), sub = function(a, ...) a - sum(...),
  mul = function(a, ...) prod(a, ...), div = function(a, ...) a / prod(...),
  min = function(a, ...) min(a, ...), max = function(a, ...) max(a, ...),
  mean = function(a, ...) mean(c(a, ...)), pow = function(a, b) a^b,
  mod = function(a, b) trunc(a) - trunc(b) * trunc(trunc(a) / trunc(b)),
  abs = abs, exp = exp, log = function(a) log(a), log10 = log10, sqrt = sqrt,
  ceil = ceiling, floor = floor, sin = sin, cos = cos, tan = tan, asin = asin,
  acos = acos, atan = atan, sinh = sinh, cosh = cosh, tanh = tanh,
  not = function(a) a == 0, and = function(a, ...) all(c(a, ...) != 0),
  or = function(a, ...) any(c(a, ...) != 0), eq = function(a, b) a == b,
  df = function(a, b) a != b, lt = function(a, b) a < b,
  gt = function(a, b) a > b, leq = function(a, b) a <= b,
  geq = function(a, b) a >= b, ite = function(a, b, c) if (a != 0) b else c,
  # A case is two values, and the default one.
  switch = function(...) Find(\(x) length(x) == 1L || x[1L] != 0, list(...)),
  exponential = function(rate, t) -expm1(-rate * t),
  GLM = function(demand, rate, repair, t) {
    both <- rate + repair
    long_run <- if (both > 0) rate / both else 0
    demand * exp(-both * t) - long_run * expm1(-both * t)
  },
  Weibull = function(scale, shape, location, t) {
    -expm1(-(max(t - location, 0) / scale)^shape)
  },
  "periodic-test" = function(rate, ...) {
    do.call(periodic_test, as.list(c(rate, if (...length() == 3L) Inf, ...)))
  },
  "uniform-deviate" = function(low, high) (low + high) / 2,
  "normal-deviate" = function(mean, sd) mean + 0 * sd,
  "lognormal-deviate" = function(a, b, level) {
    if (missing(level)) exp(a + b^2 / 2) else a
  },
  "gamma-deviate" = function(shape, scale) shape * scale,
  "beta-deviate" = function(a, b) a / (a + b),
  # A bin is its upper end and its weight.
  histogram = function(start, ...) {
    bins <- cbind(...)
    middles <- (c(start, bins[1L, -ncol(bins)]) + bins[1L, ]) / 2
    stats::weighted.mean(middles, bins[2L, ])
  }
)

# A function that gives the value of the expression at an element.
psa_evaluator <- function(psa, mission_time) {
  tag <- psa$tag
  values <- rep(NA_real_, length(tag))
  numbers <- which(tag %in% c("float", "int"))
  values[numbers] <- psa_number(psa, numbers)
  values[tag == "bool"] <- psa_truth(psa, which(tag == "bool"))
  values[tag == "system-mission-time"] <- mission_time
  target <- integer(length(tag))
  uses <- which(tag == "parameter")
  target[uses] <- psa$defined$at[psa_lookup(psa, uses, "parameter")]
  warn_of_units(psa)
  value_of <- function(at, path = integer()) {
    if (!is.na(values[at])) {
      return(values[at])
    }
    check_expression_path(psa, at, path)
    parts <- if (target[at] > 0L) target[at] else psa$children[[at]]
    args <- lapply(parts, value_of, c(path, at))
    if (tag[at] %in% c("case", "bin")) {
      return(unlist(args))
    }
    values[at] <<- psa_apply(tag[at], args)
  }
  value_of
}

warn_of_units <- function(psa) {
  units <- psa$attribute("unit", seq_along(psa$tag))
  odd <- intersect(units, c("years", "years-1", "fit"))
  if (length(odd) > 0L) {
    warn(
      "The model has the unit ", format_names(odd),
      ". Units are not converted, ",
      "so its rates, its times and `mission_time` must agree."
    )
  }
}

check_expression_path <- function(psa, at, path) {
  if (at %in% path) {
    name <- psa$attribute("name", at)
    abort_input("The parameter ", format_names(name), " is in a cycle.")
  }
  if (length(path) > 200L) {
    abort("conseck_limit_error", "An expression is nested more than 200 deep.")
  }
}

psa_apply <- function(tag, args) {
  wrappers <- c("parameter", "define-parameter", "distribution", "factor")
  f <- if (tag %in% wrappers) function(a) a else psa_functions[[tag]]
  if (is.null(f)) abort_input("The expression <", tag, "> is not read.")
  over_time <- tag %in% c("exponential", "GLM", "Weibull", "periodic-test")
  if (over_time && any(unlist(args) < 0)) {
    abort_input("A <", tag, "> has an argument below zero.")
  }
  value <- tryCatch(suppressWarnings(do.call(f, args)), error = \(e) NULL)
  if (length(value) == 0L) {
    abort_input(
      "A <", tag, "> with ", counted(length(args), "argument"), " is not read."
    )
  }
  value <- as.numeric(value[length(value)])
  if (!is.finite(value)) abort_input("A <", tag, "> has no finite value.")
  value
}

# The chance of each cause that fails just 1, 2, ... particular members out of
# n, as a share of a member's whole chance.
common_cause_shares <- function(kind, factors, n) {
  ways <- choose(n - 1, seq_len(n) - 1)
  switch(kind,
    "beta-factor" = if (length(factors) == 1L) {
      c(1 - factors, numeric(n - 2), factors)
    },
    # Each Greek letter is the share of the failures so far that spread further.
    MGL = if (length(factors) < n) {
      spread <- c(factors, numeric(n - length(factors)))
      cumprod(c(1, spread[-n])) * (1 - spread) / ways
    },
    "alpha-factor" = if (length(factors) <= n && sum(factors) > 0) {
      weight <- seq_len(n) * c(factors, numeric(n - length(factors)))
      weight / sum(weight) / ways
    },
    abort_input("The common-cause model ", format_value(kind), " is not read.")
  )
}

# The factors of a group in the order of their levels, which must have no gap.
group_factors <- function(psa, parts, kind, value_of) {
  lists <- parts[psa$tag[parts] == "factors"]
  at <- c(parts[psa$tag[parts] == "factor"], unlist(psa$children[lists]))
  factors <- vapply(at, value_of, 0)
  levels <- seq_along(at) + (kind == "MGL")
  given <- !is.na(psa$attribute("level", at)) & kind != "beta-factor"
  stated <- replace(levels, given, psa_number(psa, at[given], "level"))
  valid <- length(at) > 0L && setequal(stated, levels) &&
    all(factors >= 0 & factors <= 1)
  if (valid) factors[order(stated)]
}

# For every cause of every group: its `name`, its `q` and the `members` it
# fails.
psa_common_causes <- function(psa, value_of) {
  defined <- psa$defined
  groups <- lapply(which(defined$kind == "group"), function(g) {
    parts <- psa$children[[defined$at[g]]]
    listed <- unlist(psa$children[parts[psa$tag[parts] == "members"]])
    members <- defined$id[match(listed, defined$at)]
    whole <- vapply(parts[psa$tag[parts] == "distribution"], value_of, 0)
    kind <- paste(psa$attribute("model", defined$at[g]))
    factors <- group_factors(psa, parts, kind, value_of)
    valid <- all(length(members) > 1L, length(whole) == 1L, !is.null(factors))
    shares <- if (valid) {
      common_cause_shares(kind, factors, length(members))
    }
    if (is.null(shares)) {
      abort_input(
        "The common-cause group ", format_names(defined$id[g]),
        " needs two or ",
        "more members, a distribution, and one factor in [0, 1] for each level."
      )
    }
    group_causes(defined$id[g], members, whole * shares)
  })
  lapply(c(name = "name", q = "q", members = "members"), gather, items = groups)
}

group_causes <- function(group, members, chances) {
  sizes <- union(1L, which(chances > 0))
  check_component_count(sum(sizes * choose(length(members), sizes)))
  sets <- unlist(
    lapply(sizes, utils::combn, x = members, simplify = FALSE), FALSE
  )
  name <- vapply(sets, paste, "", collapse = ",")
  shared <- lengths(sets) > 1L
  name[shared] <- paste0(group, "[", name[shared], "]")
  list(name = name, q = chances[lengths(sets)], members = sets)
}

# Each member of a group becomes an "or" gate over the causes that fail it.
with_common_causes <- function(tree, causes) {
  failed <- unlist(causes$members)
  members <- unique(failed)
  gate <- length(tree$name) + seq_along(members)
  is_member <- is.na(tree$part) & tree$event %in% members
  tree$part[is_member] <- gate[match(tree$event[is_member], members)]
  added <- list(
    name = members, type = rep("or", length(gate)), k = gate * NA,
    user = gate[match(failed, members)], part = rep(NA, length(failed)),
    event = rep(causes$name, lengths(causes$members))
  )
  tree[names(added)] <- Map(c, tree[names(added)], added)
  tree
}

psa_chances <- function(psa, events, causes, value_of) {
  basic <- psa$defined$kind == "basic-event"
  at <- psa$defined$at[basic][match(events, psa$defined$id[basic])]
  q <- as.numeric(causes$q)[match(events, causes$name)]
  own <- which(is.na(q) & lengths(psa$children[at]) == 1L)
  q[own] <- vapply(unlist(psa$children[at[own]]), \(i) value_of(i)[1L], 0)
  names(q) <- events
  if (anyNA(q)) {
    warn(
      "There is no one probability for ", format_names(events[is.na(q)]), "."
    )
  }
  check_probabilities(q, "q")
}
