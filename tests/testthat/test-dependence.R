# `states` has one simulated row per draw; `works` is over all_states().
expect_simulated <- function(value, states, works) {
  share <- mean(works[1 + states %*% 2^(seq_len(ncol(states)) - 1)])
  expect_lt(abs(value - share), 4 * sqrt(share * (1 - share) / nrow(states)))
}

frank <- function(u, alpha) {
  -log1p(prod(expm1(-alpha * u) / expm1(-alpha)) * expm1(-alpha)) / alpha
}

draws <- 4e4
unequal <- c(0.6, 0.7, 0.5, 0.8, 0.65)

test_that("textbook cases have their worked values", {
  pair <- parallel_system(1:2)
  under <- function(system, model) reliability(system, 0.9, dependence = model)
  expect_accurate(under(series_system(1:2), correlated(0.3)), 0.837)
  expect_accurate(under(pair, correlated(0.3)), 0.963)
  expect_accurate(under(k_of_n_system(2, 1:3), correlated(0.2)), 0.9384)
  life <- function(system, model) {
    system_life(system, exponential_life(1e-4), model)
  }
  expect_accurate(
    hazard(life(series_system(1:2), beta_factor(0.05)), 9), 0.000195
  )
  # 2 exp(-0.1) - exp(-0.195), and 2 p - C(p, p) with p = exp(-0.1).
  expect_accurate(
    reliability(life(pair, beta_factor(0.05)), 1000), 0.986840178, 1e-10
  )
  expect_accurate(
    reliability(life(pair, frank_copula(2)), 1000), 0.982322422026
  )
})

test_that("every model is independence at zero, and near it close by", {
  line <- consecutive_system(5, 2)
  for (model in c(correlated, frank_copula, beta_factor, markov_dependent)) {
    for (strength in c(0, 1e-13)) {
      expect_accurate(
        reliability(line, cbind(c(0, 0.3, 1)), dependence = model(strength)),
        reliability(line, cbind(c(0, 0.3, 1))), 1e-10
      )
    }
    expect_identical(reliability(line, NA, dependence = model(0.1)), NA_real_)
  }
})

test_that("every model keeps the margins, deep in both tails", {
  first_only <- path_system(list(1, 1:4))
  models <- list(
    correlated(0.4), frank_copula(0.5), frank_copula(40), beta_factor(0.3),
    beta_factor(0.3, 1:2)
  )
  x <- c(1e-200, 1e-9, 0.4)
  for (model in models) {
    expect_accurate(
      reliability(first_only, cbind(x), dependence = model), x, 1e-10
    )
    expect_accurate(
      unreliability(first_only, q = cbind(x), dependence = model), x, 1e-10
    )
  }
})

test_that("the beta mixture matches simulation, and is one part at rho = 1", {
  withr::local_seed(1)
  p <- rbeta(draws, 0.7 * 3, 0.3 * 3)
  expect_simulated(
    reliability(bridge(), 0.7, dependence = correlated(0.25)),
    matrix(runif(5 * draws) < p, draws), bridge_works()
  )
  expect_accurate(reliability(bridge(), 0.7, dependence = correlated(1)), 0.7)
})

test_that("Frank's copula follows its formula, and a simulated frailty", {
  for (alpha in c(-30, -1, 3)) {
    both <- frank(c(0.3, 0.8), alpha)
    pairs <- list(series_system(1:2), parallel_system(1:2))
    expect_accurate(
      vapply(
        pairs, reliability, 0, c(0.3, 0.8), dependence = frank_copula(alpha)
      ),
      c(both, 1.1 - both)
    )
  }
  for (alpha in c(0.1, 3, 12)) {
    for (p in list(unequal, rep(0.999, 400))) {
      series <- consecutive_system(length(p), 1)
      expect_accurate(
        reliability(series, p, dependence = frank_copula(alpha)),
        frank(p, alpha), 1e-8
      )
    }
  }
  withr::local_seed(2)
  frailty <- sample(2000, draws, TRUE, (1 - exp(-4))^(1:2000) / 1:2000)
  uniform <- -log1p(expm1(-4) * exp(-rexp(5 * draws) / frailty)) / 4
  expect_simulated(
    reliability(bridge(), unequal, dependence = frank_copula(4)),
    matrix(uniform < rep(unequal, each = draws), draws), bridge_works()
  )
})

