# The gate of a lattice with three dimensions or several blocks.
# src/automaton/layers_rule.c describes how it is read.

blocks_of <- function(system) {
  if (is.list(system$block)) system$block else list(system$block)
}

# The sides, from the quickest to the slowest, that give the fewest states. Each
# place for a block in a layer needs a count of layers, and two if they wrap.
reading_sides <- function(system) {
  log_states <- vapply(seq_along(system$dim), function(side) {
    sum(vapply(blocks_of(system), function(block) {
      places <- system$dim - ifelse(system$wrap, 0, block - 1)
      prod(places[-side]) * log(block[side] + 0.1) * (1 + system$wrap[side])
    }, 0))
  }, 0)
  slowest <- which.min(log_states)
  c(setdiff(order(system$dim), slowest), slowest)
}

# The cells, in rising order, of each place for a block in a layer.
layer_windows <- function(block, dim, wrap) {
  places <- dim - ifelse(wrap & block < dim, 0, block - 1)
  check_component_count(prod(places, block))
  corners <- arrayInd(seq_len(prod(places)), places) - 1
  offsets <- t(arrayInd(seq_len(prod(block)), block)) - 1
  strides <- cumprod(c(1, dim))[seq_along(dim)]
  lapply(seq_len(nrow(corners)), function(i) {
    sort(as.integer(1 + strides %*% ((offsets + corners[i, ]) %% dim)))
  })
}

layers_gate <- function(system) {
  sides <- reading_sides(system)
  across <- sides[-length(sides)]
  along <- sides[length(sides)]
  windows <- lapply(blocks_of(system), function(block) {
    layer_windows(block[across], system$dim[across], system$wrap[across])
  })
  depths <- vapply(blocks_of(system), function(block) block[along], 0)
  cells <- unlist(windows, recursive = FALSE)
  list(
    kind = "layers", width = prod(system$dim[across]), cells = unlist(cells),
    sizes = lengths(cells), depths = rep(as.integer(depths), lengths(windows)),
    wraps = system$wrap[along], sides = sides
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
