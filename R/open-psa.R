# Reads the definitions and the gates of a model in the Open-PSA format.

#' Read a fault tree in the Open-PSA format
#'
#' Reads the XML of the Open-PSA Model Exchange Format, which risk tools such as
#' SCRAM use. It needs the package xml2.
#'
#' | Part | What is read |
#' | --- | --- |
#' | Gates | `and`, `or` and `atleast`, nested freely; house events; constants |
#' | Scopes | Components, with public and private names, in one or more files |
#' | Probabilities | Parameters, arithmetic, comparisons, `ite` and `switch` |
#' | Over time | `exponential`, `Weibull`, `GLM` |
#' | Tested parts | `periodic-test` with 4 or 5 arguments |
#' | Uncertainty | Each deviate and histogram counts as its mean |
#' | Common causes | Groups of the beta-factor, MGL and alpha-factor models |
#'
#' A member of a common-cause group keeps its name for its own failure. Each
#' shared cause is a further component, such as `"pumps[a,b]"`. A private event
#' is named by its whole path, such as `"plant.train.valve"`. Units are not
#' converted, and a model that declares other units of time than hours gets a
#' warning.
#'
#' Anything else that could change the answer is an error that names it:
#' negation under the top gate, event trees, substitutions, alignments, external
#' functions and includes. So are cycles and undefined events. No other file and
#' no network address is ever opened. [conseck_options] limits the size of the
#' files, and they may be nested 256 deep.
#'
#' @param files The paths of the model's files.
#' @inheritParams fault_tree
#' @param mission_time The value of `<system-mission-time/>`.
#' @return A list with the `system`, as from [fault_tree()], and `q`, the named
#'   probabilities of its basic events. An event that has none gets `NA`, with a
#'   warning.
#' @seealso [fault_tree()], `vignette("fault-trees")`
#' @concept XML
#' @concept PRA
#' @examplesIf requireNamespace("xml2", quietly = TRUE)
#' file <- system.file("extdata", "cooling.xml", package = "conseck")
#' psa <- read_open_psa(file, mission_time = 720)
#' unreliability(psa$system, q = psa$q)
#' rank_cuts(psa$system, q = psa$q, top = 3)
#' @export
read_open_psa <- function(files, top = NULL, mission_time = 8760) {
  mission_time <- check_one(mission_time, "mission_time", check_not_negative)
  psa <- psa_model(read_xml_elements(check_given(files, "files")))
  value_of <- psa_evaluator(psa, mission_time)
  tree <- psa_tree(psa)
  if (tree$defined == 0L) abort_input("The model defines no gate.")
  top <- top_gate(tree, top, seq_len(tree$defined))
  causes <- psa_common_causes(psa, value_of)
  tree <- with_common_causes(tree, causes)
  order <- gates_under(tree, top)
  coherent <- c("and", "or", "atleast", "true", "false")
  for (g in order[!tree$type[order] %in% coherent]) {
    abort_input(
      "The gate ", format_names(tree$name[g]), " uses <", tree$type[g], ">. ",
      "Only <and>, <or> and <atleast> are read: with negation a system is not ",
      "coherent."
    )
  }
  system <- tree_system(tree, order)
  list(
    system = system, q = psa_chances(psa, system$components, causes, value_of)
  )
}

psa_containers <- c(
  "opsa-mef", "model-data", "define-fault-tree", "define-component"
)

psa_kinds <- c(
  "define-gate" = "gate", "define-basic-event" = "basic-event",
  "define-house-event" = "house-event", "define-parameter" = "parameter",
  "define-CCF-group" = "group"
)

# The elements, with each one's `scope`, and the table of what is `defined`: its
# element `at`, `kind`, whole `path`, and `id`, which is its name if it is
# public.
psa_model <- function(xml) {
  tag <- xml$tag
  for (root in setdiff(tag[xml$parent == 0L], "opsa-mef")) {
    abort_input("The root element is <", root, ">, not <opsa-mef>.")
  }
  above <- c("", tag)[xml$parent + 1L]
  known <- c(psa_containers, names(psa_kinds), "label", "attributes")
  for (other in setdiff(tag[above %in% psa_containers], known)) {
    abort_input(
      "The model has a <", other, ">, which is not read, and could change the ",
      "answer. Give the fault trees alone."
    )
  }
  psa <- c(xml, psa_scopes(xml))
  notes <- tag %in% c("label", "attributes")
  for (owner in unique(xml$parent[notes])) {
    psa$children[[owner]] <- setdiff(psa$children[[owner]], which(notes))
  }
  own <- which(tag %in% names(psa_kinds) & above %in% psa_containers)
  members <- which(above == "members")
  at <- c(own, members)
  name <- psa_names(xml, at)
  role <- xml$attribute("role", at)
  private <- ifelse(is.na(role), psa$private[at], role == "private")
  path <- scoped(psa$scope[at], name)
  psa$defined <- list(
    at = at, kind = unname(c(psa_kinds[tag[own]], tag[members])), path = path,
    id = ifelse(private, path, name)
  )
  space <- replace(
    psa$defined$kind, !psa$defined$kind %in% psa_kinds[4:5], ""
  )
  for (twice in which(duplicated(paste(space, psa$defined$id)))) {
    abort_input(format_names(psa$defined$id[twice]), " is defined twice.")
  }
  psa
}

psa_names <- function(xml, at) {
  name <- xml$attribute("name", at)
  for (i in at[is_blank(name)]) abort_input("A <", xml$tag[i], "> has no name.")
  name
}

