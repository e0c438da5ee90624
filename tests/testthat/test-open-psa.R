skip_if_not_installed("xml2")

tagged <- function(tag, ..., name = NULL, with = NULL) {
  if (!is.null(name)) name <- sprintf(" name='%s'", name)
  paste0(
    "<", tag, name, with, ">", paste(c(...), collapse = ""), "</", tag, ">"
  )
}

floats <- function(...) sprintf("<float value='%.17g'/>", c(...))
refer <- function(...) sprintf("<event name='%s'/>", c(...))
gate <- function(name, ...) tagged("define-gate", ..., name = name)
event <- function(name, ...) tagged("define-basic-event", ..., name = name)

model_file <- function(..., tree = "t") {
  file <- tempfile(fileext = ".xml")
  writeLines(
    tagged("opsa-mef", tagged("define-fault-tree", ..., name = tree)), file
  )
  file
}

top_chance <- function(files, ...) {
  model <- read_open_psa(files, ...)
  unreliability(model$system, q = model$q)
}

chance_of <- function(..., also = NULL) {
  top_chance(model_file(gate("g", refer("a")), event("a", ...), also))
}

test_that("the example has its value by hand", {
  q <- -expm1(-3e-5 * 720)
  works <- (1 - 1e-5) * (1 - 0.01 * 0.03) * (1 - 0.1 * q) * (1 - (0.9 * q)^2) *
    pbinom(1, 3, 0.005)
  expect_accurate(
    top_chance(cooling_file(), mission_time = 720), 1 - works, 1e-11
  )
})

test_that("expressions have their closed forms", {
  time <- "<system-mission-time/>"
  of <- function(tag, ...) chance_of(tagged(tag, floats(...)))
  expect_accurate(
    chance_of(tagged("exponential", floats(1e-20), time)), 8.76e-17
  )
  expect_accurate(of("Weibull", 1000, 2, 100, 500), pweibull(400, 2, 1000))
  expect_accurate(of("GLM", 0.1, 1, 2, 0.5), 1 / 3 + (0.1 - 1 / 3) * exp(-1.5))
  expect_accurate(of("periodic-test", 1e-3, 100, 40, 275), pexp(35, 1e-3))
  expect_accurate(of("periodic-test", 1e-3, 100, 40, 30), pexp(30, 1e-3))
  # SCRAM's six digits.
  expect_accurate(
    of("periodic-test", 7e-4, 2e-3, 1000, 740, 8000), 0.387779, 2e-6
  )
  expect_accurate(of("lognormal-deviate", -4, 0.5), exp(-3.875))
  expect_accurate(of("lognormal-deviate", 0.01, 3, 0.95), 0.01)
  expect_accurate(
    c(of("uniform-deviate", 0.1, 0.3), of("normal-deviate", 0.2, 1)),
    c(0.2, 0.2)
  )
  expect_accurate(
    c(of("gamma-deviate", 2, 0.1), of("beta-deviate", 1, 4)), c(0.2, 0.2)
  )
  expect_accurate(c(of("sub", 1, 0.5, 0.3), of("div", 2, 5, 2)), c(0.2, 0.2))
  bins <- c(tagged("bin", floats(1, 0.2)), tagged("bin", floats(4, 0.1)))
  expect_warning(
    expect_accurate(chance_of(tagged("histogram", floats(0), bins)), 0.125),
    "over its width"
  )
  case <- function(a, b) tagged("case", tagged("lt", floats(a, 2)), floats(b))
  expect_accurate(
    chance_of(tagged("switch", case(3, 0.1), case(1, 0.2), floats(0.3))), 0.2
  )
  expect_accurate(chance_of(
    tagged("mul", "<parameter name='x'/>", floats(2)),
    also = tagged(
      "define-parameter", tagged("label", "A"), floats(0.1), name = "x"
    )
  ), 0.2)
})

