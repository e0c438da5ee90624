# What the systems of components in a row share: their rule, title and printing.
#
# Each class has methods for rebuild(), row_gate() and system_rule(). All else
# follows from the gate's row in `gate_kinds`.

# The `kind` and the own fields of the gate of the system's G form.
row_gate <- function(system) UseMethod("row_gate")

# The event that decides the system, with "%s" for "failed" or "working".
system_rule <- function(system) UseMethod("system_rule")

# Components in a row, straight or closed, under a rule with parameters `sizes`.
new_row_system <- function(class, sizes, type, layout, components) {
  structure(
    c(sizes, list(
      type = check_type(type), layout = check_layout(layout),
      components = check_components(components, sizes$n)
    )),
    class = c(class, "row_system", "conseck_system")
  )
}

# The whole gate, as a block system has it.
rule_gate <- function(system) {
  gate <- row_gate(system)
  if (!is.null(system[["layout"]])) gate$circular <- system$layout == "circular"
  c(gate[1L], list(arity = system$n, dual = system$type == "F"), gate[-1L])
}

system_title <- function(system) UseMethod("system_title")

#' @export
system_title.row_system <- function(system) {
  paste(gate_title(rule_gate(system)), "system")
}

rule_sentence <- function(system) {
  if (system$type == "F") {
    paste("Fails with", sprintf(system_rule(system), "failed"))
  } else {
    paste("Works with", sprintf(system_rule(system), "working"))
  }
}

# Says which ends of the system touch, if any do.
wrap_sentences <- function(system) UseMethod("wrap_sentences")

#' @export
wrap_sentences.row_system <- function(system) {
  if (system$layout == "circular") "The last component is next to the first."
}

#' @export
print.conseck_system <- function(x, ...) {
  check_system(x, "x")
  writeLines(c(system_title(x), paste0("  ", c(
    paste0(rule_sentence(x), "."), wrap_sentences(x), independence_sentence,
    if (has_given_names(x)) paste("Components:", format_some(x$components))
  ))))
  invisible(x)
}
