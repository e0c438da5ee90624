line <- function(...) repairable_system(consecutive_system(4, 2), ...)

# The generator on fully ordered queues, which merges no states.
dense_generator <- function(works, failure, repair, repairers) {
  n <- length(failure)
  is_up <- function(queue) works[1 + sum(2^(setdiff(seq_len(n), queue) - 1))]
  queues <- list(integer())
  jumps <- NULL
  from <- 0
  while ((from <- from + 1) <= length(queues)) {
    queue <- queues[[from]]
    failing <- if (is_up(queue)) setdiff(seq_len(n), queue)
    served <- head(queue, repairers)
    after <- c(
      lapply(failing, \(i) c(queue, i)), lapply(served, \(i) setdiff(queue, i))
    )
    queues <- unique(c(queues, after))
    to <- match(sapply(after, toString), sapply(queues, toString))
    jumps <- rbind(jumps, cbind(from, to, c(failure[failing], repair[served])))
  }
  rates <- matrix(0, length(queues), length(queues))
  rates[jumps[, 1:2]] <- jumps[, 3]
  list(rates = rates - diag(rowSums(rates)), up = sapply(queues, is_up))
}

test_that("the four-component case has its corrected values", {
  table <- published_table("repair-1")
  expect_equal(
    round(table$lumped, 7),
    c(1.7095238, 1.8014493, 1.2121745, 1.2579548, 0.9389946, 0.9662868)
  )
  expect_equal(
    round(table$exact, 7),
    c(1.7120164, 1.8077159, 1.2134841, 1.2613844, 0.9398002, 0.9684514)
  )
  # The corrected values of the repair paper, from its chains' equations.
  both <- list(line(0.5, 0.1, model = "lumped"), line(0.5, 0.1))
  despite_lumping({
    expect_equal(sapply(both, reliability, 2), c(0.3184194947, 0.3189049743))
    expect_equal(sapply(both, availability), c(0.0939044481, 0.0777129903))
  })
  # With the failure rate a and the repair rate 1, and to first order in a: a
  # cycle from all up lasts (1 + 4 a) / 4 a. It fails by a second failure with
  # the chance (3 a / 2) (1 - 3 a). Or an end (2 a / 2) or a middle (a / 2) is
  # joined by one apart, and then comes a third failure (2 a), or after a repair
  # a second again: 3 a / 2 in the mean after an end, and a after a middle.
  a <- 1e-9
  fails <- 1.5 * a * (1 - 3 * a) + a * 3.5 * a + a / 2 * 3 * a
  expect_accurate(mttf(line(a, 1)), (1 + 4 * a) / (4 * a) / fails)
  failure <- 1:4 / 100
  repair <- c(1, 0.5, 2, 1)
  works <- consecutive_works(4, 2, "F", "linear")
  dense <- dense_generator(works, failure, repair, 1)
  times <- solve(-dense$rates[dense$up, dense$up], rep(1, sum(dense$up)))
  expect_accurate(mttf(line(failure, repair)), times[1], 1e-10)
  errata <- published_errata()
  expect_identical(sum(errata$table == "repair-1"), 6L)
  expect_identical(sum(errata$table == "assignment-example"), 5L)
})

test_that("the rate matrices are the paper's and the queue's", {
  labels <- c("0", "-1", "-2", "2", "3")
  expect_equal(
    as.matrix(transition_rates(line(2, 5, model = "lumped"))),
    matrix(c(
      -8, 8, 0, 0, 0, 5, -11, 3, 3, 0, 0, 5, -9, 0, 4, 0, 5, 0, -5, 0,
      0, 0, 5, 0, -5
    ), 5, byrow = TRUE, dimnames = list(labels, labels))
  )
  exact <- transition_rates(line(1:4, 5:8))
  expect_identical(startsWith(rownames(exact), "down"), 1:29 > 11)
  expect_identical(
    exact["3,1", c("1", "down: 3,1,2")], c(7, 2), ignore_attr = TRUE
  )
})

test_that("random systems agree with a dense generator", {
  withr::local_seed(1)
  for (trial in seq_len(if (long_tests()) 24 else 6)) {
    case <- random_system(4)
    if (trial <= 4) {
      kind <- list(5, 2, kinds$type[trial], kinds$layout[trial])
      case <- list(
        system = do.call(consecutive_system, kind), n = 5,
        works = do.call(consecutive_works, kind)
      )
    }
    rates <- list(runif(case$n), runif(case$n, 0, 3), sample(3, 1))
    x <- do.call(repairable_system, c(list(case$system), rates))
    chain <- do.call(dense_generator, c(list(case$works), rates))
    up <- chain$up
    working <- chain$rates[up, up, drop = FALSE]
    at <- function(rates, t) {
      as.matrix(Matrix::expm(Matrix::Matrix(rates * t)))[1, ]
    }
    share <- solve(t(cbind(1, chain$rates[, -1])), seq_along(up) == 1)
    frequency <- sum(share[up] * chain$rates[up, !up])
    expect_accurate(mttf(x), sum(solve(-working)[1, ]), 1e-10)
    expect_accurate(reliability(x, 3), sum(at(working, 3)), 1e-10)
    expect_accurate(
      hazard(x, 3), -sum(at(working, 3) * working) / sum(at(working, 3)), 1e-10
    )
    expect_accurate(availability(x, 2), sum(at(chain$rates, 2)[up]), 1e-10)
    expect_accurate(
      unlist(summary(x)[4:7]) * c(1, 1, frequency, frequency),
      c(sum(share[!up]), frequency, sum(share[up]), sum(share[!up])), 1e-10
    )
    times <- simulate(x, 2e4)
    expect_lt(abs(mean(times) - mttf(x)), 4 * sd(times) / sqrt(2e4))
  }
})

