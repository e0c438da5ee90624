# The kinds of gate. src/glue_gates.c has the rule of each.
#
# Every gate has a `kind`, an `arity` and a `dual` flag. Its row here has:
#   is_sound(gate)  whether its own fields are valid, since C trusts them
#   title(gate)     its name in print
#   states(gate)    at least how many states its automaton has
#   nodes(gate)     about how many nodes its diagram has
#   settles(gate)   whether the hazard of identical components can settle
#   model(gate, use)  its own engine, as in system-engines.R; NULL for none
#   advice          what to do if it is past a limit

new_gate_kind <- function(is_sound, title = row_gate_title,
                          states = function(gate) 1,
                          nodes = function(gate) gate$arity * states(gate),
                          settles = function(gate) FALSE,
                          model = function(gate, use) automaton_model(gate),
                          advice = "Use a shorter system.") {
  mget(names(formals()))
}

kind_of <- function(gate) gate_kinds[[gate$kind]]
gate_states <- function(gate) kind_of(gate)$states(gate)

row_gate_title <- function(gate) {
  row_title(gate, gate$arity, gate$circular, if (gate$dual) "F" else "G")
}

has_layout <- function(gate) is_flag(gate[["circular"]])

gate_kinds <- list(
  # It works when `k` inputs do. If that is none, or too many, it is a constant.
  threshold = new_gate_kind(
    is_sound = function(gate) {
      is_index(gate[["k"]] + 1, gate$arity + 2)
    },
    title = function(gate) threshold_title(gate$k, gate$arity),
    states = function(gate) min(gate$k, gate$arity - gate$k + 1),
    # Series and parallel blocks stay diagrams at any size.
    nodes = function(gate) (gate$k - 1) * (gate$arity - gate$k) / 50,
    model = function(gate, use) automaton_model(as_counter(gate))
  ),
  # It has failed if `occurs` says so for its number of failed inputs.
  tally = new_gate_kind(
    is_sound = function(gate) {
      occurs <- gate[["occurs"]]
      all(
        is.logical(occurs), length(occurs) == gate$arity + 1L, !anyNA(occurs),
        gate$arity > 0L
      )
    },
    title = function(gate) tally_type(gate), model = NULL
  ),
  # Its inputs are path sets of the `sizes`, or if dual cut sets.
  sets = new_gate_kind(
    is_sound = function(gate) {
      is.integer(gate[["sizes"]]) &&
        all(gate$sizes > 0L, sum(gate$sizes) == gate$arity)
    },
    title = function(gate) {
      counted(length(gate$sizes), if (gate$dual) "cut set" else "path set")
    },
    model = NULL
  ),
  # `m` separate runs of `k`.
  runs = new_gate_kind(
    is_sound = function(gate) {
      all(
        is_index(gate[["k"]], gate$arity), is_index(gate[["m"]], gate$arity)
      ) &&
        has_layout(gate)
    },
    states = function(gate) gate$k * gate$m,
    nodes = function(gate) gate$arity * gate$m * gate$k^(1 + gate$circular),
    settles = function(gate) gate$m == 1,
    model = function(gate, use) {
      if (gate$m == 1) consecutive_model(gate) else automaton_model(gate)
    }
  ),
  # `k` within a window of `r`.
  window = new_gate_kind(
    is_sound = function(gate) {
      is_index(gate[["r"]], gate$arity) && is_index(gate[["k"]], gate$r) &&
        has_layout(gate)
    },
    states = function(gate) scan_states(gate$k, gate$r, gate$arity),
    nodes = function(gate) gate$arity * gate_states(gate)^(1 + gate$circular),
    settles = function(gate) TRUE,
    model = function(gate, use) window_model(gate, use),
    advice = paste(
      "reliability_bounds() gives a guaranteed bracket. With identical",
      "components, a line of up to 2r is exact at any width."
    )
  ),
  # `k` with gaps of at most `d` between them.
  sparse = new_gate_kind(
    is_sound = function(gate) {
      all(
        is_index(gate[["k"]], gate$arity), is_index(gate[["d"]], gate$arity),
        has_layout(gate)
      )
    },
    states = function(gate) (gate$k - 1) * gate$d + 1,
    nodes = function(gate) gate$arity * gate_states(gate)^(1 + gate$circular),
    settles = function(gate) TRUE
  ),
  # A lattice in layers of `width`, as system-layers.R makes it.
  layers = new_gate_kind(
    is_sound = function(gate) layers_are_sound(gate),
    title = function(gate) paste0("Lattice:", c("G", "F")[1L + gate$dual]),
    nodes = function(gate) gate$arity * prod(gate$depths)^(1 + gate$wraps),
    settles = function(gate) TRUE,
    advice = "A narrower lattice, or one that does not wrap, needs far less."
  ),
  # `weights` and `k` are whole numbers. If `consecutive`, in one run.
  weighted = new_gate_kind(
    is_sound = function(gate) {
      are_counts(gate[["weights"]], gate$arity) &&
        are_counts(gate[["k"]], 1L) &&
        all(gate$k > 0, is_flag(gate[["consecutive"]]), has_layout(gate))
    },
    nodes = function(gate) gate$arity * min(gate$k, 2^(gate$arity / 2)),
    advice = "Weights rounded to fewer digits need far less."
  ),
  # The `reach` of the source and of each station.
  relay = new_gate_kind(
    is_sound = function(gate) {
      are_counts(gate[["reach"]], gate$arity + 1L) && gate$reach[1L] > 0
    },
    nodes = function(gate) gate$arity * max(gate$reach)
  ),
  # `width`, `block` and `wrap`, across a line and then along the lattice.
  lattice = new_gate_kind(
    is_sound = function(gate) lattice_is_sound(gate, gate$arity),
    title = function(gate) {
      paste0(
        "Lattice:", if (gate$dual) "F" else "G", " with blocks of ",
        paste(gate$block[if (gate$transposed) 2:1 else 1:2], collapse = " x ")
      )
    },
    nodes = function(gate) {
      gate$arity * gate$block[2L]^(gate$width * (1 + gate$wrap[2L]))
    },
    settles = function(gate) TRUE,
    advice = "A narrower lattice, or one that does not wrap, needs far less."
  ),
  # `from`, `to` and `terminals` are indices into `nodes`. It may be `directed`.
  # The inputs of the `failing_nodes` follow those of the edges.
  network = new_gate_kind(
    is_sound = function(gate) network_is_sound(gate),
    title = function(gate) network_title(gate),
    nodes = function(gate) Inf,
    model = function(gate, use) network_model(gate, use),
    advice = "Leave out the edges that matter least, which gives a lower bound."
  ),
  # The `members` are gates over the same inputs, of which `k` must fail. Only
  # system-engines.R makes this kind, so no stored system has it.
  product = new_gate_kind(is_sound = function(gate) FALSE)
)

network_title <- function(gate) {
  paste0(
    if (gate$dual) "Dual of a " else "A ", if (gate$directed) "directed ",
    "network"
  )
}

threshold_title <- function(k, n) {
  if (n == 0L) {
    return(if (k == 0) "Always works" else "Always fails")
  }
  if (k == n) {
    return("Series")
  }
  if (k == 1) {
    "Parallel"
  } else {
    paste0(format_count(k), "-out-of-", format_count(n))
  }
}

# A vote counts whichever decides it sooner: working or failed components.
as_counter <- function(gate) {
  if (gate$kind != "threshold") {
    return(gate)
  }
  needed <- c(gate$k, gate$arity - gate$k + 1)
  dual <- xor(gate$dual, needed[2L] < needed[1L])
  list(kind = "threshold", arity = gate$arity, dual = dual, k = min(needed))
}

# At least how many states a scan has within `depth` trials.
scan_states <- function(k, r, depth) {
  if (depth >= r) {
    return(choose(r, k - 1))
  }
  choose(depth, floor(min(k - 1, r - k, depth / 2)))
}