test_that("every operator of the format has its value", {
  # The arguments, and then the value.
  cases <- list(
    pi = 3.14159265358979, neg = c(-2, 2), add = c(1, 2, 4, 7),
    sub = c(9, 2, 4, 3), mul = c(2, 3, 1.5, 9), div = c(24, 2, 4, 3),
    min = c(3, 1, 2, 1), max = c(1, 3, 2, 3), mean = c(1, 3, 8, 4),
    pow = c(2, 3, 8), mod = c(7, 4, 3), abs = c(-2, 2), exp = c(log(5), 5),
    log = c(exp(2), 2), log10 = c(1000, 3), sqrt = c(9, 3), ceil = c(1.2, 2),
    floor = c(1.8, 1), sin = c(pi / 6, 0.5), cos = c(pi / 3, 0.5),
    tan = c(pi / 4, 1), asin = c(1, pi / 2), acos = c(-1, pi),
    atan = c(1, pi / 4), sinh = c(log(2), 0.75), cosh = c(log(2), 1.25),
    tanh = c(log(2), 0.6), not = c(0, 1), and = c(1, 1, 0, 0),
    or = c(0, 0, 1, 1), eq = c(2, 2, 1), df = c(2, 2, 0), lt = c(2, 2, 0),
    gt = c(3, 2, 1), leq = c(2, 2, 1), geq = c(1, 2, 0)
  )
  expect_setequal(
    setdiff(names(psa_functions), names(cases)),
    c("exponential", "GLM", "Weibull", "periodic-test")
  )
  found <- vapply(names(cases), function(tag) {
    value <- tagged(tag, floats(utils::head(cases[[tag]], -1)))
    10 * chance_of(tagged("div", value, floats(10)))
  }, 0)
  expect_equal(found, vapply(cases, utils::tail, 0, 1), tolerance = 1e-14)
})

test_that("house events, nested formulas, scopes and files are read", {
  part <- function(name, q) {
    tagged(
      "define-component", event("e", floats(q)), gate("out", refer("e")),
      name = name, with = " role='private'"
    )
  }
  house <- function(...) tagged("define-house-event", ..., name = "on")
  main <- model_file(gate("top", tagged(
    "or", refer("lib.A.out"), tagged("and", refer("on", "lib.B.out"))
  )))
  parts <- function(...) {
    model_file(part("A", 0.1), part("B", 0.2), house(...), tree = "lib")
  }
  on <- parts("<constant value='true'/>")
  expect_identical(
    read_open_psa(c(main, on))$q, c(lib.A.e = 0.1, lib.B.e = 0.2)
  )
  expect_accurate(top_chance(c(main, on)), 0.28)
  expect_accurate(top_chance(c(parts(), main)), 0.1)
  expect_accurate(top_chance(on, top = "lib.B.out"), 0.2)
  expect_input_error(read_open_psa(on), "Choose one as `top`")
  expect_input_error(read_open_psa(main), "\"lib.A.out\" is not defined")
})

test_that("common-cause groups have SCRAM's values", {
  three_of_four <- function(kind, levels, factors) {
    members <- sprintf("<basic-event name='%s'/>", letters[1:4])
    top_chance(model_file(
      gate("g", tagged("atleast", members, with = " min='3'")),
      tagged(
        "define-CCF-group", tagged("members", members),
        tagged("distribution", floats(0.1)),
        tagged("factors", sprintf(
          "<factor level='%d'>%s</factor>", levels, floats(factors)
        )),
        name = "c", with = sprintf(" model='%s'", kind)
      )
    ))
  }
  found <- c(
    three_of_four("MGL", 4:2, 4:2 / 10), three_of_four("MGL", 2, 0.2),
    three_of_four("alpha-factor", 1:4, c(0.7, 0.2, 0.06, 0.04))
  )
  expect_equal(signif(found, 6), c(0.0135298, 0.0084462, 0.0340093))
  expect_accurate(
    three_of_four("beta-factor", 4, 0.2), 1 - 0.98 * pbinom(2, 4, 0.08)
  )
  expect_input_error(three_of_four("MGL", 3, 0.2), "each level")
  expect_input_error(three_of_four("phi-factor", 1, 0.5), "add up to 1")
  expect_accurate(three_of_four("phi-factor", 1, 1), 1 - pbinom(2, 4, 0.1))
})

test_that("whatever could change the answer is refused by name", {
  a <- event("a", floats(0.1))
  refused <- function(cause, ...) {
    expect_input_error(read_open_psa(model_file(...)), cause)
  }
  refused("twice", gate("g", tagged("xor", refer("a", "a"))), a)
  refused("include", gate("g", refer("a")), a, "<include file='other.xml'/>")
  refused(
    "cycle", gate("g", refer("h")), gate("h", tagged("or", refer("a", "g"))), a
  )
  refused("not defined as such", gate("g", "<gate name='a'/>"), a)
  refused("defined twice", gate("g", refer("a")), a, a)
  refused("no inputs", gate("g", "<or/>"))
  refused("well-formed", "<define-gate>")
  expect_input_error(
    chance_of("<extern-function name='f'/>"), "<extern-function>"
  )
  expect_input_error(chance_of(tagged("periodic-test", floats(1:7))), "7 arg")
  expect_input_error(chance_of("<float value='0,1'/>"), "\"0,1\"")
  expect_input_error(chance_of(floats(5)), "between 0 and 1")
  x <- "<parameter name='x'/>"
  expect_input_error(
    chance_of(x, also = tagged("define-parameter", x, name = "x")), "cycle"
  )
  expect_warning(expect_identical(chance_of(), NA_real_), "\"a\"")
})

