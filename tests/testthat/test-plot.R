# The strings that `code` writes on a page of 7 by 5 inches, with their sizes.
drawn_text <- function(code) {
  file <- withr::local_tempfile()
  withr::with_pdf(file, code, 7, 5, compress = FALSE, useKerning = FALSE)
  lines <- grep(
    "Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE
  )
  scales <- lapply(strsplit(lines, " "), \(words) as.numeric(words[4:5]))
  data.frame(
    text = sub(".*Tm [(](.*)[)] Tj", "\\1", lines),
    points = vapply(scales, \(scale) max(abs(scale)), 0)
  )
}

sensors <- paste("Pressure sensor", 1:25)

test_that("long names stay legible", {
  systems <- list(
    series_system(sensors), consecutive_system(25, 2, components = sensors),
    consecutive_system(25, 2, "F", "circular", sensors)
  )
  for (system in systems) {
    found <- drawn_text(plot(system, p = 0.9))
    expect_gte(min(found$points), 7)
    expect_setequal(intersect(sub(".* ", "", found$text), 1:25), paste(1:25))
    expect_match(found$text, "^Criticality", all = FALSE)
  }
})

test_that("every bar and every node is named", {
  importance <- component_importance(series_system(sensors), 75:99 / 100)
  found <- drawn_text(plot(importance))$text
  expect_identical(found[found %in% sensors], rev(sensors))
  edges <- cbind(sensors[-25], sensors[-1])
  found <- drawn_text(plot(network_system(edges, sensors[c(1, 25)])))$text
  expect_true(all(sensors %in% found))
})

test_that("a fault tree is drawn by its gates", {
  found <- drawn_text(plot(fault_tree(example_gates())))$text
  gates <- c("top", "vote", "2/3", "both")
  expect_true(all(c(gates, letters[1:4]) %in% found))
  wide <- fault_tree(data.frame(gate = "top", type = "or", input = sensors))
  found <- drawn_text(plot(wide))
  expect_true(all(sensors %in% found$text))
  expect_gte(min(found$points), 7)
})

test_that("a tree has its gates' probabilities, and says what it leaves out", {
  found <- drawn_text(plot(fault_tree(example_gates()), q = 0.5))$text
  expect_match(toString(found), "both \\\\\\(0.25")
  events <- paste("event", 1:200)
  wide <- fault_tree(data.frame(gate = "top", type = "or", input = events))
  q <- replace(rep(0.001, 200), 170, 0.1)
  found <- toString(drawn_text(plot(wide, q = q, main = "Mine"))$text)
  expect_match(found, "event 170.*No room for")
})

test_that("long lines wrap, and arrangements and lives are named", {
  names <- paste0("station", 1:60)
  line <- consecutive_system(60, 2, components = names)
  expect_true(all(names %in% drawn_text(plot(line, p = 0.9))$text))
  long <- consecutive_system(5000, 2)
  expect_true("Position" %in% drawn_text(plot(long, p = 0.9))$text)
  expect_match(toString(drawn_text(plot(long))$text), "of 5,000")
  expect_true(
    "weight 2.5" %in% drawn_text(plot(example_systems()$weighted))$text
  )
  for (system in example_systems()[c("ring", "lattice")]) {
    found <- drawn_text(plot(optimize_assignment(system, 4:9 / 10)))$text
    expect_true(all(component_names(system) %in% found))
    expect_match(toString(found), "Reliability: [0-9.]+ before")
  }
  lives <- example_lives()[c("weibull", "standby")]
  found <- drawn_text(plot_lives(lives, "unreliability", log = "y"))$text
  expect_true(all(c(names(lives), "Unreliability") %in% found))
})

test_that("bounds get panels, a log axis or a ranking", {
  grid <- consecutive_bounds(rep(c(10, 50), each = 3), 3, rep(7:9 / 10, 2))
  found <- drawn_text(plot(grid))$text
  ranks <- summary(grid)
  best <- ranks$bound[!duplicated(ranks$side)]
  expect_true(all(c("n = 10, k = 3", "n = 50, k = 3", best) %in% found))
  tiny <- drawn_text(plot(consecutive_bounds(100, 3, q = 10^-(1:8))))$text
  expect_true(all(c("Component unreliability q", "1e-08") %in% tiny))
  expect_match(tiny, "error of the unreliability", all = FALSE)
  one <- drawn_text(plot(consecutive_bounds(100, 3, 0.9)))$text
  expect_length(intersect(one, bound_catalog()[[1]]), 25)
})

test_that("a second life is drawn on the first one's page", {
  found <- drawn_text({
    plot(weibull_life(2, 1000))
    lines(exponential_life(0.001))
    plot(weibull_life(3, 900), add = TRUE)
  })
  expect_identical(sum(found$text == "Time"), 1L)
})

test_that("the history of a search shows its progress", {
  found <- withr::with_seed(1, optimize_assignment(
    consecutive_system(30, 3), seq(0.7, 0.99, length.out = 30),
    method = "search", control = assignment_control(evaluations = 1e4)
  ))
  expect_true("Evaluations" %in% drawn_text(plot(found, "history"))$text)
})

test_that("a log axis shows each curve, and stops well above the rounding", {
  withr::local_pdf(NULL)
  lines <- lapply(1:3, function(k) {
    system_life(consecutive_system(50, k), weibull_life(3, 1000))
  })
  plot_lives(lines, "unreliability", log = "y")
  expect_gt(graphics::par("usr")[3], -7)
  plot_lives(lines, "unreliability", t = 1:2, log = "y")
  expect_lt(graphics::par("usr")[3], -25)
})

test_that("a tested system draws what can be solved, and its shares", {
  pair <- maintained_system(parallel_system(1:2), tested_component(1e-4, 730))
  expect_identical(default_curve(list(pair)), "unavailability")
  expect_identical(default_curve(list(pair$parts[[1]])), "reliability")
  expect_draws(plot(pair))
  expect_draws(plot(failure_shares(pair, 8760)))
})

test_that("panels of bounds leave the margins and the text size as they were", {
  withr::local_pdf(NULL)
  graphics::par(mfrow = c(2, 2))
  graphics::par(cex = 0.7)
  graphics::par(mai = c(0.8, 0.7, 0.6, 0.3))
  settings <- function() {
    graphics::plot.new()
    graphics::par(c("mfrow", "cex", "mai", "mgp", "oma"))
  }
  before <- settings()
  plot(consecutive_bounds(rep(c(20, 50), each = 3), 3, q = 1:3 / 10))
  expect_equal(settings(), before)
})

test_that("after bars with long names, margins still shrink with the text", {
  withr::local_pdf(NULL)
  plot(component_importance(series_system("a", "the second pump"), 0.9))
  graphics::par(mfrow = c(3, 3))
  expect_equal(graphics::par("mar"), c(5.1, 4.1, 4.1, 2.1))
})
