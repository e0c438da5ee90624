# The kinds of gate. src/glue_gates.c has the rule of each.
#
# Every gate has a `kind`, an `arity` and a `dual` flag. Its row here must have:
#   is_sound(gate)  whether its own fields are valid, since C trusts them
#   title(gate)     its name in print
# The kind of a system in a row must also have:
#   deciding(gate, positions)  which of them are in one set that decides it
# The rest have defaults, which are right for any kind that has its own rule:
#   as_rule(gate)      the gate as C reads it, perhaps of another kind
#   as_stored(gate)    the gate as a block system keeps it
#   as_dual(gate)      with working and failed exchanged
#   lines(gate, names, children)  its outline in print; see fold_gates()
#   states(gate)       at least how many states its automaton has
#   nodes(gate)        about how many nodes its diagram has
#   least_nodes(gate)  at least how many
#   settles(gate)      whether the hazard of identical components may settle
#   model(gate, use)   its own engine, as in system-engines.R; NULL for none
#   has_formula        whether that engine differs for identical components
#   in_order           whether its automaton reads the inputs as they stand
#   advice             what to do if it is past a limit

new_gate_kind <- function(is_sound, title,
                          deciding = function(gate, positions) {
                            abort_incomplete_kind(gate, "`deciding`")
                          },
                          as_rule = identity, as_stored = identity,
                          as_dual = \(gate) replace(gate, "dual", !gate$dual),
                          lines = function(...) outline_lines(...),
                          states = function(gate) 1,
                          nodes = function(gate) gate$arity * states(gate),
                          least_nodes = function(gate) 0,
                          settles = function(gate) FALSE,
                          model = function(gate, use) automaton_model(gate),
                          has_formula = FALSE, in_order = TRUE,
                          advice = "Use a shorter system.") {
  stopifnot(is.function(is_sound), is.function(title))
  mget(names(formals()))
}

kind_of <- function(gate) {
  gate_kinds[[gate$kind]] %||% abort_incomplete_kind(gate, "row")
}

abort_incomplete_kind <- function(gate, lacking) {
  stop("internal: the kind ", gate$kind, " has no ", lacking, " in gate_kinds")
}

gate_states <- function(gate) kind_of(gate)$states(gate)
gate_rule <- function(gate) kind_of(gate)$as_rule(gate)
gate_type <- function(gate) if (gate$dual) "F" else "G"
has_layout <- function(gate) is_flag(gate[["circular"]])

# Such as "Linear consecutive-2-out-of-9:F", with `...` for "consecutive-2".
row_title <- function(gate, ...) {
  paste0(
    if (gate$circular) "Circular " else "Linear ", ..., "-out-of-",
    format_count(gate$arity), ":", gate_type(gate)
  )
}

lattice_advice <-
  "A narrower lattice, or one that does not wrap, needs far less."

