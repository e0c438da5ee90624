# The catalogue of questions, from which the tests of the laws and of odd input
# are generated. A test fails unless it has every export and every argument.
#
# A name that starts with `any_` stands for one member of that pool, and one
# with `some_` for random values. All systems have the components a to f.

question_pools <- list(
  any_row = alist(
    consecutive_system(6, 2, components = six),
    consecutive_system(6, 3, "G", "circular", six),
    window_system(6, 2, 3, "F", "circular", six),
    multi_run_system(6, 2, 2, "G", "linear", six),
    sparse_system(6, 3, 1, "F", "linear", six),
    weighted_system(c(1, 2.5, 1, 2, 0.7, 0.1), 3.3, "G", TRUE, six),
    relay_system(c(2, 1, 3, 2, 1, 2, 1), six)
  ),
  any_system = alist(
    any_row, any_row, any_blocks,
    consecutive_system(7, 2, components = c(six, "a")),
    lattice_system(2:3, 1:2, "F", TRUE, six),
    path_system(list(c("a", "b"), c("b", "c", "d"), c("e", "f"))),
    dual_system(cut_system(list(c("a", "b", "c"), c("c", "d"), c("e", "f")))),
    network_system(six_edges, c("s", "t"), FALSE, "edges"),
    fault_tree(six_gates, "top")
  ),
  any_blocks = alist(
    series_system(
      "a", k_of_n_system(2, c("b", "c", "d", "e", "f"), type = "F")
    ),
    parallel_system(series_system("a", "b", "c"), series_system("d", "e", "f"))
  ),
  any_dependence = alist(
    beta_factor(0.1, c("b", "c"), "hazard"), frank_copula(1.5),
    multiple_greek(c(0.1, 0.3), c("b", "c", "d")),
    alpha_factor(c(0.9, 0.1), c("b", "c"))
  ),
  any_unit = alist(
    weibull_life(2, 3, 0.5), exponential_life(0.4), exponential_life(mean = 3),
    distribution_life("gamma", shape = 2, rate = 0.8),
    aged_life(weibull_life(3, 4), 1), shifted_life(exponential_life(0.5), 0.25),
    mixture_life(list(weibull_life(2, 2), exponential_life(0.2)), c(0.75, 0.25))
  ),
  any_life = alist(
    any_unit, any_unit, any_timed,
    standby_life(
      list(exponential_life(0.5), exponential_life(0.7)), exponential_life(0.1),
      0.9, "kept", 1
    ),
    standby_life(list(weibull_life(2, 2), weibull_life(3, 1))),
    system_life(any_system, weibull_life(2, grouped_times), any_dependence),
    marshall_olkin_life(
      any_system, c(as.list(six), list(c("b", "c"))), c(1:6, 1) / 20
    ),
    load_sharing_life(any_row, some_rates, "neighbours", 2),
    repairable_system(any_system, some_rates, 2), any_chain
  ),
  any_chain = alist(
    markov_model(three_states, c("new", "worn"), "new"),
    repairable_standby(2, 1, 0.1, 2, 0.01, 1, TRUE)
  ),
  any_part = alist(
    repairable_component(weibull_life(2, 3), 0.5, 1),
    repairable_component(any_unit, exponential_life(2)),
    tested_component(0.1, 2, 1, 0.9, 10, 4, 0.5),
    tested_component(weibull_life(3, 5), 1.5, age = 2), any_chain
  ),
  any_timed = alist(
    system_life(any_system, weibull_life(2, some_times)),
    system_life(
      any_system, list(u = any_unit, v = any_unit), types = two_types
    ),
    repairable_system(any_system, some_rates, 2, Inf, suspend = FALSE)
  ),
  any_plant = alist(
    maintained_system(
      any_system, list(u = any_part, v = any_part), types = two_types
    ),
    maintained_system(any_system, six_parts)
  ),
  any_repaired = alist(
    any_plant, any_part, any_queue,
    maintained_system(
      any_system, tested_component(0.1, 2, repair_rate = 4, diagnostic = 0.5),
      Inf, beta_factor(0.1, detected = 0.05)
    )
  ),
  any_queue = alist(
    repairable_system(any_row, some_rates, 2, 2, "exact", FALSE, "key", TRUE),
    repairable_system(any_system, 0.3, 2),
    maintained_system(
      any_row, repairable_component(exponential_life(0.3), exponential_life(2)),
      1, priority = some_ranks, interrupt = TRUE
    )
  ),
  any_pattern = alist(
    run_pattern(2, "success"), alike_pattern(3), count_pattern(2, "failure"),
    scan_pattern(2, 3, "success"), word_pattern(c("failure", "success"))
  ),
  any_trials = alist(
    0.4, c(success = 0.25, failure = 0.75),
    markov_trials(rbind(success = c(0.4, 0.6), failure = 0.5), "success")
  ),
  any_few_trials = alist(
    any_trials, shuffled_trials(c(success = 4, failure = 6)),
    varying_trials(1:7 / 8)
  ),
  any_output = alist(
    output_distribution(any_system, three_outputs),
    output_distribution(sliding_window(6, 2, "circular", six), three_outputs)
  )
)