test_that("a stiff pair follows its closed form at every time", {
  for (ratio in c(1e-3, 1e-9, 1e-30)) {
    pair <- repairable_system(parallel_system(1:2), ratio, 1)
    fast <- (1 + 3 * ratio + sqrt(1 + 6 * ratio + ratio^2)) / 2
    slow <- 2 * ratio^2 / fast
    t <- c(0.5, 30, 1e5, c(1, 300) / slow)
    expect_accurate(
      unreliability(pair, t),
      (slow * expm1(-fast * t) - fast * expm1(-slow * t)) / (fast - slow), 1e-10
    )
    expect_accurate(
      reliability(pair, t),
      (fast * exp(-slow * t) - slow * exp(-fast * t)) / (fast - slow), 1e-10
    )
    down <- 2 * ratio^2 / (1 + 2 * ratio + 2 * ratio^2)
    expect_accurate(
      unavailability(pair, c(1 / slow, Inf)), c(down, down), 1e-10
    )
    expect_accurate(mttf(pair), (1 + 3 * ratio) / 2 / ratio^2, 1e-10)
  }
})

test_that("the sweeps agree with elimination where lumping is exact", {
  for (ratio in c(1e-9, 0.3, 50)) {
    both <- lapply(c("exact", "lumped"), function(model) {
      repairable_system(k_of_n_system(4, 1:8), ratio, 1, 2, model)
    })
    expect_accurate(
      unlist(summary(both[[1]])[-1]), unlist(summary(both[[2]])[-1]), 1e-9
    )
    t <- mttf(both[[2]]) * c(1e-3, 1, 20)
    expect_accurate(reliability(both[[1]], t), reliability(both[[2]], t), 1e-9)
  }
})

test_that("repair rates of very different sizes are resolved", {
  # With a repairer each, and no failed state in reach, parts are independent.
  x <- repairable_system(
    parallel_system(1:3), c(1e-9, 1e-3, 1), c(1e-8, 1, 1e3), Inf
  )
  t <- c(1e-3, 1e4, 1e8, Inf)
  down <- function(failure, repair) {
    -expm1(-(failure + repair) * t) * failure / (failure + repair)
  }
  expect_accurate(
    unavailability(x, t), down(1e-9, 1e-8) * down(1e-3, 1) * down(1, 1e3), 1e-9
  )
})

test_that("without repair the system has its plain life", {
  x <- repairable_system(bridge(), c(1:4, 0), 0)
  t <- c(1e-9, 1, 1e4)
  plain <- reliability(bridge(), exp(-outer(t, c(1:4, 0))))
  expect_accurate(reliability(x, t), plain, 1e-10)
  expect_accurate(availability(x, t), plain, 1e-10)
  expect_input_error(availability(x), "positive")
})

test_that("large and stiff systems can be simulated", {
  withr::local_seed(2)
  vote <- k_of_n_system(198, 1:200)
  expect_equal(
    mean(simulate(repairable_system(vote, 0.002, 1), 1e4)),
    mttf(repairable_system(vote, 0.002, 1, model = "lumped")), tolerance = 0.04
  )
  expect_equal(mean(simulate(line(1e-9, 1), 1e4)), 1 / 6e-18, tolerance = 0.04)
})

test_that("limits are kept, and the model is never switched", {
  large <- repairable_system(consecutive_system(60, 3), 1e-6, 1)
  expect_limit_error(mttf(large), "suspend = FALSE.*simulate.*lumped")
  expect_limit_error(transition_rates(large))
  withr::local_options(conseck.max_queues = 20, conseck.max_steps = 1e6)
  expect_limit_error(availability(line(1, 1)), "max_queues")
  expect_limit_error(simulate(large), "too seldom")
})

test_that("repairable systems print, draw and refuse", {
  expect_output(print(line(1, 2, model = "lumped")), "an approximation")
  expect_draws(plot(line(0.01, 1)))
  expect_draws(plot(line(0.01, 1), "availability"))
  expect_error_snapshot(
    line(1:4, 1, model = "lumped"), line(1:2, 1), line(-1, 1), line(0, 1),
    line(1, 1, repairers = 0), availability(bridge())
  )
})
