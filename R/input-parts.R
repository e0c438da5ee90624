# The `...` of series_system() and its kin would take any argument for a part.
# These checks catch an option that has ended up there.

# Whether `value` is plainly meant for the option `label`.
is_option <- function(label, value) {
  one_of <- function(words) {
    is.character(value) && length(value) == 1L && validEnc(value) &&
      lower_case(value) %in% words
  }
  switch(label,
    n = ,
    k = is.numeric(value) && length(value) == 1L,
    p = ,
    q = is.numeric(value) && isTRUE(all(value >= 0 & value <= 1)),
    typ = ,
    type = one_of(c("f", "g")),
    layout = one_of(c("linear", "circular")),
    FALSE
  )
}

option_advice <- c(
  n = "For n unnamed components, write 1:n, as in k_of_n_system(2, 1:3).",
  k = "For k working parts out of n, write k_of_n_system(k, ...).",
  p = "Give it to the question, as in reliability(system, p = 0.9).",
  q = "Give it to the question, as in unreliability(system, q = 0.1).",
  type = "Only a vote has a type, as in k_of_n_system(2, 1:3, type = \"F\").",
  layout = "For a line or a ring, write consecutive_system(n, k, layout = ).",
  components = "Give the names as the parts, as in series_system(\"a\", \"b\")."
)

check_no_options <- function(parts) {
  labels <- lower_case(names(parts))
  options <- which(mapply(is_option, labels, parts))
  # As in c(a = 1, n = 2), where every part is a number with a label.
  numbers <- vapply(parts, \(x) is.numeric(x) && length(x) == 1L, NA)
  if (all(numbers & nzchar(labels)) && length(options) < length(parts)) {
    options <- integer()
  }
  names_others <- labels == "components" & length(parts) == 2L &
    rev(vapply(parts, is.numeric, NA)) & lengths(parts) == rev(lengths(parts))
  for (i in c(options, which(names_others))) {
    abort_input(
      "`", names(parts)[i], "` is not an argument here, and would become a ",
      "component. ", option_advice[[sub("^typ$", "type", labels[i])]]
    )
  }
}

# In k_of_n_system(2, 1:3, "F") the letter may be a component or the type.
warn_of_unnamed_type <- function(parts) {
  last <- length(parts)
  if (last > 1L && !nzchar(c(names(parts), character(last))[last]) &&
    is_option("type", parts[[last]]) &&
    all(vapply(parts[-last], is.numeric, NA))) {
    warn(
      format_value(parts[[last]]), " is taken as a component. For the type, ",
      "write type = ", format_value(parts[[last]]), "."
    )
  }
}
