test_that("each limit refuses, and names its option", {
  line <- consecutive_system(12, 3)
  refused <- function(option, code) {
    withr::local_options(setNames(list(5), paste0("conseck.", option)))
    expect_limit_error(code, option)
  }
  refused("max_components", component_importance(line, 0.9))
  refused("max_nodes", reliability(lattice_system(c(5, 7), c(2, 3)), 0.9))
  refused("max_sets", minimal_cuts(line))
  refused("max_states", optimize_assignment(line, 1:12 / 13))
  refused("max_queues", mttf(repairable_system(line, 1, 1)))
  refused("max_steps", system_signature(line))
  refused("max_steps", optimize_assignment(bridge(), 1:5 / 6))
  refused(
    "max_steps", reliability(line, 0.9, dependence = markov_dependent(0.1))
  )
  refused("max_steps", mttf(repairable_system(consecutive_system(6, 3), 1, 1)))
  refused("max_results", rlongrun(6, 10, 0.5))
})

test_that("an option is checked when it is used", {
  withr::local_options(conseck.threads = "two")
  expect_input_error(consecutive_reliability(5, 2, 0.9), "conseck.threads")
})

test_that("a computation that is stopped from outside leaves R in order", {
  skip_on_cran()
  ring <- consecutive_system(1e6, 1e5, layout = "circular")
  # Such poor components leave no short cut.
  p <- rep(c(1e-5, 2e-5), 5e5)
  stopped <- function(code) {
    setTimeLimit(elapsed = 0.3)
    on.exit(setTimeLimit())
    expect_error(code, "time limit")
  }
  stopped(reliability(ring, p))
  stopped(optimize_assignment(
    consecutive_system(50, 3), 1:50 / 51, control = assignment_control(1e12)
  ))
  # The kernels switch denormal numbers off while they run.
  expect_gt(.Machine$double.xmin / 4, 0)
  expect_accurate(reliability(consecutive_system(2, 2), c(0.5, 0.5)), 0.75)
})

test_that("OMP_NUM_THREADS caps the threads", {
  withr::local_options(conseck.threads = 8)
  withr::local_envvar(OMP_NUM_THREADS = "1")
  expect_identical(processor_use()$threads, 1L)
})

test_that("a child that loads the package after a fork uses one thread", {
  skip_on_cran()
  skip_on_os("windows")
  skip_if_not_installed("data.table")
  script <- withr::local_tempfile(lines = c(
    "data.table::setDTthreads(2)",
    "data.table::setorder(data.table::data.table(x = runif(1e6)), x)",
    "job <- parallel::mcparallel({",
    "  works <- conseck::consecutive_reliability(rep(2, 1e5), 2, 0.5)",
    "  c(mean(works), conseck:::processor_use()$threads)",
    "})",
    "cat(parallel::mccollect(job, FALSE, 20)[[1]])",
    "invisible(tools::pskill(job$pid))"
  ))
  expect_identical(
    system2(file.path(R.home("bin"), "Rscript"), script, TRUE), "0.75 1"
  )
})

test_that("a worker without the package is named", {
  skip_on_cran()
  cluster <- parallel::makeCluster(1)
  withr::defer(parallel::stopCluster(cluster))
  parallel::clusterEvalQ(cluster, .libPaths(character(), include.site = FALSE))
  skip_if(
    parallel::clusterEvalQ(cluster, system.file(package = "conseck")) != "",
    "The package is in R's own library."
  )
  expect_input_error(
    optimize_assignment(
      consecutive_system(6, 3), 1:6 / 7,
      method = "search", control = assignment_control(cluster = cluster)
    ),
    "Worker 1 .* has none"
  )
})