scoped <- function(scope, name) {
  ifelse(nzchar(scope), paste0(scope, ".", name), name)
}

# The path of the tree or component that holds each element, and whether its
# names are `private` unless they say otherwise.
psa_scopes <- function(xml) {
  holder <- xml$parent
  is_scope <- c(TRUE, xml$tag %in% psa_containers[3:4])
  while (length(inner <- which(!is_scope[holder + 1L])) > 0L) {
    holder[inner] <- xml$parent[holder[inner]]
  }
  scopes <- which(is_scope[-1L])
  names <- psa_names(xml, scopes)
  roles <- xml$attribute("role", scopes)
  path <- character(length(is_scope))
  private <- logical(length(is_scope))
  for (j in seq_along(scopes)) {
    outer <- holder[scopes[j]] + 1L
    path[scopes[j] + 1L] <- scoped(path[outer], names[j])
    private[scopes[j] + 1L] <- roles[j] %in% "private" |
      is.na(roles[j]) & private[outer]
  }
  list(scope = path[holder + 1L], private = private[holder + 1L])
}

# The definitions that the elements `at` refer to: in their own scope, else by a
# public name or a whole path, else in an enclosing scope.
psa_lookup <- function(psa, at, kinds) {
  name <- psa_names(psa, at)
  scope <- psa$scope[at]
  usable <- which(psa$defined$kind %in% kinds)
  paths <- psa$defined$path[usable]
  found <- match(scoped(scope, name), paths)
  found[is.na(found)] <- match(name, psa$defined$id[usable])[is.na(found)]
  while (length(lost <- which(is.na(found) & nzchar(scope))) > 0L) {
    scope[lost] <- sub("[.]?[^.]*$", "", scope[lost])
    found[lost] <- match(scoped(scope[lost], name[lost]), paths)
  }
  found[is.na(found)] <- match(name, paths)[is.na(found)]
  found <- usable[found]
  asked <- psa$tag[at]
  asked[asked == "event"] <- psa$attribute("type", at[asked == "event"])
  for (i in which(is.na(found) | asked != psa$defined$kind[found])) {
    abort_input(
      "The <", psa$tag[at[i]], "> ", format_names(name[i]), " is not defined",
      if (!is.na(found[i])) " as such", ". Are all the model's files given?"
    )
  }
  found
}

psa_references <- c("event", "gate", "basic-event", "house-event")

# The tree of system-fault-tree.R. Its first gates are the `defined` ones. After
# them come the house events, and the formulas that are nested in others.
psa_tree <- function(psa) {
  defined <- psa$defined
  gates <- which(defined$kind == "gate")
  houses <- which(defined$kind == "house-event")
  for (g in gates[lengths(psa$children[defined$at[gates]]) != 1L]) {
    abort_input("The gate ", format_names(defined$id[g]), " needs one formula.")
  }
  formula <- vapply(psa$children[defined$at[c(gates, houses)]], `[`, 0L, 1L)
  name <- defined$id[c(gates, houses)]
  user <- input <- integer()
  layer <- seq_along(gates)
  while (length(layer) > 0L) {
    inputs <- psa$children[formula[layer]]
    # A gate that only names another event passes it on.
    bare <- psa$tag[formula[layer]] %in% psa_references
    inputs[bare] <- formula[layer][bare]
    users <- rep(layer, lengths(inputs))
    inputs <- unlist(inputs)
    nested <- !psa$tag[inputs] %in% psa_references
    layer <- length(formula) + seq_len(sum(nested))
    formula <- c(formula, inputs[nested])
    name <- c(name, name[users[nested]])
    user <- c(user, users)
    input <- c(input, inputs)
  }
  named <- psa$tag[input] %in% psa_references
  found <- psa_lookup(psa, input[named], psa_references)
  part <- replace(match(input, formula), named, match(found, c(gates, houses)))
  event <- replace(name[part], named, defined$id[found])
  c(psa_gate_types(psa, formula, name), list(
    name = name, user = user, part = part, event = event,
    defined = length(gates)
  ))
}

# A house event without a formula is false.
psa_gate_types <- function(psa, formula, name) {
  type <- psa$tag[formula]
  type[type %in% psa_references] <- "or"
  type[is.na(formula)] <- "false"
  constant <- which(type == "constant")
  type[constant] <- c("false", "true")[1L + psa_truth(psa, formula[constant])]
  empty <- lengths(psa$children[formula]) == 0L &
    psa$tag[formula] %in% c("and", "or", "atleast")
  for (g in which(empty)) {
    abort_input("The gate ", format_names(name[g]), " has no inputs.")
  }
  k <- rep(NA_real_, length(type))
  k[type == "atleast"] <- psa_number(psa, formula[type == "atleast"], "min")
  list(type = type, k = check_range(k, "min", 0, Inf, "a whole number", TRUE))
}

psa_truth <- function(psa, at) {
  value <- psa$attribute("value", at)
  for (odd in setdiff(value, c("true", "false", "1", "0"))) {
    abort_input(
      "A constant must be true or false, not ", format_value(odd), "."
    )
  }
  value %in% c("true", "1")
}

psa_number <- function(psa, at, attribute = "value") {
  text <- psa$attribute(attribute, at)
  is_number <- grepl(
    "^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?$", text
  )
  for (i in which(!is_number)) {
    abort_input(
      "The `", attribute, "` of a <", psa$tag[at[i]], "> is ",
      format_value(text[i]), ", which is no number."
    )
  }
  as.numeric(text)
}
