links <- data.frame(
  id = 1:5, from = c("s", "s", "a", "b", "a"), to = c("a", "b", "t", "t", "b")
)

test_that("the ends are found by their headings", {
  forms <- list(
    links, links[3:1], setNames(links, c("Edge", "SOURCE", "Target")),
    rbind(links[1:2, ], list(NA, "", " "), links[3:5, ]), as.matrix(links)
  )
  for (edges in forms) {
    network <- expect_silent(network_system(edges, c("s", "t")))
    expect_accurate(reliability(network, 0.9), 0.97848)
  }
  one_way <- network_system(data.frame(To = "t", From = "s"), c("s", "t"), TRUE)
  expect_accurate(reliability(one_way, 0.9), 0.9)
})

test_that("an adjacency matrix is recognised in every form", {
  weighted <- rbind(c(0, 2, 3), c(2, 0, 0), c(3, 0, 0))
  named <- structure(weighted, dimnames = rep(list(c("s", "a", "t")), 2))
  forms <- list(
    weighted, weighted / 10, weighted > 0, weighted * upper.tri(weighted),
    as.data.frame(weighted), data.frame(node = rownames(named), named),
    named[1:2, 1:2], replace(weighted, weighted == 0, NA),
    Matrix::Matrix(weighted), table(links$from, links$to)
  )
  for (edges in forms) expect_input_error(network_system(edges), "adjacency")
  weighted_edges <- cbind(1:3, 2:4, 3:5)
  expect_accurate(reliability(network_system(weighted_edges), 0.5), 1 / 8)
})

test_that("a file that was read wrongly is recognised", {
  read <- function(text) network_system(utils::read.csv(text = text))
  expect_input_error(read("from;to\ns;t"), "read.csv2")
  expect_input_error(read("from\tto\ns\tt"), "read.delim")
  expect_input_error(read("Grid,\nfrom,to\ns,t"), "title")
  expect_input_error(read("Grid,\nbus A,bus B\ns,t"), "title")
  expect_input_error(read("Grid\nfrom,to\ns,t"), "title")
  expect_warning(read("s,a\na,t"), "header = FALSE")
  expect_warning(read("id,u,v\n1,s,a\n2,a,t"), "number the edges")
})

test_that("an edge's name is matched in either direction", {
  network <- network_system(links, c("s", "t"))
  p <- 5:9 / 10
  expected <- reliability(network, p)
  flipped <- setNames(p, paste0(links$to, "-", links$from))
  expect_identical(reliability(network, rev(flipped)), expected)
  expect_identical(reliability(network, cbind(links, p)[5:1, ]), expected)
  expect_identical(reliability(network, setNames(p, LETTERS[1:5])), expected)
  expect_input_error(reliability(network, c(flipped[5:2], x = 1)), "lacks")
  directed <- network_system(links, c("s", "t"), TRUE)
  expect_input_error(reliability(directed, rev(flipped)), "lacks")
})

test_that("igraph's vertices and edges mean what they mean there", {
  skip_if_not_installed("igraph")
  path <- igraph::graph_from_data_frame(cbind(c(3, 1, 2), c(1, 2, 4)), FALSE)
  network <- network_system(path, igraph::V(path)[c("3", "4")])
  expect_accurate(reliability(network, 0.9), 0.729)

  twice <- igraph::graph_from_edgelist(
    cbind(c("a", "b", "c"), c("b", "a", "b")), FALSE
  )
  network <- network_system(twice, c("a", "c"))
  p <- c("c-b" = 0.5, "b-a" = 0.9, "a-b" = 0.8)
  expect_accurate(reliability(network, p), 0.5 * 0.98)
  p <- setNames(c(0.8, 0.9, 0.5), igraph::as_ids(igraph::E(twice)))
  expect_accurate(reliability(network, rev(p)), 0.5 * 0.98)

  alike <- igraph::make_graph(c(1, 2, 2, 3, 3, 4), directed = FALSE)
  igraph::V(alike)$name <- c("s", "x", "s", "t")
  network <- network_system(alike, igraph::V(alike)[c(1, 4)])
  expect_accurate(reliability(network, 0.9), 0.729)
  expect_input_error(network_system(alike, c("s", "t")), "Several vertices")
})