example_questions <- alist(
  # At one moment.
  reliability(any_system, grouped_p, log = TRUE, dependence = any_dependence),
  reliability(any_system, p = some_p),
  unreliability(any_system, q = some_q, log = FALSE),
  unreliability(any_system, p = some_p, dependence = NULL),
  reliability(any_system, q = 0.125, dependence = correlated(0.1)),
  reliability(any_row, p = 0.75, dependence = markov_dependent(0.1)),
  reliability(network_system(six_edges, c("s", "t"), TRUE, "both", "s"), 0.75),
  component_importance(any_system, grouped_p, dependence = any_dependence),
  component_importance(any_system, q = some_q),
  joint_importance(any_system, some_p), joint_importance(any_row, q = some_q),
  rank_cuts(any_system, some_p), rank_cuts(any_system, q = some_q, top = 2),
  count_cuts(any_system), minimal_cuts(any_system, 3),
  minimal_paths(any_system, 4), component_names(any_system),
  system_signature(any_system), survival_signature(any_system, two_types),
  reliability_polynomial(any_system, "q"), summary(any_system, p = some_p),
  reliability_bounds(any_system, some_p),
  reliability_bounds(any_row, q = some_q),
  required_reliability(any_system, 0.9375),
  required_reliability(any_system, target = 0.9375, p = some_p),
  required_reliability(any_system, target_q = 2^-9, q = some_q),
  failure_shares(any_system),
  unreliability(
    read_open_psa(cooling_file(), "train-A", 100)$system, q = 0.125
  ),
  component_table(
    data.frame(tag = "a", x = "2,5"),
    mtbf = "x", decimal = ",", sheet = 1, encoding = "UTF-8",
    units = c(x = "years"), pool = FALSE
  ),
  # Identical components, and the papers.
  consecutive_reliability(
    10, 2, 0.75, type = "G", layout = "linear", log = TRUE
  ),
  consecutive_reliability(10, 2, q = 0.125),
  consecutive_unreliability(10, 2, 0.75, type = "F", layout = "circular"),
  consecutive_unreliability(10, 2, q = 0.125, log = TRUE),
  consecutive_design(k = 2, p = 0.9375, target = 0.875, type = "F"),
  consecutive_design(20, q = 0.125, target_q = 2^-9, layout = "circular"),
  best_bounds(10, 2, 0.875, type = "F", layout = "linear"),
  best_bounds(10, 2, q = 0.125), daus_beiu_bounds(10, 2, q = 0.125, order = 0),
  daus_beiu_bounds(10, 2, 0.875, order = 1),
  consecutive_bounds(
    10, 2, 0.875, type = "F", layout = "linear", bounds = "LLF1",
    form = "printed", lower = list(mine = \(n, k, p, q) p^n),
    upper = list(yours = \(n, k, p, q) 1 - q^k)
  ),
  summary(consecutive_bounds(40, 2:3, q = 2^-4), by = "k", common = TRUE),
  bounds_table(consecutive_bounds(10, 2:3, 0.875), "l2"),
  error_norm(1:2, 2:3, "l2"), bound_catalog(), published_errata(),
  published_table("repair-1", "printed", "printed"),
  # Design.
  optimize_assignment(any_system, some_p, method = "exact"),
  optimize_assignment(
    any_row, q = some_q, method = "biga",
    control = assignment_control(
      500, 100, 1, NULL, NULL, 8, 5, 0.8, 0.1, 2, 1e-9, FALSE, NULL, TRUE
    )
  ),
  optimize_assignment(any_timed, t = 1),
  optimize_assignment(system_life(any_row, weibull_life(2, some_times))),
  optimize_redundancy(any_system, three_options, 9.5, max_units = 2),
  optimize_redundancy(any_blocks, three_options, target = 0.875, mixing = TRUE),
  optimize_redundancy(any_blocks, three_options, target_q = 2^-5),
  optimize_redundancy(any_row, three_lives, 9.5, t = 0.5),
  optimize_replacement(any_unit, 1, 5),
  optimize_replacement(weibull_life(3, 5), 2, 9, "minimal", 0.04),
  # Lives.
  reliability(any_life, t = c(0.75, 2), given = 0.5),
  unreliability(any_life, t = c(0.75, 2), given = 0.25, log = TRUE),
  hazard(any_life, c(0.75, 2)), failure_density(any_life, c(0.75, 2)),
  mttf(any_life), mttf(any_unit, given = c(0.5, 1)), summary(any_life),
  quantile(any_life, probs = c(0.1, 0.5), names = FALSE),
  simulate(any_unit, nsim = 3, seed = 1), estimate_mttf(any_unit, 0.5),
  component_importance(any_timed, t = c(0.75, 2)), rank_cuts(any_timed, t = 1),
  joint_importance(any_timed, t = 1), reliability_bounds(any_timed, t = 1),
  required_reliability(any_timed, target_q = 2^-9, t = 1),
  failure_shares(any_timed, 2),
  mttf(system_life(any_row, weibull_life(2, 1:6, components = six))),
  mttf(system_life(any_row, exponential_life(1:6, components = six))),
  common_load_reliability(any_system, any_unit, exponential_life(2)),
  common_load_unreliability(any_system, any_unit, weibull_life(2, 1)),
  mttf(as_life(weibull_life(2, 3), name = NULL, newdata = NULL)),
  plot_lives(list(x = any_unit, y = any_unit), "hazard", 1:3),
  # Repair.
  availability(any_repaired, c(0.75, 2.25), log = FALSE),
  unavailability(any_repaired, c(0.75, 2.25), log = TRUE),
  mean_unavailability(any_repaired, c(2.5, 5), 1),
  expected_failures(any_repaired, c(2.5, 5), 1),
  failure_frequency(any_repaired, c(0.75, 2.25)),
  component_importance(any_plant, t = 2.25), failure_shares(any_plant, 5),
  state_probabilities(any_chain, c(0.75, 2)), summary(any_queue),
  transition_rates(repairable_system(any_blocks, 0.3, 2, 6)),
  estimate_availability(any_queue, 0.5),
  summary(fit_repairable(any_row, c(80, 140, 30), c(2, 1)), level = 0.9),
  # Several states.
  output_distribution(any_system, three_outputs),
  shortfall(any_output, c(0.3, 0.7)),
  output_distribution(any_system, three_outputs, FALSE, c(0.1 + 0.2, 0.7)),
  output_distribution(relay_line(6, six), three_reaches),
  output_distribution(
    repairable_system(
      parallel_system(series_system("a", "b"), "c", "d", "e", "f"), some_rates,
      2, Inf, suspend = FALSE
    ),
    some_outputs, flow = TRUE, t = 2
  ),
  # Uncertainty.
  uncertainty(any_system, q = observed(1, 9, name = "u"), draws = 40),
  uncertainty(
    any_system, "unreliability", p = uncertain(0.5, 1.05), draws = 40
  ),
  uncertainty(
    system_life(any_system, exponential_life(observed(2, exposure = 9))),
    "unreliability", t = c(0.75, 2), level = 0.8, draws = 40
  ),
  confint(weibull_life(uncertain(2, 1.2, "u"), 3), "b10", draws = 20),
  # Patterns.
  dlongrun(1:2, 10, 0.4, FALSE, "linear"), rlongrun(2, 10, 0.4, "linear"),
  plongrun(1:2, 10, 0.4, TRUE, FALSE, "circular"),
  qlongrun(c(0.2, 0.7), 10, 0.4, TRUE, FALSE, "linear"),
  dwaiting(3:4, any_pattern, any_few_trials, FALSE),
  pwaiting(3:4, any_pattern, any_few_trials, TRUE, FALSE),
  qwaiting(c(0.3, 0.6), any_pattern, any_trials, TRUE, FALSE),
  rwaiting(2, any_pattern, any_trials),
  waiting_moments(any_pattern, any_trials),
  doccurrences(0:1, 7, any_pattern, any_few_trials, "separate", FALSE),
  poccurrences(0:1, 7, run_pattern(2), any_few_trials, "maximal", TRUE, FALSE),
  first_pattern(list(u = run_pattern(3), v = count_pattern(4, "failure")), 0.4)
)

