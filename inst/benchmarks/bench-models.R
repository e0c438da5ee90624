# Real models, from the folder that is given to run.R. It has fault trees as
# fault_trees/*.xml and edge lists as networks/*.txt, each with a reference.csv.

in_models <- function(..., folder = get("models")) file.path(folder, ...)

reference <- function(kind) {
  path <- in_models(kind, "reference.csv")
  if (isTRUE(file.exists(path))) read.csv(path)
}

time_tree <- function(name, expected) {
  file <- in_models("fault_trees", paste0(name, ".xml"))
  ours <- once(found <- tryCatch(
    with(read_open_psa(file), unreliability(system, q = q)),
    conseck_limit_error = function(e) NA
  ))
  options <- c("--bdd --probability true -l 1", shQuote(file))
  has_peer <- nzchar(Sys.which("scram")) && !is.na(expected)
  theirs <- if (has_peer) once(system2("scram", options, FALSE)) else NA
  c(ours = ours, theirs = theirs, error = abs(found / expected - 1))
}

trees <- reference("fault_trees")
if (!is.null(trees) && installed("xml2")) {
  trees <- trees[trees$coherent, ]
  runs <- as.data.frame(t(mapply(time_tree, trees$tree, trees$probability)))
  known <- runs[!is.na(trees$probability), ]
  report(
    paste(nrow(known), "fault trees, from file to number: worst error"),
    max(known$error), "", 1e-12
  )
  report("Their total time", sum(known$ours), " s")
  if (!anyNA(known$theirs)) {
    report("That against scram", sum(known$ours) / sum(known$theirs), "x", 1)
    report(
      "The worst tree, against 3 times scram or 0.3 s if that is more",
      max(known$ours / pmax(3 * known$theirs, 0.3)), "x", 1
    )
  }
  for (name in trees$tree[is.na(trees$probability)]) {
    report(paste(name, "solved or refused after"), runs[name, "ours"], " s", 30)
  }
}

time_network <- function(name, terminals, p, expected) {
  edges <- read.table(in_models("networks", paste0(name, ".txt")))
  edges <- edges[sample(nrow(edges)), ]
  terminals <- if (terminals != "all") strsplit(terminals, " ")[[1]]
  time <- once(found <- reliability(network_system(edges, terminals), p))
  c(time, abs(found / expected - 1))
}

networks <- reference("networks")
if (!is.null(networks)) {
  runs <- with(
    networks, mapply(time_network, network, terminals, p, reliability)
  )
  report(
    paste(ncol(runs), "network problems, edges shuffled: worst error"),
    max(runs[2, ]), "", 1e-12
  )
  report("The slowest of them", max(runs[1, ]), " s", 2)
}
