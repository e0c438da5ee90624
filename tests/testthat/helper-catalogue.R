# One small example of everything, for the tests that cover the whole interface.

example_gates <- function() {
  data.frame(
    gate = rep(c("top", "vote", "both"), c(2, 3, 2)),
    type = c("or", NA, "atleast", NA, NA, "and", NA),
    k = c(NA, NA, 2, rep(NA, 4)),
    input = c("vote", "both", "a", "b", "both", "c", "d")
  )
}

example_systems <- function() {
  edges <- data.frame(
    from = c("s", "s", "a", "b", "a"), to = c("a", "b", "t", "t", "b")
  )
  list(
    line = consecutive_system(6, 2),
    ring = consecutive_system(6, 2, "G", "circular", letters[1:6]),
    repeated = consecutive_system(5, 2, components = c(1, 2, 3, 1, 4)),
    single = series_system("a"),
    pair = parallel_system("a", "b"),
    nested = series_system("a", k_of_n_system(2, "b", "c", series_system("d"))),
    paths = path_system(list(1:2, 2:3, 4)),
    cuts = cut_system(list(1:2, 2:3, 4)),
    network = network_system(edges, c("s", "t")),
    directed = network_system(edges, c("s", "t"), TRUE),
    window = window_system(6, 2, 3, layout = "circular"),
    runs = multi_run_system(6, 2, 2, "G"),
    lattice = lattice_system(c(2, 3), c(1, 2), wrap = TRUE),
    weighted = weighted_system(c(a = 1, b = 2.5, c = 1, d = 2), 3, "G", TRUE),
    nodes = network_system(edges, c("s", "t"), failing = "nodes"),
    tree = fault_tree(example_gates()),
    relay = relay_system(c(2, 1, 3, 2, 1)),
    sparse = sparse_system(6, 3, 1, layout = "circular"),
    box = lattice_system(c(2, 2, 2), list(c(2, 1, 1), c(1, 2, 2)))
  )
}

example_lives <- function() {
  line <- consecutive_system(4, 2)
  unit <- exponential_life(0.5)
  worn <- weibull_life(2, 3)
  list(
    exponential = unit,
    weibull = weibull_life(2, 3, 0.5),
    distribution = distribution_life("lnorm", meanlog = 1, sdlog = 0.5),
    standby = standby_life(list(unit, unit), exponential_life(0.1), 0.9),
    system_life = system_life(line, weibull_life(2, 3), beta_factor(0.1)),
    shocks = marshall_olkin_life(line, list(1, 2, 3, 4, 2:3), 0.2),
    repairable = repairable_system(line, 1:4 / 10, 2),
    lumped = repairable_system(parallel_system(1:3), 0.1, 2, 2, "lumped"),
    aged = standby_life(list(worn, worn), unit, worn, "kept"),
    active = standby_life(list(unit, unit, unit), active = 2),
    on_demand = system_life(series_system(1:2), list(unit, 0.9)),
    unsuspended = repairable_system(line, 1:4 / 10, 2, Inf, suspend = FALSE),
    spared = repairable_standby(2, 1, 0.1, 2),
    markov_model = markov_model(example_transitions(), c("new", "worn")),
    component = repairable_component(worn, 0.5),
    tested = tested_component(0.1, 2, 1, 0.9, 10, 4),
    maintained = maintained_system(
      line, list(repairable_component(unit, unit), unit, 0.9, unit)
    ),
    loaded = load_sharing_life(line, 0.5, "neighbours", 2),
    used = aged_life(worn, 1), delayed = shifted_life(unit, 0.5),
    doubtful = system_life(line, exponential_life(observed(2, exposure = 9))),
    mixed = mixture_life(list(unit, worn), c(0.25, 0.75)),
    ranked = repairable_system(
      line, 0.5, 1, priority = "key", interrupt = TRUE
    ),
    old = repairable_component(worn, 0.5, age = 1),
    patrolled = tested_component(worn, 1.5),
    channel = tested_component(
      0.1, c(1, 6), coverage = c(0.6, 0.3), repair_rate = 2, diagnostic = 0.5
    )
  )
}

example_transitions <- function() {
  data.frame(
    from = c("new", "worn", "down"), to = c("worn", "down", "new"), rate = 1:3
  )
}