# The values behind the other names. The chances are multiples of 1/64, so that
# `p` and `q` can be exchanged without rounding.
question_values <- function() {
  six <- letters[1:6]
  each <- function(values) stats::setNames(sample(values, 6), six)
  # The members of a common-cause group must be alike.
  grouped <- function(values) replace(each(values), 2:4, sample(values, 1))
  list(
    grouped_p = grouped(33:60 / 64), grouped_times = grouped(10:40 / 7),
    six = six, some_p = each(33:60 / 64), some_q = each(1:30 / 64),
    some_rates = each(2:20 / 40), some_times = each(10:40 / 7),
    some_outputs = each(1:20 / 10), some_ranks = each(1:6),
    two_types = each(rep(c("u", "v"), 3)),
    six_edges = data.frame(
      from = c("s", "s", "x", "y", "x", "s"),
      to = c("x", "y", "t", "t", "y", "t"), component = six
    ),
    six_gates = data.frame(
      gate = rep(c("top", "vote", "both"), c(2, 5, 2)),
      type = rep(c("or", "atleast", "and"), c(2, 5, 2)),
      k = rep(c(NA, 3, NA), c(2, 5, 2)),
      input = c("vote", "both", six[1:4], "both", six[5:6])
    ),
    six_parts = data.frame(
      component = six, mtbf = c(each(10:40 / 7)[1:4], NA, NA),
      mttr = c(0.1, 0.2, 0.3, 0.4, NA, NA), shape = c(rep(NA, 4), 2, 3),
      scale = c(rep(NA, 4), 4, 5), row.names = NULL
    ),
    three_states = data.frame(
      from = c("new", "worn", "down"), to = c("worn", "down", "new"),
      rate = c(0.5, 1, 3)
    ),
    three_outputs = data.frame(value = c(0, 0.3, 0.7), probability = 1:3 / 6),
    three_reaches = data.frame(state = 0:2, probability = 1:3 / 6),
    three_options = data.frame(
      type = c("u", "v", "w"), p = c(44, 55, 62) / 64, cost = c(1.1, 1.45, 2.3)
    ),
    three_lives = data.frame(
      type = c("u", "v", "w"), mtbf = c(2, 3, 7), cost = c(1.1, 1.45, 2.3)
    )
  )
}