test_that("the reader opens nothing else, and has limits", {
  other <- withr::local_tempfile(lines = event("a", floats(0.1)))
  file <- model_file(gate("g", refer("a")), "&other;")
  declaration <- sprintf(
    "<!DOCTYPE opsa-mef [<!ENTITY other SYSTEM '%s'>]>", other
  )
  writeLines(c(declaration, readLines(file)), file)
  expect_input_error(read_open_psa(file), "DOCTYPE")
  expect_input_error(read_open_psa(paste0("file://", other)), "Only local")
  deep <- paste0(strrep("<or>", 300), refer("a"), strrep("</or>", 300))
  expect_limit_error(read_open_psa(model_file(gate("g", deep))), "nested")
  withr::local_options(conseck.max_bytes = 100)
  expect_limit_error(read_open_psa(cooling_file()), "max_bytes")
})

test_that("a unit that is not converted is warned of", {
  rate <- tagged(
    "define-parameter", floats(1e-5),
    name = "rate", with = " unit='years-1'"
  )
  life <- tagged(
    "exponential", "<parameter name='rate'/>", "<system-mission-time/>"
  )
  expect_warning(
    expect_accurate(chance_of(life, also = rate), -expm1(-0.0876)), "years-1",
    class = "conseck_warning"
  )
})

two_events <- c(event("a", floats(0.1)), event("b", floats(0.2)))
top_chance <- function(file, ...) {
  model <- read_open_psa(file, ...)
  unreliability(model$system, q = model$q)
}

test_that("every connective has its truth table", {
  ab <- refer("a", "b")
  chances <- c(
    xor = 0.26, nand = 0.98, nor = 0.72, iff = 0.74, imply = 0.92,
    cardinality = 0.26
  )
  for (tag in names(chances)) {
    formula <- tagged(
      tag, ab, with = if (tag == "cardinality") " min='1' max='1'"
    )
    file <- model_file(gate("top", formula), two_events)
    expect_accurate(top_chance(file), chances[[tag]])
  }
  house <- tagged("define-house-event", name = "h")
  formula <- tagged(
    "and", tagged("not", refer("h")), tagged("xor", refer("h", "a"))
  )
  model <- read_open_psa(model_file(gate("top", formula), house, two_events))
  expect_equal(mttf(system_life(model$system, exponential_life(2))), 0.5)
  expect_equal(
    top_chance(model_file(gate("top", tagged("not", refer("h"))), house)), 1
  )
})

test_that("what the top does not need is skipped, with one message", {
  others <- c(
    "<define-event-tree name='e'><collect-formula><gate name='top'/>",
    "</collect-formula></define-event-tree><define-initiating-event name='i'/>",
    gate("broken", tagged("pand", refer("lost")))
  )
  file <- model_file(gate("top", refer("a")), two_events, others)
  expect_message(
    expect_equal(top_chance(file, "t.top"), 0.1),
    "1 event tree, 1 initiating event"
  )
  expect_input_error(read_open_psa(file), "\"top\", \"broken\"")
  expect_input_error(read_open_psa(file, "broken"), "order of failures")
  swap <- tagged("define-substitution", tagged("target", refer("a")))
  file <- model_file(gate("top", refer("a")), two_events, swap)
  expect_input_error(read_open_psa(file), "could change the answer")
})

test_that("what the format does not allow is not passed over", {
  of <- function(...) model_file(gate("top", refer("a")), event("a", ...))
  refused <- \(file, why) expect_input_error(read_open_psa(file), why)
  refused(
    model_file(gate("top", "<event name='a' negated='1'/>"), two_events),
    "negated"
  )
  refused(of(floats(0.1, 0.2)), "several")
  refused(of(tagged("GLM", floats(2, 1, 1, 1))), "outside 0 to 1")
  refused(of(tagged("lognormal-deviate", floats(0.1, 0.5, 0.95))), "below 1")
  untaken <- tagged("div", floats(1, 0))
  expect_equal(
    top_chance(of(tagged("ite", floats(0), untaken, floats(0.3)))), 0.3
  )
  expect_warning(
    expect_equal(top_chance(of(tagged("mod", floats(1, 0.75)))), 0.25),
    "remainder"
  )
  expect_warning(
    expect_equal(
      top_chance(of("<float xmlns:x='urn:x' x:value='1' value='0.5'/>")), 0.5
    ),
    "namespace"
  )
  # SCRAM 0.16.2 gives these six digits.
  lasting <- floats(1e-4, 1e-4, 0.1, 720, 360, 0.01, 2, 1, 0.9, 0.01, 8760)
  expect_equal(
    signif(top_chance(of(tagged("periodic-test", lasting))), 6), 0.0556922
  )
})

