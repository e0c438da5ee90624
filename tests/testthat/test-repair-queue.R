# The generator on states that merge nothing: the failed components in their
# order of failure, and those in repair.
priority_generator <- function(works, failure, repair, repairers, priority,
                               interrupt, suspend) {
  n <- length(failure)
  is_up <- function(failed) works[1 + sum(2^(setdiff(seq_len(n), failed) - 1))]
  state <- function(failed, busy) {
    rank <- if (is.numeric(priority)) priority[failed] else
      vapply(failed, \(i) is_up(failed) || !is_up(setdiff(failed, i)), NA)
    claims <- union(if (!interrupt) busy, failed[order(rank)])
    list(failed = failed, busy = sort(head(claims, repairers)))
  }
  key <- \(states) vapply(states, \(s) toString(c(s$failed, 0, s$busy)), "")
  states <- list(state(integer(), integer()))
  keys <- key(states)
  jumps <- NULL
  from <- 0
  while ((from <- from + 1) <= length(states)) {
    now <- states[[from]]
    can_fail <- is_up(now$failed) || !suspend
    failing <- if (can_fail) setdiff(seq_len(n), now$failed)
    after <- c(
      lapply(failing, \(i) state(c(now$failed, i), now$busy)),
      lapply(now$busy, \(i) state(setdiff(now$failed, i), setdiff(now$busy, i)))
    )
    states <- c(states, after[!key(after) %in% keys])
    keys <- union(keys, key(after))
    rates <- c(failure[failing], repair[now$busy])
    jumps <- rbind(jumps, cbind(from, match(key(after), keys), rates))
  }
  rates <- matrix(0, length(states), length(states))
  rates[jumps[, 1:2]] <- jumps[, 3]
  list(
    rates = rates - diag(rowSums(rates)),
    up = vapply(states, \(s) is_up(s$failed), NA)
  )
}

test_that("every order of repair agrees with a dense generator", {
  withr::local_seed(1)
  cases <- expand.grid(
    order = 1:3, interrupt = c(FALSE, TRUE), suspend = c(FALSE, TRUE),
    repairers = 1:2
  )
  for (i in seq_len(nrow(cases))) {
    case <- cases[i, ]
    kind <- list(4, 2, sample(kinds$type, 1), sample(kinds$layout, 1))
    priority <- list(sample(4), sample(c(1, 1, 2, 2)), "key")[[case$order]]
    size <- sample(c(1, 4), 1)
    failure <- rep_len(runif(size), 4)
    repair <- rep_len(runif(size, 0.5, 2), 4)
    x <- repairable_system(
      do.call(consecutive_system, kind), failure, repair, case$repairers,
      suspend = case$suspend, priority = priority, interrupt = case$interrupt
    )
    dense <- priority_generator(
      do.call(consecutive_works, kind), failure, repair, case$repairers,
      priority, case$interrupt, case$suspend
    )
    up <- dense$up
    limit <- solve(t(cbind(1, dense$rates[, -1])), seq_along(up) == 1)
    expect_accurate(unavailability(x), sum(limit[!up]), 1e-9)
    times <- solve(-dense$rates[up, up], rep(1, sum(up)))
    expect_accurate(mttf(x), times[1], 1e-9)
    found <- estimate_availability(x, 0.05)
    expect_lt(abs(found$unavailability - sum(limit[!up])), 4 * found$std_error)
  }
})

test_that("key priority comes close to the paper's lumped model", {
  # The values are those of priority_generator().
  down <- function(n, ...) {
    unavailability(repairable_system(consecutive_system(n, 2), ...))
  }
  expect_accurate(
    down(4, 0.5, 0.1, priority = "key", interrupt = TRUE),
    0.90646621076814, 1e-9
  )
  ranked <- \(...) down(6, 0.01, 0.2, suspend = FALSE, priority = 1:6, ...)
  expect_accurate(ranked(), 0.028597986542273, 1e-9)
  expect_accurate(ranked(interrupt = TRUE), 0.030521975637254, 1e-9)
})

