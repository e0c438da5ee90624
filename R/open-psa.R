# Reads a model in the Open-PSA format.

#' Read a fault tree in the Open-PSA format
#'
#' Reads the XML of the Open-PSA Model Exchange Format, which risk tools such as
#' SCRAM use. It needs the package xml2.
#'
#' | Part | What is read |
#' | --- | --- |
#' | Gates | `and`, `or`, `atleast`, nested freely; house events; constants |
#' | Negation | `not`, `xor`, `nand`, `nor`, `iff`, `imply`, `cardinality` |
#' | Scopes | Components, with public and private names, in one or more files |
#' | Probabilities | Parameters, arithmetic, comparisons, `ite` and `switch` |
#' | Over time | `exponential`, `Weibull`, `GLM` |
#' | Tested parts | `periodic-test` with 4, 5 or 11 arguments |
#' | Uncertainty | Deviates and histograms, as means or for [uncertainty()] |
#' | Common causes | The beta-factor, MGL, alpha-factor and phi-factor models |
#'
#' Whatever `top` does not depend on is skipped, with a message. That includes
#' event trees: their sequences are not quantified. All that it does depend on
#' is checked against the format, and an element, attribute or value that does
#' not belong there is an error. So is a substitution or an alignment that
#' touches the tree. [fault_tree()] says what negation rules out.
#'
#' A member of a common-cause group keeps its name for its own failure. Each
#' shared cause is a further component, such as `"pumps[a,b]"`, with the chance
#' that [multiple_greek()] or [alpha_factor()] gives it. A private event is
#' named by its whole path, such as `"plant.train.valve"`. A top that house
#' events alone decide becomes one event, of probability 0 or 1.
#'
#' @section Where readers differ:
#' Programs read these three cases differently, so each gives a warning.
#' * A histogram's bin has an upper end and a value, which holds over the bin's
#'   width, as in the specification. SCRAM takes the value as a weight.
#' * `mod` of fractions is the exact remainder. SCRAM first drops the fractions.
#' * The format's units (years, per year and FIT) are not converted. Other units
#'   of time, such as days, are converted to hours.
#'
#' @section Safety:
#' An `<include>` is followed only to a file in the model's own folder or below
#' it, at most 8 deep. No network address or external entity is ever opened.
#' [conseck_options] limits the size of all files together.
#'
#' @param files The paths of the model's files.
#' @param top The top gate, by its name or its path. Without it, the error lists
#'   the candidates if there are several.
#' @param mission_time The value of `<system-mission-time/>`, in hours.
#' @return A list with the `system`, as from [fault_tree()]; `q`, the named
#'   probabilities of its basic events; and the `labels` of its events and
#'   gates, which the system also prints and draws. An event without a
#'   probability gets `NA`, with a warning.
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
  top <- psa_top(psa, top)
  used <- psa_used(psa, top)
  check_psa_format(psa, used)
  tell_of_skipped(psa, used)
  formulas <- psa_formulas(psa, used, mission_time)
  tree <- with_common_causes(
    psa_tree(psa, used, top), formulas$causes,
    as.character(gather(formulas$groups, "name"))
  )
  tree <- without_constant_top(tree, gates_under(tree, 1L))
  system <- tree_system(tree, gates_under(tree, 1L))
  q <- tree$certain %||% psa_chances(formulas, system$components)[1L, ]
  names(q) <- system$components
  if (anyNA(q)) warn(
    "There is no probability for ", format_names(names(q)[is.na(q)]), "."
  )
  labels <- psa_labels(psa, used)
  if (length(labels) > 0L) system <- with_format(
    structure(system, labels = labels)
  )
  with_format(structure(
    list(system = system, q = check_probabilities(q, "q"), labels = labels),
    class = c("open_psa", "list"),
    formulas = if (any(formulas$tag %in% names(psa_deviates))) {
      c(formulas, list(q = q))
    }
  ))
}

#' @export
print.open_psa <- function(x, ...) {
  system <- check_system(x[["system"]], "x$system")
  writeLines(c(
    paste(
      "Open-PSA model:", format_some(system$gates[[length(system$gates)]]$name)
    ),
    paste0("  $system  ", counted(length(system$gates), "gate")),
    paste0(
      "  $q       ", counted(length(x[["q"]]), "basic event"),
      if (!is.null(attr(x, "formulas"))) ", some of them uncertain"
    ),
    paste0("  $labels  ", counted(length(x[["labels"]]), "label"))
  ))
  invisible(x)
}

# The element that defines the top gate.
psa_top <- function(psa, top) {
  defined <- psa$defined
  gates <- which(defined$kind == "gate")
  if (length(gates) == 0L) abort_input("The model defines no gate.")
  # Event trees name gates too, but are no users of them.
  inputs <- psa$target[psa$tag[psa$holder] %in% "define-gate"]
  tops <- gates[!defined$at[gates] %in% inputs]
  found <- tops
  if (!is.null(top)) {
    top <- check_text(as_names(top, "top"), "top")
    spellings <- defined[c("id", "path", "name")]
    found <- Find(length, lapply(spellings, \(own) gates[own[gates] == top]))
  }
  if (length(found) == 0L && is.null(top)) found <- gates[1L] # it is in a cycle
  if (length(found) != 1L) {
    abort_input(
      if (is.null(top)) "Several gates are the input of no other." else
        paste0("`top` must name one gate, but is ", format_names(top), "."),
      " Choose one as `top`: ",
      format_some(format_value(defined$id[found %||% tops]), 60L), "."
    )
  }
  defined$at[found]
}

# Which elements the top depends on: all within a definition, and the
# definitions that those name. A member brings in its whole group.
psa_used <- function(psa, top) {
  inner <- which(psa$is_kept & psa$parent > 0L)
  named <- which(psa$target > 0L)
  members <- psa$defined$at[psa$defined$is_member]
  reachable(
    c(psa$parent[inner], named, members),
    c(inner, psa$target[named], psa$holder[members]), top, length(psa$tag)
  )
}

psa_labels <- function(psa, used) {
  at <- which(psa$tag == "label" & c(FALSE, used)[psa$parent + 1L])
  at <- at[psa$tag[psa$parent[at]] %in% names(psa_kinds)[1:3]]
  text <- trim_spaces(gsub("[[:space:]]+", " ", psa$text[at]))
  names(text) <- psa$defined$id[match(psa$parent[at], psa$defined$at)]
  text[nzchar(text) & !duplicated(names(text))]
}

tell_of_skipped <- function(psa, used) {
  skipped <- psa$tag[psa$holder == seq_along(psa$tag) & !used & psa$is_kept]
  # Spare gates and events are usual, and say nothing by themselves.
  if (all(skipped %in% names(psa_kinds))) {
    return(invisible())
  }
  kinds <- gsub("-", " ", sub("^define-", "", skipped))
  counts <- table(factor(kinds, unique(kinds)))
  message(structure(class = c("conseck_message", "message", "condition"), list(
    message = paste0(
      "Skipped, since the top does not depend on them: ",
      toString(mapply(counted, counts, names(counts))), ".\n"
    ), call = NULL
  )))
}