example_dependence <- function() {
  list(
    correlated = correlated(0.1), frank = frank_copula(1),
    beta = beta_factor(0.1), markov = markov_dependent(0.1),
    greek = multiple_greek(0.1), alpha = alpha_factor(c(0.9, 0.1))
  )
}

example_runs <- function() {
  chances <- c(success = 0.4, failure = 0.6)
  list(
    pattern = run_pattern(2) | alike_pattern(3) | word_pattern("failure"),
    count = count_pattern(2),
    markov_trials = markov_trials(rbind(success = chances, failure = 0.5)),
    shuffled_trials = shuffled_trials(10 * chances),
    varying_trials = varying_trials(1:5 / 6)
  )
}

example_results <- function() {
  line <- consecutive_system(4, 2)
  p <- c(0.98, 0.91, 0.87, 0.94)
  list(
    bounds = consecutive_bounds(10, 2, c(0.8, 0.9)),
    importance = component_importance(line, p),
    assignment = optimize_assignment(line, p),
    control = assignment_control(500, restarts = 2, progress = FALSE),
    fit = fit_repairable(line, c(80, 140, 30), c(2, 1)),
    table = published_table("article-6"),
    sliding = sliding_window(4, 2), senders = relay_line(3, letters[1:3]),
    output = output_distribution(line, example_states()),
    design = optimize_redundancy(line, example_options(), 6),
    observed = observed(1, 50),
    negating = fault_tree(data.frame(gate = "top", type = "xor", input = 1:2)),
    spread = withr::with_seed(
      1, uncertainty(line, q = observed(1, 9), draws = 50)
    ),
    plan = optimize_replacement(weibull_life(2, 3), 1, 5),
    placed = optimize_assignment(line, outer(p, p)),
    polynomial = reliability_polynomial(line, "q"),
    laid_out = bounds_table(consecutive_bounds(10, 2:3, 0.9), "l2"),
    printed = published_table("repair-1"), shares = failure_shares(line),
    race = first_pattern(list(a = run_pattern(2), b = alike_pattern(3)), 0.4),
    started = assignment_control(500, start = 5:1, birnbaum = FALSE),
    mended = optimize_replacement(weibull_life(3, 5), 2, 9, "minimal", 0.04),
    parts = component_table(data.frame(tag = c("a", "b"), mtbf = 1:2)),
    longest = optimize_assignment(system_life(line, weibull_life(1:4, 2)))
  )
}

example_options <- function() data.frame(type = 1:2, p = 8:9 / 10, cost = 1:2)

example_states <- function() data.frame(value = 0:2, probability = 1:3 / 6)

example_objects <- function() {
  c(
    example_systems(), example_lives(), example_dependence(), example_runs(),
    example_results()
  )
}

cooling_file <- function() {
  system.file("extdata", "cooling.xml", package = "conseck")
}

# The numbers that describe an object.
answers_of <- function(x) {
  if (inherits(x, "conseck_system")) {
    p <- seq(0.6, 0.9, length.out = length(component_names(x)))
    c(reliability(x, p), component_importance(x, p)$birnbaum)
  } else if (inherits(x, "conseck_life")) {
    c(reliability(x, 1:2), hazard(x, 1), mttf(x))
  } else if (inherits(x, "conseck_dependence")) {
    reliability(consecutive_system(5, 2), 0.8, dependence = x)
  } else if (inherits(x, "uncertain_number")) {
    reliability(parallel_system(1:2), q = x)
  } else if (inherits(x, "conseck_line")) {
    output_distribution(x, example_states())$at_least
  } else if (inherits(x, "conseck_pattern")) {
    dwaiting(1:3, x, 0.7)
  } else if (inherits(x, "conseck_trials")) {
    doccurrences(0:2, 4, run_pattern(2), x)
  } else if (inherits(x, "assignment_control")) {
    optimize_assignment(consecutive_system(5, 2), 1:5 / 6, control = x)$log_odds
  } else if (inherits(x, c("repairable_fit", "consecutive_bounds"))) {
    unlist(Filter(is.numeric, summary(x)))
  } else {
    unlist(Filter(is.numeric, as.data.frame(x)))
  }
}
