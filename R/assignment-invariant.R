# Optimal arrangements that depend only on the order of the reliabilities, as
# ranks from the worst (1) to the best (n). NULL where none is known.
invariant_design <- function(system) {
  if (!is_consecutive(system)) {
    return(NULL)
  }
  n <- as.integer(system$n)
  k <- system$k
  ring <- system$layout == "circular"
  if (k == 1 || k >= n - ring) {
    seq_len(n)
  } else if (system$type == "G") {
    if (n <= 2 * k + ring) from_both_ends(seq_len(n))
  } else if (k == 2) {
    if (ring) c(n, zigzag(n - 1L)) else zigzag(n)
  } else if (!ring && k >= n - 2) {
    from_both_ends(c(1L, 2L, 4L, 3L, seq_len(n)[-(1:4)]))
  }
}

# Deals `ranks` to the left and right ends in turn, moving inwards.
from_both_ends <- function(ranks) {
  left <- seq_along(ranks) %% 2L == 1L
  c(ranks[left], rev(ranks[!left]))
}

# The two worst at the ends, the two best next to them, and so on.
zigzag <- function(n) {
  dealt <- seq_len(n) - 1L
  earlier <- 2L * (dealt %/% 4L) + dealt %% 2L
  from_both_ends(ifelse(dealt %% 4L < 2L, earlier + 1L, n - earlier))
}
