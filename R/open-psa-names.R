# The definitions of an Open-PSA model, and what its references name.

psa_containers <- c(
  "opsa-mef", "open-psa", "model-data", "define-fault-tree", "define-component"
)

psa_kinds <- c(
  "define-gate" = "gate", "define-basic-event" = "basic-event",
  "define-house-event" = "house-event", "define-parameter" = "parameter",
  "define-CCF-group" = "group"
)

psa_references <- c("event", "gate", "basic-event", "house-event")

# The elements, each with
#   children   without labels and other notes, which are not `is_kept`
#   holder     the definition that it is in, or is
#   target     the definition that it names, or 0
# and the table of what is `defined`: its element `at`, `kind`, `name`, whole
# `path`, and `id`, which is its name if it is public.
psa_model <- function(xml) {
  tag <- xml$tag
  for (root in setdiff(tag[xml$parent == 0L], psa_containers[1:2])) {
    abort_input("The root element is <", root, ">, not <opsa-mef>.")
  }
  above <- c("", tag)[xml$parent + 1L]
  psa <- c(xml, list(attribute = attribute_reader(xml)))
  psa$is_kept <- !tag %in% c("label", "attributes")
  inner <- which(psa$is_kept)
  psa$children <- unname(split(inner, structure(
    replace(xml$parent[inner], xml$parent[inner] == 0L, NA),
    levels = as.character(seq_along(tag)), class = "factor"
  )))
  is_own <- above %in% psa_containers & !tag %in% psa_containers
  psa$holder <- enclosing(xml$parent, is_own, seq_along(tag))
  psa$holder[psa$holder == 0L] <- NA
  psa$holder[is.na(psa$holder)] <- xml$parent[is.na(psa$holder)] + length(tag)
  psa <- c(psa, psa_scopes(psa))
  members <- which(above == "members" & tag[psa$holder] %in% "define-CCF-group")
  at <- c(which(is_own & tag %in% names(psa_kinds)), members)
  name <- psa_names(psa, at)
  role <- psa$attribute("role", psa$holder[at])
  path <- scoped(psa$scope[at], name)
  psa$defined <- list(
    at = at,
    kind = unname(ifelse(at %in% members, tag[at], psa_kinds[tag[at]])),
    name = name, path = path, is_member = at %in% members,
    id = ifelse(
      ifelse(is.na(role), psa$private[at], role == "private"), path, name
    )
  )
  psa$target <- integer(length(tag))
  for (kinds in list(psa_references, "parameter")) {
    uses <- setdiff(which(tag %in% kinds), members)
    psa$target[uses] <- psa_lookup(psa, uses, kinds)
  }
  psa
}

attribute_reader <- function(xml) {
  places <- split(seq_along(xml$attributes$name), xml$attributes$name)
  function(name, at) {
    own <- places[[name]]
    xml$attributes$value[own][match(at, xml$attributes$owner[own])]
  }
}

# The nearest element that `is_wanted`, from each of `at` upwards, or 0.
enclosing <- function(parent, is_wanted, at) {
  is_wanted <- c(TRUE, is_wanted)
  while (length(inner <- which(!is_wanted[at + 1L])) > 0L) {
    at[inner] <- parent[at[inner]]
  }
  at
}

psa_names <- function(psa, at) {
  name <- psa$attribute("name", at)
  for (i in at[is_blank(name)]) abort_input("A <", psa$tag[i], "> has no name.")
  name
}

scoped <- function(scope, name) {
  ifelse(nzchar(scope), paste0(scope, ".", name), name)
}

# The path of the tree or component that holds each element, and whether its
# names are `private` unless they say otherwise.
psa_scopes <- function(psa) {
  is_scope <- psa$tag %in% c("define-fault-tree", "define-component")
  holder <- enclosing(psa$parent, is_scope, psa$parent)
  scopes <- which(is_scope)
  names <- psa_names(psa, scopes)
  roles <- psa$attribute("role", scopes)
  path <- character(length(is_scope) + 1L)
  private <- logical(length(path))
  for (j in seq_along(scopes)) {
    outer <- holder[scopes[j]] + 1L
    path[scopes[j] + 1L] <- scoped(path[outer], names[j])
    private[scopes[j] + 1L] <- roles[j] %in% "private" |
      is.na(roles[j]) & private[outer]
  }
  list(scope = path[holder + 1L], private = private[holder + 1L])
}

# The definitions that the elements `at` refer to, or 0: in their own scope,
# else by a public name, in an enclosing scope, or by a whole path.
psa_lookup <- function(psa, at, kinds) {
  name <- psa$attribute("name", at)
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
  replace(psa$defined$at[usable[found]], is.na(found), 0L)
}

# The name of the definition that holds each element.
holder_id <- function(psa, at) {
  psa$defined$id[match(psa$holder[at], psa$defined$at)]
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