# What each argument, or column of a table, is. "function$argument" overrides.
argument_meanings <- list(
  time = c(
    "t", "to", "from", "age", "by", "given", "scale", "location", "interval",
    "first", "overhaul", "repair", "uptimes", "repair_times", "exposure",
    "mtbf", "mttr", "exponential_life$mean"
  ),
  rate = c(
    "rate", "rates", "failure_rate", "repair_rate", "dormant_rate", "discount"
  ),
  cost = c("budget", "planned_cost", "failure_cost", "cost"),
  output = c(
    "states", "at", "demand", "value", "weighted_system$weights",
    "weighted_system$k"
  ),
  chance = c("p", "q", "target", "target_q"),
  number = c(
    "shape", "beta", "detected", "rho", "alpha", "factors", "coverage",
    "diagnostic", "switch", "exponent", "weights", "prob", "probability",
    "trials", "transition", "mean", "error_factor", "priority"
  ),
  point = c(
    "probs", "dlongrun$x", "plongrun$q", "qlongrun$p", "dwaiting$x",
    "pwaiting$q", "qwaiting$p", "doccurrences$x", "poccurrences$q"
  ),
  count = c(
    "n", "k", "m", "r", "d", "dim", "block", "size", "reach", "state", "counts",
    "active", "spares", "repairers", "failures", "max_units"
  ),
  object = c(
    "x", "object", "system", "life", "lives", "parts", "units", "dormant",
    "fit",
    "dependence", "strength", "load", "pattern", "patterns", "output",
    "control",
    "edges", "gates", "transitions", "options", "newdata", "bounds"
  ),
  name = c(
    "components", "component", "types", "cuts", "paths", "shocks", "terminals",
    "perfect", "up", "start", "outcomes", "previous", "name", "fixed", "gate",
    "input"
  ),
  setting = c(
    "type", "layout", "wrap", "consecutive", "directed", "failing", "top",
    "log",
    "log.p", "lower.tail", "counting", "split", "ageing", "model", "suspend",
    "interrupt", "flow", "mixing", "method", "form", "order", "lower", "upper",
    "norm", "approx", "exact", "id", "values", "headings", "variable", "common",
    "max_order", "what", "parm", "level", "draws", "precision", "nsim", "seed",
    "names", "files", "mission_time", "decimal", "sheet", "encoding", "pool",
    "evaluations", "time_limit", "restarts", "cluster", "population",
    "generations", "crossover", "mutation", "scaling", "tolerance", "progress",
    "birnbaum", "summary$by", "optimize_replacement$repair",
    "component_table$mtbf"
  )
)
