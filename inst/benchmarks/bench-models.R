# Real models, from the folder that is given to run.R. It has fault trees as
# fault_trees/*.xml or plant_trees/*.xml, and edge lists as networks/*.txt, each
# with a reference.csv.

in_models <- function(..., folder = get("models")) file.path(folder, ...)

reference <- function(kind) {
  path <- in_models(kind, "reference.csv")
  if (isTRUE(file.exists(path))) read.csv(path)
}

time_file <- function(file, expected, top = NULL) {
  ours <- once(found <- tryCatch(
    with(
      suppressMessages(read_open_psa(file, top)), unreliability(system, q = q)
    ),
    conseck_limit_error = function(e) NA
  ))
  options <- c("--bdd --probability true -l 1", shQuote(file))
  # SCRAM would also quantify an event tree, which is far more work.
  has_peer <- nzchar(Sys.which("scram")) && !is.na(expected) &&
    !any(grepl("<define-event-tree", readLines(file, warn = FALSE)))
  theirs <- if (has_peer) once(system2("scram", options, FALSE)) else NA
  c(
    ours = ours, theirs = theirs, error = abs(found / expected - 1),
    solved = !is.na(found)
  )
}

time_tree <- function(name, expected) {
  time_file(in_models("fault_trees", paste0(name, ".xml")), expected)
}

trees <- reference("fault_trees")
if (!is.null(trees) && installed("xml2")) {
  runs <- as.data.frame(t(mapply(time_tree, trees$tree, trees$probability)))
  known <- runs[!is.na(trees$probability) & trees$coherent, ]
  report(
    paste(nrow(known), "fault trees, from file to number: worst error"),
    max(known$error), "", 1e-12
  )
  report("Their total time", sum(known$ours), " s")
  if (!anyNA(known$theirs)) {
    report("That against scram", sum(known$ours) / sum(known$theirs), "x", 0.5)
    report(
      "The worst tree, against 3 times scram or 0.3 s if that is more",
      max(known$ours / pmax(3 * known$theirs, 0.3)), "x", 1
    )
  }
  for (name in trees$tree[is.na(trees$probability)]) {
    outcome <- if (runs[name, "solved"]) "is solved in" else "is refused after"
    report(paste(name, outcome), runs[name, "ours"], " s", 30)
  }
  for (name in trees$tree[!trees$coherent]) {
    report(paste0(name, ", with negation"), runs[name, "ours"], " s", 10)
  }
}

plant <- reference("plant_trees")
if (!is.null(plant) && installed("xml2")) {
  files <- in_models("plant_trees", plant$file)
  runs <- as.data.frame(
    t(mapply(time_file, files, plant$probability, plant$top))
  )
  known <- !is.na(plant$probability)
  stopifnot(runs$solved == 1, runs$error[known] < 5e-6)
  timed <- runs[!is.na(runs$theirs), ]
  if (nrow(timed) > 0L) {
    report(
      paste(nrow(timed), "trees of a plant, with negation, against scram"),
      sum(timed$ours) / sum(timed$theirs), "x", 0.5
    )
  }
  report(
    "The slowest of those that scram leaves", max(runs$ours[!known]), " s", 15
  )
}

if (installed("xml2")) {
  model <- function(formula, ...) {
    file <- tempfile(fileext = ".xml")
    gate <- c("<define-gate name='top'>", formula, "</define-gate>")
    writeLines(c("<opsa-mef>", gate, ..., "</opsa-mef>"), file)
    file
  }
  events <- sprintf("<basic-event name='e%d'/>", 1:20000)
  file <- model(c("<or>", events, "</or>"), sprintf(paste0(
    "<define-basic-event name='e%d'><label>An event</label>",
    "<float value='1e-6'/></define-basic-event>"
  ), 1:20000))
  report("Reading 20,000 labelled events", once(read_open_psa(file)), " s", 2)
  file <- model(
    c("<atleast min='7'>", events[1:12], "</atleast>"),
    "<define-CCF-group name='g' model='MGL'><members>", events[1:12],
    "</members>",
    "<distribution><float value='0.01'/></distribution><factors>",
    rep("<factor><float value='0.4'/></factor>", 11),
    "</factors></define-CCF-group>"
  )
  report(
    "A group of 12 under a 7-of-12 gate", time_file(file, NA)[["ours"]], " s", 2
  )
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
