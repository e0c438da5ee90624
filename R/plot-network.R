# Lays out and draws a network.

# Hops from node `from` to every node. Unreachable nodes count as a little
# further than the furthest.
hop_distances <- function(from, neighbours) {
  distance <- rep(NA_real_, length(neighbours))
  hops <- 0
  while (length(from) > 0L) {
    distance[from] <- hops
    from <- unique(unlist(neighbours[from], use.names = FALSE))
    from <- from[is.na(distance[from])]
    hops <- hops + 1
  }
  replace(distance, is.na(distance), hops)
}

# Classical scaling of the hop distances to up to 50 landmarks, then, for small
# networks, stress majorisation. The first two terminals end up level.
network_layout <- function(gate) {
  count <- length(gate$nodes)
  neighbours <- split(
    c(gate$to, gate$from), factor(c(gate$from, gate$to), seq_len(count))
  )
  marks <- unique(
    round(seq(1, count, length.out = if (count > 200) 50 else count))
  )
  hops <- vapply(marks, hop_distances, numeric(count), neighbours = neighbours)
  centred <- scale(hops^2 - rowMeans(hops^2), scale = FALSE)
  axes <- svd(centred, 2L, 0L)
  place <- drop(axes$u %*% (sqrt(axes$d[1:2]) * c(1, 1i)))
  place <- place + 0.05 * exp(2.4i * seq_len(count))
  if (count <= 200L) {
    weight <- ifelse(hops > 0, hops^-2, 0)
    for (round in 1:100) {
      apart <- outer(place, place, "-")
      wanted <- rep(place, each = count) + hops * apart / pmax(Mod(apart), 1e-9)
      place <- (place + rowSums(weight * wanted) / rowSums(weight)) / 2
    }
  }
  place * exp(-1i * Arg(diff(place[gate$terminals[1:2]])))
}

draw_network <- function(system, ...) {
  gate <- system$gates[[length(system$gates)]]
  place <- network_layout(gate)
  unit <- max(stats::median(Mod(place[gate$from] - place[gate$to])), 0.5)
  margin <- c(-0.4, 0.4) * unit
  blank_canvas(
    range(Re(place)) + margin, range(Im(place)) + margin, gate_title(gate), 1,
    ...
  )
  # Parallel edges bow out in turn, and loops are circles.
  low <- pmin(gate$from, gate$to)
  high <- pmax(gate$from, gate$to)
  turn <- stats::ave(low, paste(low, high), FUN = seq_along)
  bow <- ifelse(low == gate$from, 1, -1) * (turn %/% 2L) * (-1)^turn * 0.6i
  s <- seq(0, 1, length.out = 21L)
  curves <- vapply(seq_along(low), function(e) {
    a <- place[gate$from[e]]
    if (low[e] == high[e]) {
      return(a + (0.1 + 0.05 * turn[e]) * unit * 1i * (1 - exp(2i * pi * s)))
    }
    a + (place[gate$to[e]] - a) * (s + bow[e] * s * (1 - s))
  }, complex(21L))
  graphics::lines(c(rbind(curves, NA)), col = "grey40")
  small <- gate$arity <= 40L
  if (gate$directed && gate$arity <= 500L) {
    graphics::arrows(
      Re(curves[13L, ]), Im(curves[13L, ]), Re(curves[16L, ]),
      Im(curves[16L, ]),
      length = 0.08, col = "grey40"
    )
  }
  colour <- style_or("col", plot_colours[["sky"]], ...)[1L]
  fill <- ifelse(seq_along(place) %in% gate$terminals, colour, "white")
  graphics::points(place, pch = 21L, bg = fill, cex = if (small) 3.2 else 1)
  if (small) {
    graphics::text(place, labels = gate$nodes, cex = 0.8)
    # Default names only repeat the nodes, and crowd a larger drawing.
    names <- system$inputs[seq_along(gate$from)]
    plain <- is.na(names) | gate$arity > 12L & names %in% system$generated
    graphics::text(
      curves[9L, ], labels = ifelse(plain, "", names), cex = 0.8,
      pos = 3L, offset = 0.3,
      col = plot_colours[["blue"]], xpd = NA
    )
  }
  legend_above(
    "Terminal", pch = 21, pt.bg = colour, pt.cex = 1.6
  )
}