gate_kinds <- list(
  # It works when `k` inputs do. If that is none, or too many, it is a constant.
  threshold = new_gate_kind(
    is_sound = function(gate) {
      is_index(gate[["k"]] + 1, gate$arity + 2)
    },
    title = function(gate) threshold_title(gate$k, gate$arity),
    as_dual = function(gate) replace(gate, "k", gate$arity - gate$k + 1),
    lines = function(...) vote_lines(...),
    states = function(gate) min(gate$k, gate$arity - gate$k + 1),
    # Series and parallel blocks stay diagrams at any size, and other votes up
    # to 50 times the size of other gates.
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
    lines = function(...) sets_lines(...), model = NULL
  ),
  # `m` separate runs of `k`.
  runs = new_gate_kind(
    is_sound = function(gate) {
      all(
        is_index(gate[["k"]], gate$arity), is_index(gate[["m"]], gate$arity)
      ) &&
        has_layout(gate)
    },
    title = function(gate) runs_title(gate),
    # The runs are a position apart, if there is room.
    deciding = function(gate, positions) {
      period <- gate$k + (gate$m * (gate$k + 1) <= gate$arity)
      positions <= gate$m * period & (positions - 1) %% period < gate$k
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
    title = function(gate) {
      row_title(gate, format_count(gate$k), "-within-", format_count(gate$r))
    },
    deciding = \(gate, positions) positions < gate$k | positions == gate$r,
    as_stored = function(gate) stored_window(gate),
    states = function(gate) scan_states(gate$k, gate$r, gate$arity),
    nodes = function(gate) gate$arity * gate_states(gate)^(1 + gate$circular),
    least_nodes = function(gate) least_window_nodes(gate),
    settles = function(gate) TRUE,
    model = function(gate, use) window_model(gate, use), has_formula = TRUE,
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
    title = function(gate) {
      gap <- format_count(gate$d)
      row_title(gate, "sparse-", gap, " consecutive-", format_count(gate$k))
    },
    deciding = function(gate, positions) {
      step <- min(gate$d + 1, (gate$arity - 1) %/% max(gate$k - 1, 1))
      place <- (positions - 1) / max(step, 1)
      place == floor(place) & place < gate$k
    },
    states = function(gate) (gate$k - 1) * gate$d + 1,
    nodes = function(gate) gate$arity * gate_states(gate)^(1 + gate$circular),
    settles = function(gate) TRUE
  ),
  # A lattice in layers of `width`, as system-layers.R makes it.
  layers = new_gate_kind(
    is_sound = function(gate) layers_are_sound(gate),
    title = function(gate) paste0("Lattice:", gate_type(gate)),
    nodes = function(gate) gate$arity * prod(gate$depths)^(1 + gate$wraps),
    settles = function(gate) TRUE,
    advice = lattice_advice
  ),
  # `weights` and `k` are whole numbers. If `consecutive`, in one run.
  weighted = new_gate_kind(
    is_sound = function(gate) {
      are_counts(gate[["weights"]], gate$arity) &&
        are_counts(gate[["k"]], 1L) &&
        all(gate$k > 0, is_flag(gate[["consecutive"]]), has_layout(gate))
    },
    title = function(gate) {
      paste0(
        "Weighted ", if (gate$consecutive) "consecutive-", "k-out-of-",
        format_count(gate$arity), ":", gate_type(gate)
      )
    },
    deciding = function(gate, positions) {
      positions <= which.max(cumsum(gate$weights) >= gate$k)
    },
    nodes = function(gate) gate$arity * min(gate$k, 2^(gate$arity / 2)),
    advice = "Weights rounded to fewer digits need far less."
  ),
  # The `reach` of the source and of each station.
  relay = new_gate_kind(
    is_sound = function(gate) {
      are_counts(gate[["reach"]], gate$arity + 1L) && gate$reach[1L] > 0
    },
    title = function(gate) {
      stations <- format_count(gate$arity)
      paste0(if (!gate$dual) "Dual ", stations, "-station relay")
    },
    deciding = function(gate, positions) positions <= gate$reach[1L],
    nodes = function(gate) gate$arity * max(gate$reach)
  ),
  # `width`, `block` and `wrap`, across a line and then along the lattice.
  lattice = new_gate_kind(
    is_sound = function(gate) lattice_is_sound(gate),
    title = function(gate) lattice_gate_title(gate),
    as_rule = function(gate) as_layers(gate),
    nodes = function(gate) {
      gate$arity * gate$block[2L]^(gate$width * (1 + gate$wrap[2L]))
    },
    settles = function(gate) TRUE,
    advice = lattice_advice
  ),
  # `from`, `to` and `terminals` are indices into `nodes`. It may be `directed`.
  # The inputs of the `failing_nodes` follow those of the edges.
  network = new_gate_kind(
    is_sound = function(gate) network_is_sound(gate),
    title = function(gate) network_title(gate),
    as_rule = function(gate) with_narrow_frontier(gate),
    lines = function(...) network_lines(...),
    nodes = function(gate) Inf,
    model = function(gate, use) network_model(gate, use), in_order = FALSE,
    advice = "Leave out the edges that matter least, which gives a lower bound."
  ),
  # The `members` are gates over the same inputs, of which `k` must fail. Only
  # system-own-blocks.R makes this kind, so no stored system has it.
  product = new_gate_kind(
    is_sound = function(gate) FALSE, title = function(gate) "Product",
    as_rule = function(gate) {
      replace(gate, "members", list(lapply(gate$members, gate_rule)))
    }
  )
)