test_that("an interrupted repair resumes where it stopped", {
  withr::local_seed(2)
  # The system is the second component. The first, of rates a and b, always
  # gets the repairer. So a repair of length 2 takes 2 (1 + a / b), after any
  # that is under way. The first is up when the second begins its life of rate
  # c, and so is down at its end with the chance a / (a + b + c).
  system <- path_system(list("second", c("first", "second")))
  parts <- list(
    first = repairable_component(exponential_life(1), exponential_life(2)),
    second = repairable_component(exponential_life(0.1), 2)
  )
  x <- maintained_system(
    system, parts, 1, priority = c(first = 1, second = 2), interrupt = TRUE
  )
  outage <- 2 * (1 + 1 / 2) + 1 / 3.1 / 2
  found <- estimate_availability(x, 0.01)
  expect_lt(
    abs(found$unavailability - outage / (10 + outage)), 4 * found$std_error
  )
})

test_that("draws of the first failure follow the priorities", {
  withr::local_seed(3)
  ordered <- function(priority) {
    repairable_system(
      path_system(list(1, 2, 1:3)), c(1, 1, 5), c(5, 5, 0.1),
      priority = priority, interrupt = TRUE
    )
  }
  expect_gt(mttf(ordered(1:3)), 2 * mttf(ordered(3:1)))
  for (x in list(ordered(1:3), ordered(3:1))) {
    times <- simulate(x, 2000)
    expect_lt(abs(mean(times) - mttf(x)), 4 * sd(times) / sqrt(2000))
  }
})

test_that("an order that cannot matter does not", {
  line <- consecutive_system(200, 2)
  down <- function(...) {
    unavailability(repairable_system(line, 0.001, 1, suspend = FALSE, ...))
  }
  expect_identical(down(priority = rep(3, 200), interrupt = TRUE), down())
  expect_identical(down(Inf, priority = 1:200), down(Inf))
})

test_that("a priority is checked, stored and printed", {
  build <- function(...) {
    repairable_system(series_system("a", "b", "c"), 1, 2, ...)
  }
  expect_input_error(build(priority = 1:2), "3 comp.*`priority` has 2")
  expect_input_error(build(priority = 1), "`priority` has 1")
  expect_input_error(build(priority = "first"), "`priority` must be \"key\"")
  expect_input_error(build(priority = c(1, NA, 2)), "`priority")
  expect_input_error(build(priority = 1:3, interrupt = NA), "`interrupt`")
  expect_input_error(build(priority = 1:3, model = "lumped"), "`priority`")
  expect_input_error(build(priority = list(uncertain(1, 2), 2, 3)), "priority")
  x <- build(priority = c(c = 1, a = 2, b = 3), interrupt = TRUE)
  expect_identical(x, build(priority = c(2, 3, 1), interrupt = TRUE))
  expect_identical(attr(x, "format"), 4L)
  expect_output(print(x), "number first \\(2, 3, 1\\).*interrupts.*Nothing")
  expect_output(print(build()), "per unit of time.*first come, first served")
  expect_warning(
    maintained_system(x$system, repairable_component(weibull_life(2, 1), 1),
      priority = 1:3
    ),
    "Give the number of `repairers`"
  )
})

test_that("a table's priorities are used, or the user is told", {
  system <- series_system("a", "b", "c")
  names <- c("c", "a", "b")
  table <- data.frame(Tag = names, MTBF = 9, MTTR = 1, Priority = 1:3)
  expect_warning(repairable_system(system, table), "priorities are not used")
  expect_silent(repairable_system(system, table, priority = NULL))
  x <- expect_silent(repairable_system(system, table, priority = table))
  expect_identical(x$priority, c(2, 3, 1))
  advised <- follow_advice(repairable_system(system, 1, 1, priority = names))
  expect_identical(advised[[1]], c(c = 1L, a = 2L, b = 3L))
  part <- repairable_component(weibull_life(2, 1), 1)
  expect_input_error(
    maintained_system(system, part, 1, priority = list(uncertain(1, 2), 2, 3)),
    "priority"
  )
})

test_that("a priority that is not valid text gets a classed error", {
  expect_error(
    repairable_system(parallel_system(1:2), 1, 1, priority = "\xff"),
    class = "conseck_input_error"
  )
})