test_that("beta factors agree with simulation", {
  withr::local_seed(3)
  p <- c(0.6, 0.7, 0.6, 0.7, 0.5)
  own <- matrix(
    runif(5 * draws) < rep(p^c(0.5, 0.8, 0.5, 0.8, 1), each = draws), draws
  )
  common <- cbind(runif(draws) < 0.6^0.5, runif(draws) < 0.7^0.2, TRUE)
  groups <- beta_factor(c(0.5, 0.2), list(c(1, 3), c(2, 4)))
  found <- reliability(bridge(), p, dependence = groups)
  expect_simulated(found, own & common[, c(1, 2, 1, 2, 3)], bridge_works())
  listed <- list(beta_factor(0.5, c(1, 3)), beta_factor(0.2, c(2, 4)))
  expect_identical(reliability(bridge(), p, dependence = listed), found)
  expect_accurate(reliability(bridge(), 0.7, dependence = beta_factor(1)), 0.7)
  expect_output(print(groups), "for {1, 3}, {2, 4}", fixed = TRUE)
})

test_that("dependent neighbours agree with enumeration and simulation", {
  withr::local_seed(4)
  p <- unequal
  for (rho in c(-0.3, 0.5)) {
    both <- p[-5] * p[-1] + rho * sqrt((p * (1 - p))[-5] * (p * (1 - p))[-1])
    next_works <- function(i, works) {
      ifelse(works, both[i] / p[i], (p[i + 1] - both[i]) / (1 - p[i]))
    }
    states <- all_states(5)
    chance <- dbinom(states[, 1], 1, p[1])
    drawn <- cbind(runif(draws) < p[1])
    for (i in 1:4) {
      chance <- chance * dbinom(states[, i + 1], 1, next_works(i, states[, i]))
      drawn <- cbind(drawn, runif(draws) < next_works(i, drawn[, i]))
    }
    for (type in c("F", "G")) {
      for (k in 1:5) {
        works <- consecutive_works(5, k, type)
        found <- reliability(
          consecutive_system(5, k, type), p, dependence = markov_dependent(rho)
        )
        expect_accurate(found, sum(chance[works]))
        expect_simulated(found, drawn, works)
      }
    }
  }
})

test_that("a dependent hazard integrates to the reliability", {
  models <- list(
    correlated(0.3), frank_copula(3), beta_factor(0.2), beta_factor(0.2, 2:3),
    markov_dependent(0.3)
  )
  for (model in models) {
    life <- system_life(consecutive_system(5, 2), weibull_life(3, 1e6), model)
    total <- integrate(\(t) hazard(life, t), 0, 2e6, rel.tol = 1e-9)$value
    expect_accurate(total, -reliability(life, 2e6, log = TRUE), 1e-8)
  }
})

test_that("shocks follow the closed form and a simulation", {
  pair <- marshall_olkin_life(
    parallel_system(1:2), list(1, 2, 1:2), c(1, 2, 0.1)
  )
  expect_accurate(mttf(pair), 1 / 1.1 + 1 / 2.1 - 1 / 3.1, 1e-8)
  expect_accurate(hazard(pair, c(0, 1e4)), c(0.1, 1.1))
  expect_output(print(pair), "3 shocks")
  withr::local_seed(5)
  shocks <- list(1:2, 2:4, 5, c(1, 5), 3)
  rates <- 1:5 / 10
  struck <- matrix(rexp(5 * draws, rep(rates, each = draws)) < 1, draws)
  hits <- sapply(shocks, function(shock) 1:5 %in% shock)
  expect_simulated(
    reliability(marshall_olkin_life(bridge(), shocks, rates), 1),
    struck %*% t(hits) == 0, bridge_works()
  )
  spared <- marshall_olkin_life(parallel_system(1:2), list(1), 1)
  expect_identical(unlist(summary(spared), use.names = FALSE), rep(Inf, 5))
})

