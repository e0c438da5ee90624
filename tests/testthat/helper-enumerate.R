# Brute force in plain R. A state is a row of TRUE (works) and FALSE.

kinds <- expand.grid(
  type = c("F", "G"), layout = c("linear", "circular"),
  stringsAsFactors = FALSE
)

for_each_kind <- function(action) {
  for (i in seq_len(nrow(kinds))) action(kinds$type[i], kinds$layout[i])
}

all_states <- function(n) {
  unname(as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), n))))
}

windows_of <- function(n, width, layout) {
  starts <- seq_len(if (layout == "circular") n else n - width + 1)
  lapply(starts, function(start) (start + seq_len(width) - 2) %% n + 1)
}

# Whether each state has at least `k` TRUE in one of the `sets`.
any_set_has <- function(states, sets, k = NULL) {
  Reduce(`|`, lapply(sets, function(set) {
    rowSums(states[, set, drop = FALSE]) >= if (is.null(k)) length(set) else k
  }))
}

# `event` maps states to whether the deciding pattern of TRUE is present.
works_by_type <- function(n, type, event) {
  if (type == "G") event(all_states(n)) else !event(!all_states(n))
}

consecutive_works <- function(n, k, type = "F", layout = "linear") {
  works_by_type(n, type, function(x) any_set_has(x, windows_of(n, k, layout)))
}

state_chances <- function(p, q = 1 - p) {
  chance <- 1
  for (i in seq_along(p)) chance <- c(chance * q[[i]], chance * p[[i]])
  chance
}

enumerate <- function(event, p, q = 1 - p) sum(state_chances(p, q)[event])
