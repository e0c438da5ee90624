# What the systems of components in a row share: their rule, title and printing.

# Every row or lattice is described by the gate of its G form.
row_gate <- function(system) UseMethod("row_gate")

# The whole gate, as a block system has it.
rule_gate <- function(system) {
  gate <- row_gate(system)
  if (!is.null(system[["layout"]])) gate$circular <- system$layout == "circular"
  c(gate[1L], list(arity = system$n, dual = system$type == "F"), gate[-1L])
}

#' @export
row_gate.row_system <- function(system) {
  if (is.null(system[["r"]]) || system$r == system$k) {
    list(kind = "runs", k = system$k, m = system[["m"]] %||% 1)
  } else {
    list(kind = "window", k = system$k, r = system$r)
  }
}

row_title <- function(gate, n, circular, type) {
  if (gate$kind == "relay") {
    return(paste0(if (type == "G") "Dual ", format_count(n), "-station relay"))
  }
  if (gate$kind == "weighted") {
    return(paste0(
      "Weighted ", if (gate$consecutive) "consecutive-", "k-out-of-",
      format_count(n), ":", type
    ))
  }
  k <- format_count(gate$k)
  name <- if (gate$kind == "window") {
    paste0(k, "-within-", format_count(gate$r))
  } else if (gate$kind == "sparse") {
    paste0("sparse-", format_count(gate$d), " consecutive-", k)
  } else if (gate$m > 1) {
    paste0(format_count(gate$m), "-consecutive-", k)
  } else {
    paste0("consecutive-", k)
  }
  paste0(
    if (circular) "Circular " else "Linear ", name, "-out-of-", format_count(n),
    ":", type
  )
}

system_title <- function(system) UseMethod("system_title")

#' @export
system_title.row_system <- function(system) {
  circular <- system$layout == "circular"
  paste(row_title(row_gate(system), system$n, circular, system$type), "system")
}

# The event that decides the system, with "%s" for "failed" or "working".
system_rule <- function(system) UseMethod("system_rule")

#' @export
system_rule.row_system <- function(system) {
  gate <- row_gate(system)
  k <- format_count(gate$k)
  if (gate$kind == "window") {
    return(paste(k, "%s among any", format_count(gate$r), "in a row"))
  }
  runs <- if (gate$m > 1) paste(format_count(gate$m), "separate runs of ")
  paste0(runs, k, " %s in a row")
}

rule_sentence <- function(system) {
  if (system$type == "F") {
    paste("Fails with", sprintf(system_rule(system), "failed"))
  } else {
    paste("Works with", sprintf(system_rule(system), "working"))
  }
}

#' @export
print.conseck_system <- function(x, ...) {
  check_system(x, "x")
  writeLines(c(
    system_title(x), paste0("  ", rule_sentence(x), "."),
    if (has_given_names(x)) paste("  Components:", format_some(x$components))
  ))
  invisible(x)
}

# Which of the `positions` belong to one set that decides the system.
in_deciding_set <- function(system, positions) {
  gate <- row_gate(system)
  if (gate$kind == "weighted") {
    return(positions <= which.max(cumsum(gate$weights) >= gate$k))
  }
  if (gate$kind == "relay") {
    return(positions <= gate$reach[1L])
  }
  if (gate$kind == "window") {
    return(positions < gate$k | positions == gate$r)
  }
  if (gate$kind == "sparse") {
    step <- min(gate$d + 1, (system$n - 1) %/% max(gate$k - 1, 1))
    return(positions %in% (1 + step * (seq_len(min(gate$k, 1e3)) - 1)))
  }
  period <- gate$k + (gate$m * (gate$k + 1) <= system$n)
  positions <= gate$m * period & (positions - 1) %% period < gate$k
}