test_that("a common load follows the closed form and a simulation", {
  for (shape in c(0.3, 20)) {
    # With one shape, the first of the three strengths and the load is a race.
    load <- weibull_life(shape, 1e-6 * 1e-15^(1 / shape))
    strength <- weibull_life(shape, 1e-6)
    expect_accurate(
      common_load_unreliability(series_system(1:3), strength, load), 3e-15, 1e-8
    )
    expect_accurate(
      common_load_reliability(series_system(1:3), load, strength), 1e-15 / 3,
      1e-8
    )
  }
  withr::local_seed(6)
  strengths <- matrix(rweibull(5 * draws, 3, rep(1:5, each = draws)), draws)
  expect_simulated(
    common_load_reliability(
      bridge(), lapply(1:5, weibull_life, shape = 3), distribution_life("lnorm")
    ),
    strengths > rlnorm(draws), bridge_works()
  )
})

test_that("what a model does not cover is refused", {
  ring <- consecutive_system(5, 2, layout = "circular")
  expect_error_snapshot(
    reliability(series_system(1:2), c(0.99, 0.5), dependence = correlated(0.5)),
    reliability(ring, unequal, dependence = correlated(0.1)),
    reliability(ring, 0.9, dependence = correlated(-0.1)),
    reliability(ring, 0.9, dependence = frank_copula(-1)),
    reliability(ring, unequal, dependence = beta_factor(0.1)),
    reliability(ring, unequal, dependence = beta_factor(0.1, 1:2)),
    reliability(ring, 0.9, dependence = beta_factor(0.1, "pump")),
    reliability(bridge(), 0.9, dependence = markov_dependent(0.1)),
    reliability(ring, 0.9, dependence = 0.3),
    reliability(ring, 0.9, dependence = list(correlated(0), beta_factor(0))),
    beta_factor(0.1, list(1:2, 2:3)), correlated(2),
    marshall_olkin_life(ring, list(1, 2), 1:3)
  )
})

test_that("loads and strengths may be negative", {
  normal <- function(mean, sd) distribution_life("norm", mean, sd)
  fails <- function(strength, load, system = series_system(1)) {
    common_load_unreliability(system, strength, load)
  }
  # The normal tail beyond 300 / sqrt(2) / 50 standard deviations.
  expect_accurate(
    fails(normal(500, 50), normal(200, 50)), 1.10452484993e-5, 1e-10
  )
  withr::local_seed(7)
  for (trial in 1:12) {
    mean <- rnorm(2, 0, 10)
    sd <- 10^runif(2, -1.5, 1.5)
    expect_accurate_log(
      log(fails(normal(mean[1], sd[1]), normal(mean[2], sd[2])) + 1e-300),
      log(pnorm(diff(mean) / sqrt(sum(sd^2))) + 1e-300), 1e-8
    )
  }
  # A life bears any negative load: E max(0, 1 - exp(-X)) for X ~ N(0, 1).
  expect_accurate(
    fails(exponential_life(1), normal(0, 1)), 0.5 - exp(0.5) * pnorm(-1), 1e-8
  )
  cauchy <- distribution_life("cauchy", -3)
  expect_accurate(fails(cauchy, cauchy, parallel_system(1:3)), 1 / 4, 1e-8)
})

test_that("a beta factor can split the probability, as risk tools do", {
  trains <- parallel_system(Map(series_system, 1:3, 4:6))
  split <- function(...) beta_factor(0.2, ..., split = "probability")
  # Either common cause, at 0.02, stops all trains. Else each stops by one of
  # its two parts' own causes, at 0.08.
  expect_accurate(
    unreliability(trains, q = 0.1, dependence = split(list(1:3, 4:6))),
    1 - 0.98^2 * (1 - (1 - 0.92^2)^3)
  )
  expect_accurate(
    unreliability(parallel_system(1:2), q = 1e-200, dependence = split()),
    2e-201
  )
  for (model in list(split(), split(1:3))) {
    life <- system_life(trains, weibull_life(2, 1), model)
    slope <- diff(unreliability(life, 0.5 + c(-1e-5, 1e-5))) / 2e-5
    expect_accurate(failure_density(life, 0.5), slope, 1e-8)
  }
})
