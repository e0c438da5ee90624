# Reads the table of a fault tree's gates.

# One entry for each input of each gate: the `gate`, the `input`, and the
# `type`, `k` and `arity` that its row gives, or NA.
read_gate_table <- function(gates) {
  if (!is_path(gates) && (!is.data.frame(gates) || nrow(gates) == 0L)) {
    abort_input(
      "`gates` must be a data frame with one row for each input of each gate, ",
      "or the path of such a file, not ", describe(gates), "."
    )
  }
  table <- tidy_table(gates, "gates")
  at <- gate_columns(table)
  table$columns[[at$gate]] <- filled_down(table$columns[[at$gate]])
  gate <- column_names(table, at$gate)
  kinds <- read_gate_types(table, at)
  given <- !vapply(table$columns[at$input], is_blank, logical(length(gate)))
  given <- matrix(given, length(gate))
  for (i in which(!gate %in% gate[rowSums(given) > 0] |
    rowSums(given) == 0 & is.na(kinds$type))) {
    abort_input(cell_place(table, at$input[1L], i), " is blank.")
  }
  input <- unlist(lapply(seq_along(at$input), function(j) {
    filled <- table_rows(table, given[, j])
    if (any(given[, j])) column_names(filled, at$input[j], as_component_names)
  }))
  row <- row(given)[given]
  inputs <- list(gate = gate[sort(row)], input = input[order(row)])
  # One cell such as "a, b" would silently become one event.
  alone <- !inputs$gate %in% inputs$gate[duplicated(inputs$gate)]
  for (i in which(alone & grepl("[,;]", inputs$input))) {
    abort_input(
      "The gate ", format_names(inputs$gate[i]), " has the one input ",
      format_names(inputs$input[i]), ". Give each input a row of its own."
    )
  }
  c(inputs, list(settings = c(list(gate = gate), kinds)))
}

gate_columns <- function(table) {
  words <- heading_words(names(table$columns))
  meaning <- heading_quantities(names(table$columns))
  wanted <- stats::setNames(nm = c("gate", "type", "input", "k"))
  at <- lapply(wanted, function(quantity) which(meaning == quantity))
  if ("type" %in% words) at$type <- at$type[words[at$type] != "kind"]
  if ("gate" %in% words) at$gate <- which(words == "gate")
  for (name in names(at)[1:3][lengths(at[1:3]) == 0L]) {
    abort_input("`gates` lacks the column ", format_names(name), ".")
  }
  for (name in setdiff(names(at)[lengths(at) > 1L], "input")) {
    abort_input("`gates` has more than one column ", format_names(name), ".")
  }
  unheaded <- is_made_up_heading(names(table$columns)) | words == ""
  doubtful <- mentions(names(table$columns), "input") |
    unheaded & seq_along(words) > 1L
  for (j in setdiff(which(doubtful), unlist(at))) {
    if (all(is_blank(table$columns[[j]]))) next
    warn(
      "Column ", j, " of `gates` is not read. If it holds inputs, head it ",
      "\"input\"."
    )
  }
  at
}

gate_synonyms <- c(
  vote = "atleast", voting = "atleast", "at least" = "atleast",
  kofn = "atleast", "k of n" = "atleast", "k n" = "atleast", koon = "atleast",
  inhibit = "and"
)

# Each row's `type` in the package's words. "2oo3" also gives its `k` and
# `arity`.
read_gate_types <- function(table, at) {
  text <- check_encoding(as.character(table$columns[[at$type]]), "gates$type")
  type <- sub(" gate$", "", heading_words(lower_case(text)))
  type[type == ""] <- text[type == ""]
  type[is_blank(text)] <- NA
  k <- if (length(at$k) == 1L) cell_numbers(table, at$k)$values else NA_real_
  k <- rep_len(check_counts(k, "gates$k"), length(type))
  vote <- "^(?:vote )?([0-9]{1,9}) ?(?:oo|of|out of| ) ?([0-9]{1,9})$"
  votes <- grep(vote, type, perl = TRUE)
  arity <- rep(NA_real_, length(type))
  arity[votes] <- as.numeric(sub(vote, "\\2", type[votes], perl = TRUE))
  own <- as.numeric(sub(vote, "\\1", type[votes], perl = TRUE))
  for (i in votes[which(own != k[votes])]) {
    abort_input(cell_place(table, at$type, i), " disagrees with its `k`.")
  }
  k[votes] <- own
  # Safety standards mean by 1oo2 that one working channel of two is enough.
  lopsided <- votes[grepl("oo", type[votes]) & 2 * own != arity[votes] + 1]
  for (i in utils::head(lopsided, 1L)) {
    warn(
      "The gate type ", format_value(text[i]), " is taken to occur when ", k[i],
      " of its inputs do. If it means that ", k[i], " must work, write \"",
      arity[i] - k[i] + 1, " of ", arity[i], "\"."
    )
  }
  type[votes] <- "atleast"
  known <- type %in% names(gate_synonyms)
  type[known] <- gate_synonyms[type[known]]
  list(type = type, k = k, arity = arity)
}

# The one value of a setting that the rows of each of the gates `names` give.
gate_setting <- function(settings, column, names) {
  values <- settings[[column]]
  user <- match(settings$gate, names)
  given <- !is.na(values)
  setting <- values[given][match(seq_along(names), user[given])]
  for (row in which(given & values != setting[user])) {
    abort_input(
      "The gate ", format_names(names[user[row]]), " has more than one `",
      column, "`."
    )
  }
  setting
}
