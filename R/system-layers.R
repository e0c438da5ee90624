# The gates of a lattice. src/automaton/layers_rule.c describes how it is read.
#
# A "layers" gate lists the cells of each window. A plane with one block has the
# shorter "lattice" gate, which as_layers() writes out for C.

blocks_of <- function(system) {
  if (is.list(system$block)) system$block else list(system$block)
}

is_layered <- function(system) length(system$dim) == 3L || is.list(system$block)

#' @export
row_gate.lattice_system <- function(system) {
  sides <- reading_sides(system)
  dim <- system$dim[sides]
  wrap <- system$wrap[sides]
  if (is_layered(system)) {
    blocks <- lapply(blocks_of(system), `[`, sides)
    return(c(layers_gate(dim, blocks, wrap), list(sides = sides)))
  }
  block <- system$block[sides]
  list(
    kind = "lattice", width = dim[1L], block = block, wrap = wrap & block < dim,
    transposed = sides[1L] == 2L
  )
}

as_layers <- function(gate) {
  dim <- c(gate$width, gate$arity / gate$width)
  c(layers_gate(dim, list(gate$block), gate$wrap), gate[c("arity", "dual")])
}

# The sides, from the quickest to the slowest, that give the fewest states.
# Along each side, every place for a block on the quicker sides needs a count,
# and two if that side wraps. Every cell of a layer has states of its own.
reading_sides <- function(system) {
  orders <- side_orders[[length(system$dim) - 1L]]
  log_states <- vapply(orders, function(sides) {
    dim <- system$dim[sides]
    counts <- vapply(blocks_of(system), function(block) {
      block <- block[sides]
      wrap <- system$wrap[sides] & block < dim
      places <- cumprod(c(1, block_places(block, dim, wrap)))[seq_along(dim)]
      sum(places * log(block) * (1 + wrap))
    }, 0)
    sum(counts, log(dim[-length(dim)]))
  }, 0)
  orders[[which.min(log_states)]]
}

side_orders <- list(
  list(1:2, 2:1),
  list(1:3, c(2L, 1L, 3L), c(1L, 3L, 2L), c(3L, 1L, 2L), c(2L, 3L, 1L), 3:1)
)

# How many places a block has along each side.
block_places <- function(block, dim, wrap) {
  dim - ifelse(wrap & block < dim, 0, block - 1)
}

# The components in the order in which the gate reads them, or NULL for theirs.
reading_order <- function(system, gate) {
  sides <- if (isTRUE(gate[["transposed"]])) 2:1 else gate[["sides"]]
  if (is.unsorted(sides)) c(aperm(array(seq_len(system$n), system$dim), sides))
}

# A column for each place of a block in a layer, with its cells in rising order.
layer_windows <- function(block, dim, wrap) {
  places <- block_places(block, dim, wrap)
  if (prod(places, block) > conseck_option("max_nodes")) {
    abort_limit(
      "The lattice's blocks cover too many cells", "max_nodes", lattice_advice
    )
  }
  corners <- arrayInd(seq_len(prod(places)), places) - 1
  offsets <- arrayInd(seq_len(prod(block)), block) - 1
  strides <- cumprod(c(1, dim))
  cells <- 1
  for (side in seq_along(dim)) {
    at <- outer(offsets[, side], corners[, side], `+`) %% dim[side]
    cells <- cells + strides[side] * at
  }
  array(as.integer(cells[order(col(cells), cells)]), dim(cells))
}

# The sides are in reading order, with the layers along the last.
layers_gate <- function(dim, blocks, wrap) {
  along <- length(dim)
  windows <- lapply(blocks, function(block) {
    layer_windows(block[-along], dim[-along], wrap[-along])
  })
  counts <- vapply(windows, ncol, 0L)
  list(
    kind = "layers", width = prod(dim[-along]), cells = unlist(windows),
    sizes = rep(vapply(windows, nrow, 0L), counts),
    depths = rep(as.integer(vapply(blocks, `[`, 0, along)), counts),
    wraps = wrap[along]
  )
}

layers_are_sound <- function(gate) {
  fields <- gate[c("cells", "sizes", "depths")]
  count <- length(fields$sizes)
  all(
    vapply(fields, is.integer, NA), is_index(gate[["width"]], gate$arity),
    is_index(gate$arity / gate$width, gate$arity), is_flag(gate[["wraps"]]),
    count > 0L, is_index(fields$sizes, gate$width, count),
    is_index(fields$depths, gate$arity / gate$width, count),
    is_index(fields$cells, gate$width, sum(fields$sizes))
  ) && !is.unsorted(
    fields$cells + gate$width * rep(seq_len(count), fields$sizes),
    strictly = TRUE
  )
}

lattice_is_sound <- function(gate) {
  sides <- c(gate[["width"]], gate$arity / gate[["width"]])
  all(
    is_index(gate[["width"]], gate$arity), is_index(sides, gate$arity, 2L),
    is.double(gate[["block"]]), is_index(gate[["block"]], sides, 2L),
    is.logical(gate[["wrap"]]), length(gate$wrap) == 2L,
    gate$block[gate$wrap] < sides[gate$wrap], is_flag(gate[["transposed"]])
  )
}

lattice_gate_title <- function(gate) {
  block <- if (gate$transposed) rev(gate$block) else gate$block
  paste0("Lattice:", gate_type(gate), " with blocks of ", format_sides(block))
}
