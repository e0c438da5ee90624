test_that("planes, cylinders and tori agree with enumeration", {
  withr::local_seed(1)
  for (wrap in Map(c, c(FALSE, TRUE), c(FALSE, FALSE, TRUE, TRUE))) {
    for (block in list(c(1, 2), c(2, 2), c(2, 3), c(3, 1), c(3, 4))) {
      for (type in c("F", "G")) {
        works <- works_by_type(12, type, function(x) {
          any_set_has(x, lattice_blocks(3:4, block, wrap))
        })
        expect_like_enumeration(lattice_system(3:4, block, type, wrap), works)
      }
    }
  }
})

test_that("the 4 x 4 grid has the count of OEIS A139810", {
  expect_accurate(
    reliability(lattice_system(c(4, 4), c(2, 2)), 0.5), 42176 / 2^16
  )
})

test_that("p may have the grid's shape", {
  system <- lattice_system(2:3, c(2, 2))
  p <- matrix(1:6 / 7, 2)
  expect_identical(reliability(system, p), reliability(system, c(p)))
  expect_identical(component_importance(system, p)$component[3], "r1c2")
  expect_input_error(reliability(system, t(p)))
})

test_that("lattices nest, print, draw and refuse", {
  system <- lattice_system(2:3, c(2, 2), wrap = c(FALSE, TRUE))
  expect_accurate(
    reliability(series_system(system, "z"), 0.9), 0.9 * reliability(system, 0.9)
  )
  expect_input_error(series_system(system, system), "default names")
  expect_output(print(system), "cylinder")
  expect_draws(plot(system))
  expect_input_error(lattice_system(2:3, c(3, 2)), "block\\[1\\]")
  expect_input_error(lattice_system(4, 2), "2 or 3 numbers")
  expect_input_error(lattice_system(2:3, 1:2, wrap = NA), "wrap")
})

test_that("a lattice's gate is stored as it always was, and read either way", {
  nested <- series_system(lattice_system(c(5, 3), c(2, 2), wrap = 1:2 < 2), "z")
  expect_identical(nested$gates[[1]], list(
    kind = "lattice", arity = 15, dual = TRUE, width = 3, block = c(2, 2),
    wrap = c(FALSE, TRUE), transposed = TRUE
  ))
  cuts <- lattice_blocks(c(5, 3), c(2, 2), c(TRUE, FALSE))
  expect_accurate(
    reliability(nested, 0.8), 0.8 * reliability(cut_system(cuts), 0.8)
  )
})

test_that("blocks one cell thick make independent lines, however many", {
  for (wrap in c(FALSE, TRUE)) {
    layout <- if (wrap) "circular" else "linear"
    line <- consecutive_reliability(3000, 4, q = 0.02, layout = layout)
    for (sides in list(1:2, 2:1)) {
      flat <- lattice_system(c(3000, 40)[sides], c(4, 1)[sides], wrap = wrap)
      expect_accurate(reliability(flat, q = 0.02), line^40)
    }
    box <- lattice_system(c(8, 3000, 5), c(1, 4, 1), wrap = wrap)
    expect_accurate(reliability(box, q = 0.02), line^40)
  }
})
