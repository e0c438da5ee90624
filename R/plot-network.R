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

most_relaxed_nodes <- 200L

# Classical scaling of the hop distances to some landmarks and then, for small
# networks, stress majorisation: each node moves to where its distances to the
# others are nearest to their hops. The first two terminals end up level.
network_layout <- function(gate) {
  count <- length(gate$nodes)
  neighbours <- split(
    c(gate$to, gate$from), factor(c(gate$from, gate$to), seq_len(count))
  )
  landmarks <- if (count > most_relaxed_nodes) 50 else count
  marks <- unique(round(seq(1, count, length.out = landmarks)))
  hops <- vapply(marks, hop_distances, numeric(count), neighbours = neighbours)
  centred <- scale(hops^2 - rowMeans(hops^2), scale = FALSE)
  axes <- svd(centred, 2L, 0L)
  place <- drop(axes$u %*% (sqrt(axes$d[1:2]) * c(1, 1i)))
  # Nodes with the same distances would coincide, so each is nudged its own way.
  place <- place + 0.05 * exp(2.4i * seq_len(count))
  if (count <= most_relaxed_nodes) {
    weight <- ifelse(hops > 0, hops^-2, 0)
    for (round in 1:100) {
      apart <- outer(place, place, "-")
      wanted <- rep(place, each = count) + hops * apart / pmax(Mod(apart), 1e-9)
      place <- (place + rowSums(weight * wanted) / rowSums(weight)) / 2
    }
  }
  place * exp(-1i * Arg(diff(place[gate$terminals[1:2]])))
}

draw_network <- function(.system, .shades, ...) {
  gate <- .system$gates[[length(.system$gates)]]
  place <- network_layout(gate)
  unit <- max(stats::median(Mod(place[gate$from] - place[gate$to])), 0.5)
  margin <- c(-0.4, 0.4) * unit
  blank_canvas(
    range(Re(place)) + margin, range(Im(place)) + margin, gate_title(gate),
    if (length(place) <= 15L) 1 else NA,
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
  names <- .system$inputs[seq_along(gate$from)]
  if (!is.null(.shades)) {
    graphics::matlines(
      Re(curves), Im(curves),
      col = .shades[names], lty = 1L, lwd = 7
    )
  }
  graphics::lines(c(rbind(curves, NA)), col = "grey40")
  if (gate$directed && gate$arity <= 500L) {
    graphics::arrows(
      Re(curves[13L, ]), Im(curves[13L, ]), Re(curves[16L, ]),
      Im(curves[16L, ]),
      length = 0.08, col = "grey40"
    )
  }
  colour <- style_or("col", plot_colours[["sky"]], ...)[1L]
  draw_nodes(gate, place, colour, .shades[.system$inputs[-seq_along(names)]])
  if (gate$arity <= 40L) {
    # Default names only repeat the nodes, and crowd a larger drawing.
    plain <- is.na(names) | gate$arity > 12L & names %in% .system$generated
    graphics::text(
      curves[9L, ],
      labels = ifelse(plain, "", names), cex = 0.8, pos = 3L, offset = 0.3,
      col = plot_colours[["blue"]], xpd = NA
    )
  }
  if (is.null(.shades)) {
    legend_above("Terminal", pch = 21, pt.bg = colour, pt.cex = 1.6)
  } else {
    legend_of_shades(.shades)
  }
}

# Short names go inside their nodes, and longer ones below. Past 60 nodes only a
# few terminals are named. `shades` are those of the nodes that can fail.
draw_nodes <- function(gate, place, colour, shades) {
  is_terminal <- seq_along(place) %in% gate$terminals
  fill <- ifelse(is_terminal, colour, "white")
  if (length(shades) > 0L) fill[gate$failing_nodes] <- shades
  inside <- length(place) <= 40L && max(nchar(gate$nodes, "width")) <= 3L
  graphics::points(place, pch = 21L, bg = fill, cex = if (inside) 3 else 1.3)
  named <- length(place) <= 60L | is_terminal & sum(is_terminal) <= 20L
  graphics::text(
    place,
    labels = ifelse(named, gate$nodes, ""), pos = if (!inside) 1L, offset = 0.4,
    cex = if (inside) 0.8 else 0.65, font = 1L + is_terminal, xpd = NA
  )
}
