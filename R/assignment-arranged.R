# The system of an assignment task, with its components in a new order. They
# take their names with them, so that whatever is matched by name follows.

arranged_system <- function(task, order) {
  system <- with_component_names(task$system, usable_names(task)[order])
  # See R/input-arranged.R for what this guards against.
  system[["worst_to_best"]] <- if (task$is_unnamed && is.unsorted(order)) {
    placed <- arranged_scenario(task, order)
    base::order(placed$x, decreasing = placed$arg == "q")
  }
  if (is.null(task$life)) system else with_parts_moved(task$life, system, order)
}

# The labels of `p` name the components of a system that has no names of its
# own, unless some are blank or repeated.
usable_names <- function(task) {
  own <- names_of(task$system)
  if (identical(task$one$labels, own)) {
    return(own)
  }
  labels <- tryCatch(
    quietly(as_component_names(task$one$labels, "p")),
    conseck_error = function(e) NULL
  )
  if (length(unique(labels)) == length(own)) labels else own
}

# The same structure, in which `names` stand for its components in their order.
with_component_names <- function(system, names) {
  UseMethod("with_component_names")
}

# Rows and lattices have a name for each position, and may repeat one.
#' @export
with_component_names.conseck_system <- function(system, names) {
  old <- names_of(system)
  system$components <- names[match(system$components %||% old, old)]
  system
}

#' @export
with_component_names.block_system <- function(system, names) {
  system <- as_block(system)
  system$inputs <- names[match(system$inputs, system$components)]
  system$components <- names
  # A name such as "a-b" no longer says where its edge is.
  system["generated"] <- list(NULL)
  system
}

# The fields of a system over time that hold one value for all its components,
# or one for each.
fields_by_component <- c(
  "lives", "parts", "failure_rate", "repair_rate", "priority"
)

with_parts_moved <- function(life, system, order) {
  life$system <- system
  for (field in intersect(fields_by_component, names(life))) {
    if (length(life[[field]]) > 1L) life[[field]] <- life[[field]][order]
  }
  with_uses_reordered(life, fields_by_component, order)
}
