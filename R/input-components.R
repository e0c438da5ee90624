# What the readers of input need to know of a system: its components' names.

n_components <- function(system) {
  if (is.null(system$components)) system$n else length(names_of(system))
}

has_given_names <- function(system) {
  !is.null(system$components) && length(system$generated) < system$n
}

names_of <- function(system) UseMethod("names_of")

#' @export
names_of.default <- function(system) {
  if (is.null(system$components)) {
    return(as.character(seq_len(check_component_count(system$n))))
  }
  unique(system$components)
}

cell_names <- function(system) {
  system$components %||% place_names(arrayInd(seq_len(system$n), system$dim))
}

place_names <- function(at) {
  layer <- if (ncol(at) == 3L) paste0("l", at[, 3L])
  paste0("r", at[, 1L], "c", at[, 2L], layer)
}

is_fault_tree <- function(system) {
  gates <- .subset2(system, "gates")
  length(gates) > 0L && !is.null(gates[[length(gates)]][["name"]])
}

# For each gate, where its inputs stand in `inputs`.
input_spans <- function(block) {
  arity <- gather(block$gates, "arity")
  gate <- structure(
    rep(seq_along(arity), arity),
    levels = as.character(seq_along(arity)), class = "factor"
  )
  split(seq_along(block$inputs), gate)
}