test_that("includes stay within the model's folder", {
  outer <- withr::local_tempdir()
  dir.create(file.path(outer, "model", "data"), recursive = TRUE)
  data <- tagged("model-data", two_events)
  writeLines(data, file.path(outer, "outside.xml"))
  writeLines(data, file.path(outer, "model", "data", "events.xml"))
  including <- function(href, pointer = "") {
    file <- file.path(outer, "model", "main.xml")
    writeLines(tagged(
      "opsa-mef", gate("top", refer("b")),
      sprintf("<xi:include href='%s' %s/>", href, pointer),
      with = " xmlns:xi='http://www.w3.org/2001/XInclude'"
    ), file)
    file
  }
  expect_equal(top_chance(including("data/events.xml")), 0.2)
  children <- "xpointer='xpointer(/model-data/*)'"
  expect_equal(top_chance(including("data/events.xml", children)), 0.2)
  expect_input_error(top_chance(including("../outside.xml")), "own folder")
  url <- paste0("file://", file.path(outer, "model", "data", "events.xml"))
  expect_input_error(top_chance(including(url)), "URL")
  expect_limit_error(top_chance(including("main.xml")), "include itself")
  skip_on_os("windows")
  file.symlink(
    file.path(outer, "outside.xml"), file.path(outer, "model", "link.xml")
  )
  expect_input_error(top_chance(including("link.xml")), "own folder")
})

test_that("labels are kept, and deviates are drawn by their parameters", {
  withr::local_seed(1)
  deviate <- tagged("lognormal-deviate", floats(1e-3, 3, 0.95))
  shared <- "<parameter name='x'/>"
  model <- read_open_psa(model_file(
    gate("top", tagged("and", refer("a", "b", "c"))),
    event("a", tagged("label", "Feed pump"), shared), event("b", shared),
    event("c", tagged("uniform-deviate", floats(0.4, 0.6))),
    tagged("define-parameter", deviate, name = "x")
  ))
  expect_identical(model$labels, c(a = "Feed pump"))
  expect_output(print(model$system), "a: Feed pump")
  found <- uncertainty(model, "unreliability")
  expected <- 0.5e-6 * exp((log(3) / qnorm(0.95))^2)
  expect_lt(abs(found$mean - expected), 4 * found$std_error)
  expect_identical(found$main_input, "x")
})

test_that("a large common-cause group agrees with its own diagram", {
  members <- sprintf("<basic-event name='m%d'/>", 1:9)
  group <- tagged(
    "define-CCF-group", tagged("members", members),
    tagged("distribution", floats(0.01)),
    vapply(floats(1:8 / 10), \(x) tagged("factor", x), ""),
    name = "g", with = " model='MGL'"
  )
  vote <- tagged("atleast", members, refer("a"), with = " min='4'")
  model <- read_open_psa(model_file(gate("top", vote), group, two_events))
  by_diagram <- function(system, q) {
    one <- read_one_scenario(system, q = q)
    model_answers(bdd_model(system), one, new_question(TRUE, FALSE))
  }
  tree <- model$system
  expect_identical(gather(tree$gates, "group"), rep("g", 9))
  expect_identical(attr(tree, "format"), 4L)
  expected <- by_diagram(tree, model$q)
  # Version 0.3.0 saved the same gates without their group.
  saved <- structure(tree, format = NULL)
  saved$gates <- lapply(tree$gates, \(gate) gate[names(gate) != "group"])
  withr::with_options(list(conseck.max_nodes = 300), {
    for (system in list(tree, saved, series_system(tree))) {
      expect_accurate(unreliability(system, q = model$q), expected)
    }
  })
  # None of these is the group that was read.
  uneven <- replace(model$q, "g[m1,m2]", 0.3)
  expect_accurate(unreliability(tree, q = uneven), by_diagram(tree, uneven))
  expect_accurate(reliability(dual_system(tree), p = model$q), expected)
  shared <- parallel_system(tree, "g[m1,m2]")
  expect_accurate(
    unreliability(shared, q = model$q), by_diagram(shared, model$q)
  )
})
