# Components on a grid, which a whole block of failures stops.

#' A lattice in two or three dimensions
#'
#' Components stand on a grid. An F system fails when a whole block of the given
#' shape has failed, and a G system works when a whole block works. With
#' several shapes, any of them decides: a battery pack may fail with two dead
#' cells side by side in any direction.
#'
#' The work grows exponentially with the grid's *width*, its shorter side. The
#' memory does not grow with the longer side, but a grid whose longer side wraps
#' costs as much as one twice as wide. The default limit of [conseck_options]
#' allows a width of 20 for blocks of 2 by 2. In three dimensions, the width is
#' the number of cells in the smallest cross-section.
#' @param dim The numbers of rows and columns, and perhaps of layers.
#' @param block The same for a block, or a list of such blocks. A block is not
#'   turned: for both directions, give `list(c(1, 2), c(2, 1))`.
#' @inheritParams consecutive_system
#' @param wrap Whether the last row touches the first, and whether the last
#'   column does. One `TRUE` makes a cylinder and two a torus. A third is for
#'   the layers, and a single flag stands for all.
#' @param components Optional names, in the order of an array. By default the
#'   component in row 2 and column 3 is `"r2c3"`, or in layer 4 `"r2c3l4"`.
#' @return A system. Its `p` may be an array of the grid's shape. `plot()` draws
#'   it, and marks one block that would decide its state.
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
#'
#' touching <- list(c(2, 1, 1), c(1, 2, 1), c(1, 1, 2))
#' unreliability(lattice_system(c(3, 4, 8), touching), q = 1e-3)
#' @order 1
#' @export
lattice_system <- function(dim, block, type = "F", wrap = FALSE,
                           components = NULL) {
  dim <- check_sides(dim, "dim", 2:3)
  if (!is_plain_list(check_given(block, "block"))) block <- list(block)
  block <- unique(lapply(block, check_sides, "block", length(dim)))
  for (own in block) {
    side <- paste0("[", seq_along(dim), "]")
    Map(check_at_most, own, dim, paste0("block", side), paste0("dim", side))
  }
  if (!is.logical(wrap) || !length(wrap) %in% c(1L, length(dim)) ||
    anyNA(wrap)) {
    abort_input(
      "`wrap` must be TRUE or FALSE, or one of them for each side, not ",
      describe(wrap), "."
    )
  }
  n <- check_component_count(prod(dim))
  system <- structure(list(
    n = n, dim = dim, block = if (length(block) == 1L) block[[1L]] else block,
    type = check_type(type), wrap = rep_len(as.vector(wrap), length(dim)),
    components = check_components(components, n)
  ), class = c("lattice_system", "conseck_system"))
  if (is_layered(system)) with_format(system) else system
}

check_sides <- function(x, arg, counts) {
  x <- check_complete(check_counts(x, arg), arg)
  if (!length(x) %in% counts) {
    abort_input(
      "`", arg, "` must be ", paste(counts, collapse = " or "),
      " numbers, one for each side, not ", describe(x), "."
    )
  }
  as.vector(x)
}

#' @export
rebuild.lattice_system <- function(x) {
  lattice_system(x$dim, x$block, x$type, x$wrap, x$components)
}

#' @export
names_of.lattice_system <- function(system) unique(cell_names(system))

#' @export
dual_of.lattice_system <- function(system) with_other_type(system)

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
  shape <- if (length(system$dim) == 2L) {
    paste(" on a", c("plane", "cylinder", "torus")[sum(system$wrap) + 1L])
  } else if (any(system$wrap)) {
    paste(
      " whose", toString(c("rows", "columns", "layers")[system$wrap]), "wrap"
    )
  }
  paste0(format_sides(system$dim), " lattice:", system$type, " system", shape)
}

format_sides <- function(sides) {
  paste(vapply(sides, format_count, ""), collapse = " x ")
}

#' @export
system_rule.lattice_system <- function(system) {
  blocks <- vapply(blocks_of(system), format_sides, "")
  paste("a %s block of", paste(blocks, collapse = " or "))
}

#' @export
wrap_sentences.lattice_system <- function(system) {
  sides <- c("row", "column", "layer")[which(system$wrap)]
  sprintf("The last %s is next to the first.", sides)
}
