# Components on a grid, which a whole block of failures stops.

#' A two-dimensional lattice
#'
#' Components stand on a grid. An F system fails when a whole block of the given
#' shape has failed, and a G system works when a whole block works.
#'
#' The grid is read line by line, so the work grows exponentially with its
#' shorter side, and the memory does not grow with the longer one. A grid whose
#' longer side wraps costs as much as one twice as wide. The default limit of
#' [conseck_options] allows a width of 20 for blocks of 2 by 2.
#'
#' @param dim The numbers of rows and columns.
#' @param block The numbers of rows and columns of a block. It is not rotated.
#' @inheritParams consecutive_system
#' @param wrap Whether the last row touches the first, and whether the last
#'   column does. One `TRUE` makes a cylinder and two a torus. A single flag
#'   stands for both.
#' @param components Optional names, in the order of a matrix. By default the
#'   component in row 2 and column 3 is `"r2c3"`.
#' @return A system. Its `p` may be a matrix of the grid's shape. `plot()` draws
#'   it, with one deciding block marked.
#' @references
#' The On-Line Encyclopedia of Integer Sequences, A139810, counts the working
#' states for blocks of 2 by 2.
#' @seealso [consecutive_system()] is the case of one row, and [reliability()]
#'   evaluates either.
#' @concept two-dimensional
#' @examples
#' panel <- lattice_system(c(4, 6), block = c(2, 2))
#' reliability(panel, p = matrix(seq(0.7, 0.93, by = 0.01), 4, 6))
#' plot(panel)
#' @order 1
#' @export
lattice_system <- function(dim, block, type = "F", wrap = FALSE,
                           components = NULL) {
  dim <- check_pair(dim, "dim")
  block <- check_pair(block, "block")
  for (i in 1:2) {
    check_at_most(
      block[i], dim[i], paste0("block[", i, "]"), paste0("dim[", i, "]")
    )
  }
  if (!is.logical(wrap) || !length(wrap) %in% 1:2 || anyNA(wrap)) {
    abort_input(
      "`wrap` must be one or two of TRUE and FALSE, not ", describe(wrap), "."
    )
  }
  n <- check_component_count(prod(dim))
  structure(list(
    n = n, dim = dim, block = block, type = check_type(type),
    wrap = rep_len(as.vector(wrap), 2L),
    components = check_components(components, n)
  ), class = c("lattice_system", "conseck_system"))
}

check_pair <- function(x, arg) {
  x <- check_complete(check_counts(x, arg), arg)
  if (length(x) != 2L) {
    abort_input(
      "`", arg, "` must be two numbers, rows and columns, not ", describe(x),
      "."
    )
  }
  as.vector(x)
}

#' @export
rebuild.lattice_system <- function(x) {
  lattice_system(x$dim, x$block, x$type, x$wrap, x$components)
}

cell_names <- function(system) {
  system$components %||%
    paste0("r", .row(system$dim), "c", .col(system$dim))
}

# A lattice is read line by line, in the direction with the fewer states. Each
# place for a block across a line needs a count of lines, or two if the length
# wraps.
#' @export
row_gate.lattice_system <- function(system) {
  block <- system$block
  wrap <- system$wrap & block < system$dim
  places <- system$dim - ifelse(wrap, 0, block - 1)
  log_states <- places * rev(log(block) * (1 + wrap)) + log(block) * (1 + wrap)
  # C keeps both counts of a wrapped length in one integer.
  log_states[rev(wrap & block >= 4e4)] <- Inf
  if (all(log_states == Inf)) abort_input("The `block` is too large to wrap.")
  sides <- order(log_states)
  list(
    kind = "lattice", width = system$dim[sides[1L]], block = block[sides],
    wrap = wrap[sides], transposed = sides[1L] == 2L
  )
}

# The components in the order in which the gate reads them, or NULL for theirs.
reading_order <- function(system, gate) {
  if (isTRUE(gate[["transposed"]])) {
    c(t(matrix(seq_len(system$n), system$dim[1L])))
  }
}

#' @export
as_block.lattice_system <- function(system) {
  gate <- rule_gate(system)
  names <- cell_names(system)
  inputs <- names[reading_order(system, gate) %||% TRUE]
  new_block_system(
    list(gate), inputs, unique(names),
    generated = if (is.null(system$components)) names
  )
}

#' @export
system_title.lattice_system <- function(system) {
  shape <- c("plane", "cylinder", "torus")[sum(system$wrap) + 1L]
  paste0(
    format_count(system$dim[1L]), " x ", format_count(system$dim[2L]),
    " lattice:", system$type, " system on a ", shape
  )
}

#' @export
system_rule.lattice_system <- function(system) {
  paste0("a %s block of ", system$block[1L], " x ", system$block[2L])
}
