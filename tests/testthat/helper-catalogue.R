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
    mixed = mixture_life(list(unit, worn), c(0.25, 0.75))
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

# A valid call of every exported function, with every argument that it takes.
example_calls <- function() {
  x <- example_objects()
  kind <- list(type = "F", layout = "linear")
  point <- list(n = 10, k = 2, p = 0.9)
  trials <- list(size = 10, prob = 0.5, layout = "linear")
  tails <- list(lower.tail = TRUE, log.p = FALSE)
  row <- c(kind, list(components = letters[1:6]))
  asked <- list(system = x$line, p = 4:9 / 10)
  load <- list(system = x$line, strength = x$weibull, load = x$exponential)
  timed <- list(x = x$repairable, t = 1:2, log = FALSE)
  search <- list(pattern = scan_pattern(2, 3), trials = 0.4)
  counted <- c(size = 5, search, counting = "maximal")
  list(
    fault_tree = list(example_gates(), "vote"), count_cuts = list(x$tree),
    read_open_psa = list(cooling_file(), "train-A", 100),
    rank_cuts = c(asked, top = 2), required_reliability = list(x$tree, 0.9),
    component_table = list(
      data.frame(tag = "a", x = "2,5"), mtbf = "x", decimal = ",", sheet = 1,
      encoding = "UTF-8"
    ),
    survival_signature = list(x$pair, c("x", "y")),
    run_pattern = list(2, "a"), alike_pattern = list(2),
    scan_pattern = list(2, 3, "a"), word_pattern = list(1:2),
    markov_trials = list(diag(2), 1), shuffled_trials = list(2:3),
    varying_trials = list(1:2 / 3), waiting_moments = search,
    dwaiting = c(x = 3, search, log = FALSE), rwaiting = c(n = 2, search),
    pwaiting = c(q = 3, search, tails), qwaiting = c(p = 0.3, search, tails),
    doccurrences = c(x = 1, counted, log = FALSE),
    poccurrences = c(q = 1, counted, tails),
    weighted_system = list(1:3, 2, "F", TRUE, letters[1:3]),
    relay_system = list(c(2, 1, 2), letters[1:2]),
    as_life = list(fit = x$weibull, name = NULL),
    assignment_control = unclass(x$control),
    availability = timed, unavailability = timed,
    best_bounds = c(point, kind),
    beta_factor = list(beta = 0.1, components = 1:2, split = "probability"),
    bound_catalog = list(),
    common_load_reliability = load, common_load_unreliability = load,
    component_importance = asked, reliability_bounds = asked,
    component_names = list(x$lattice), dual_system = list(x$nested),
    consecutive_bounds = c(point, kind, bounds = "LLF1", form = "printed"),
    consecutive_design = c(list(k = 2, p = 0.9, target = 0.9), kind),
    consecutive_reliability = c(point, kind, log = FALSE),
    consecutive_unreliability = c(list(n = 10, k = 2, q = 0.1), kind),
    consecutive_system = c(n = 6, k = 2, row),
    correlated = list(0.1), frank_copula = list(1), markov_dependent = list(0),
    cut_system = list(list(1:2, 3)), path_system = list(list(1:2, 3)),
    daus_beiu_bounds = c(point, order = 1),
    distribution_life = list("gamma", shape = 2),
    dlongrun = c(x = 2, trials, log = FALSE), rlongrun = c(n = 2, trials),
    plongrun = c(q = 2, trials, tails), qlongrun = c(p = 0.2, trials, tails),
    error_norm = list(1:2, 2:3, "l2"),
    exponential_life = list(mean = 2), weibull_life = list(2, 3, 1),
    fit_repairable = list(x$line, 1:3, 1:2, repairers = 2, model = "lumped"),
    hazard = list(x$system_life, 1:2), mttf = list(x$shocks),
    failure_density = list(x$system_life, 1:2),
    k_of_n_system = list(2, 1:3, x$pair, type = "F"),
    parallel_system = list("c", x$ring), series_system = list(1, list(2, 3)),
    lattice_system = list(2:3, 1:2, "F", FALSE, letters[1:6]),
    marshall_olkin_life = list(x$pair, list("a", "b"), 1:2),
    minimal_cuts = list(x$network, 2), minimal_paths = list(x$window),
    multi_run_system = c(n = 6, k = 2, m = 2, row),
    network_system = list(cbind(1:3, 2:4), c(1, 4), FALSE, "both", 1),
    optimize_assignment = c(
      asked, list(method = "search", control = x$control)
    ),
    published_errata = list(),
    published_table = list("repair-1", "printed", "printed"),
    reliability = list(x$line, p = 0.9, log = TRUE, dependence = x$markov),
    unreliability = list(x$standby, t = 1:2, given = 1, log = FALSE),
    repairable_system = list(x$line, 0.1, 1, 2, "exact", TRUE),
    repairable_standby = list(2, 1, 0.1, 1, 0.01, 1, TRUE),
    estimate_availability = list(x$repairable, 0.5),
    sparse_system = c(n = 6, k = 2, d = 1, row), count_pattern = list(2, "a"),
    first_pattern = list(list(a = x$count, b = x$pattern), 0.4),
    joint_importance = asked, failure_shares = list(x$on_demand, 2),
    output_distribution = list(x$pair, example_states(), TRUE, 1),
    sliding_window = list(4, 2, "circular", letters[1:4]),
    relay_line = list(2, letters[1:2]), shortfall = list(x$output, 1.5),
    optimize_redundancy = list(x$pair, example_options(), 9, 0.9, 2, TRUE),
    optimize_replacement = list(x$weibull, 1, 5),
    uncertain = list(0.1, 3, "a"), observed = list(1, 5, name = "a"),
    uncertainty = list(
      x$doubtful, "reliability", t = 1, level = 0.8, draws = 20
    ),
    multiple_greek = list(0.1, 1:2), alpha_factor = list(c(0.9, 0.1), 1:2),
    plot_lives = list(list(a = x$weibull, b = x$used), "hazard", 1:3),
    estimate_mttf = list(x$maintained, 0.5),
    markov_model = list(example_transitions(), "new", "worn"),
    repairable_component = list(x$exponential, 2),
    tested_component = list(0.1, 2, 1, 0.9, 10, 4),
    maintained_system = list(x$pair, x$spared, Inf, NULL),
    state_probabilities = list(x$markov_model, 1),
    mean_unavailability = list(x$tested, 5, 1),
    expected_failures = list(x$maintained, 5, 1),
    failure_frequency = list(x$maintained, 1),
    load_sharing_life = list(x$line, 1, "equal", 2),
    aged_life = list(x$weibull, 1), shifted_life = list(x$weibull, 1),
    mixture_life = list(list(x$weibull, x$exponential), c(0.5, 0.5)),
    standby_life = list(
      list(x$exponential, x$exponential), x$exponential, 0.9, "kept", 1
    ),
    system_life = list(x$pair, list(w = x$weibull), x$frank, "w"),
    system_signature = list(x$runs), transition_rates = list(x$repairable),
    window_system = c(n = 6, k = 2, r = 3, row)
  )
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
