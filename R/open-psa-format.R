# Checks the elements that a top gate depends on against the Open-PSA format.

psa_operators <- c(
  "and", "or", "atleast", "not", "xor", "nand", "nor", "iff", "imply",
  "cardinality"
)

psa_constants <- c("float", "int", "bool", "constant")

# The elements that may have each attribute.
psa_attributes <- function() {
  list(
    name = c(names(psa_kinds), psa_references, "parameter"),
    role = names(psa_kinds), type = "event", model = "define-CCF-group",
    unit = c("define-parameter", "parameter", "system-mission-time"),
    min = c("atleast", "cardinality"), max = "cardinality", level = "factor",
    value = psa_constants
  )
}

# Attributes that some tools add, and that can change nothing.
psa_remarks <- "^(xmlns|xsi:|xml:|(label|description|comment|id)$)"

check_psa_format <- function(psa, used) {
  at <- which(used)
  refuse <- function(i, ...) {
    abort_input("In ", format_names(holder_id(psa, i)), ", ", ..., ".")
  }
  check_psa_attributes(psa, used, refuse)
  check_psa_text(psa, used, refuse)
  check_psa_children(psa, at[psa$holder[at] != at], refuse)
  check_psa_references(psa, setdiff(at, psa$defined$at), refuse)
  defined <- psa$defined
  space <- replace(defined$kind, !defined$kind %in% psa_kinds[4:5], "")
  for (names in defined[c("id", "path")]) {
    key <- paste(space, names)
    for (i in which(used[defined$at] & key %in% key[duplicated(key)])) {
      abort_input(format_names(names[i]), " is defined twice.")
    }
  }
  check_psa_outsiders(psa, used)
}

# Only a label holds text. In an empty definition it must be meant as the value.
# Elsewhere it may be a remark.
check_psa_text <- function(psa, used, refuse) {
  counts <- used | psa$tag %in% psa_containers
  at <- which(counts & !is.na(psa$text) & psa$tag != "label")
  holds <- function(i) {
    text <- format_value(substr(trim_spaces(psa$text[i]), 1L, 40L))
    paste0("<", psa$tag[i], "> holds the text ", text, ", which is not read. ")
  }
  advice <- paste(
    "Write a value as an element, such as <constant value=\"true\"/> or",
    "<float value=\"0.1\"/>, and a remark as a <label>"
  )
  is_empty <- lengths(
    psa$children[at]
  ) == 0L & psa$tag[at] %in% names(psa_kinds)
  for (i in at[is_empty]) refuse(i, "the ", holds(i), advice)
  for (i in utils::head(at, 1L)) warn("A ", holds(i), advice, ".")
}

check_psa_attributes <- function(psa, used, refuse) {
  own <- lapply(psa$attributes, `[`, used[psa$attributes$owner])
  owners <- psa_attributes()
  allowed <- paste(rep(names(owners), lengths(owners)), unlist(owners))
  odd <- which(!paste(own$name, psa$tag[own$owner]) %in% allowed)
  odd <- odd[!grepl(psa_remarks, own$name[odd])]
  for (i in odd[!grepl(":", own$name[odd], fixed = TRUE)]) {
    refuse(
      own$owner[i], "a <", psa$tag[own$owner[i]], "> has the attribute `",
      own$name[i], "`, which the format does not give it"
    )
  }
  if (length(odd) > 0L) {
    warn(
      "The attribute ", format_names(unique(own$name[odd])), " is of another ",
      "namespace, and is not read."
    )
  }
  for (i in which(
    own$name == "role" & !own$value %in% c("public", "private")
  )) {
    refuse(own$owner[i], "the `role` is ", format_value(own$value[i]))
  }
}

check_psa_children <- function(psa, at, refuse) {
  formulas <- c(psa_operators, psa_references, "constant")
  expressions <- c(
    names(psa_functions), names(psa_deviates), "float", "int", "bool", "ite",
    "switch", "parameter", "system-mission-time"
  )
  tag <- psa$tag[at]
  above <- psa$tag[psa$parent[at]]
  in_gate <- psa$tag[psa$holder[at]] == "define-gate"
  parts <- c(
    "define-house-event constant", "members basic-event", "factors factor",
    "switch case", "histogram bin",
    paste("define-CCF-group", c("members", "distribution", "factors", "factor"))
  )
  leaves <- c(psa_references, psa_constants, "parameter", "system-mission-time")
  closed <- c(
    leaves, "define-house-event", "define-CCF-group", "members", "factors"
  )
  fits <- paste(above, tag) %in% parts |
    !above %in% closed & ifelse(
      in_gate, tag %in% formulas, tag %in% expressions
    )
  for (i in which(!fits)) {
    refuse(
      at[i], "a <", above[i], "> holds a <", tag[i],
      ">, which is not read there",
      if (in_gate[i] && tag[i] %in% c(
        "pand", "priority-and", "spare", "fdep", "seq"
      )) {
        ". It depends on the order of failures: see markov_model()"
      }
    )
  }
  single <- c(names(psa_kinds)[1:4], "distribution", "factor")
  owners <- unique(psa$parent[at[above %in% single]])
  for (i in owners[lengths(psa$children[owners]) > 1L]) {
    refuse(i, "a <", psa$tag[i], "> needs one formula, but has several")
  }
}

check_psa_references <- function(psa, at, refuse) {
  at <- at[psa$tag[at] %in% c(psa_references, "parameter")]
  name <- psa_names(psa, at)
  asked <- psa$tag[at]
  asked[asked == "event"] <- psa$attribute("type", at[asked == "event"])
  kind <- psa$defined$kind[match(psa$target[at], psa$defined$at)]
  for (i in which(is.na(kind) | asked != kind)) {
    refuse(
      at[i], "the <", psa$tag[at[i]], "> ", format_names(name[i]),
      " is not defined", if (!is.na(kind[i])) " as such",
      ". Check that all the model's files are given"
    )
  }
}

# A substitution, an alignment or an element that the format lacks could change
# the answer, if it names something that the top uses.
check_psa_outsiders <- function(psa, used) {
  harmless <- c(
    names(psa_kinds), psa_containers, "define-event-tree", "define-rule",
    "define-initiating-event", "define-initiating-event-group", "label",
    "define-consequence", "define-consequence-group", "attributes", NA
  )
  outside <- which(!psa$tag[psa$holder] %in% harmless)
  names <- unlist(
    lapply(psa$defined[c("name", "path")], `[`, used[psa$defined$at])
  )
  for (i in outside[psa$attribute("name", outside) %in% names]) {
    abort_input(
      "A <", psa$tag[psa$holder[i]], "> names ",
      format_names(psa$attribute("name", i)),
      ". It is not read, and could change the answer. Take it out of the model."
    )
  }
}
