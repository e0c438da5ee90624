# Tells the user of a column that is doubtful or not used, and builds the call
# that settles it.

# An error for a table that `is_strict`, and otherwise a warning.
tell <- function(table, ...) {
  if (isTRUE(table$is_strict)) abort_input(...) else warn(...)
}

# Tells of a doubt about column j, which is about to be used as a `quantity`.
tell_of_doubt <- function(table, j, quantity, unit) {
  doubt <- heading_doubt(table, j, quantity)
  if (!is.null(doubt)) {
    taken <- paste0(quantity_title(quantity), unit_note(unit, quantity))
    tell(
      table, doubt_opening(table, j, doubt),
      if (!isTRUE(table$is_strict)) list("It is taken as ", taken, ". "),
      doubt_advice(table, j, quantity)
    )
  }
}

# Tells of the columns that resemble one of the quantities `wanted`, but are not
# read.
tell_of_unread <- function(table, wanted, meaning = column_quantities(table)) {
  likely <- likely_quantities(table)
  for (j in which(likely %in% wanted & is.na(meaning))) {
    if (all(is_blank(table$columns[[j]]))) next
    is_needed <- !any(family_of(likely[j]) %in% meaning)
    report <- if (isTRUE(table$is_strict) && is_needed) abort_input else warn
    report(
      doubt_opening(table, j, heading_doubt(table, j, likely[j])),
      "The column is not read. ", doubt_advice(table, j, likely[j])
    )
  }
  tell_of_words(table, setdiff(wanted, "location"), which(is.na(likely)))
}

# Among the columns `at`, those that are headed as one of the quantities
# `wanted`, but hold no numbers: "monthly", "#REF!" or "1:30". Under a heading
# with other words, such as "MTBF source", only clock times are missed.
tell_of_words <- function(table, wanted, at) {
  headings <- names(table$columns)
  for (j in at[!headings[at] %in% table$unread]) {
    heading <- read_heading(headings[j])
    if (!heading$quantity %in% wanted || !"named" %in% heading$items$kind) next
    cells <- table$columns[[j]]
    is_missed <- if (length(heading$unknown) == 0L) !says_nothing(cells) else
      grepl("^[0-9]+:[0-9]", cells, useBytes = TRUE)
    for (i in utils::head(which(is_missed), 1L)) {
      tell(
        table, cell_place(table, j, i), " has ", format_value(cells[i]),
        ", which is not a number, so the column is not read. Write numbers ",
        "there, or drop it."
      )
    }
  }
}

doubt_opening <- function(table, j, doubt) {
  paste0(
    "The heading ", format_value(names(table$columns)[j]), " of `", table$arg,
    "` ", doubt$why, ". "
  )
}

unit_phrase <- function(time_unit, quantity) {
  sprintf(
    if (dimensions[quantity] == "rate") " per %s" else " in %ss", time_unit
  )
}

unit_note <- function(unit, quantity) {
  factor <- unit$share * unit$multiple
  paste0(
    if (factor != 1) paste(" x", format_value(factor)),
    if (!is.na(unit$time_unit)) unit_phrase(unit$time_unit, quantity)
  )
}

# The calls that take column j as a `quantity`, give it a unit that it lacks, or
# leave it out. They keep a column of the reciprocal, which may serve other
# rows.
doubt_advice <- function(table, j, quantity) {
  if (isTRUE(table$has_fixed_columns) || !quantity %in% table_roles) {
    return("Head it with the words of ?table_headings.")
  }
  headings <- names(table$columns)
  meaning <- replace(column_quantities(table), j, NA)
  rivals <- which(meaning %in% family_of(quantity) & !duplicated(meaning))
  others <- stats::setNames(as.list(headings[rivals]), meaning[rivals])
  taken <- replace(others, quantity, headings[j])
  if (length(others) == 0L) others[[quantity]] <- NA
  leaving <- list("To leave it out, use ", settling_call(table, others), ".")
  unit <- column_unit(table, j, quantity)
  if (unit$is_other) {
    return(leaving)
  }
  example <- unit_text(unit$share * unit$multiple, "year", quantity)
  units <- list(units = stats::setNames(example, headings[j]))
  list(
    "If it holds ", quantity_title(quantity), ", use ",
    settling_call(table, taken),
    if (has_time_unit(quantity) && is.na(unit$time_unit)) {
      list(", or with a unit, as in ", settling_call(table, c(taken, units)))
    },
    ". ", leaving
  )
}

# The call that gives the `reads` their units: hours, unless they have another.
unit_advice <- function(table, reads) {
  if (isTRUE(table$has_fixed_columns)) {
    return("Put the unit in the heading.")
  }
  units <- vapply(reads, function(read) {
    time_unit <- if (is.na(read$time_unit)) "hour" else read$time_unit
    unit_text(read$factor, time_unit, read$quantity)
  }, "")
  names(units) <- gather(reads, "heading")
  list("Say which, as in ", settling_call(table, list(units = units)), ".")
}

# A unit as the user would write it, such as "per 1000000 hours".
unit_text <- function(factor, time_unit, quantity) {
  is_rate <- dimensions[quantity] == "rate"
  count <- if (is_rate) 1 / factor else factor
  paste0(
    if (is_rate) "per ", if (count != 1) sprintf("%.0f ", count), time_unit,
    if (!is_rate || count != 1) "s"
  )
}

# The call that settles a doubt by the arguments `given`. It keeps those that
# the user has given already.
settling_call <- function(table, given) {
  earlier <- table$arguments %||% list()
  if (!is.null(given$units)) {
    kept <- setdiff(names(earlier$units), names(given$units))
    given$units <- c(earlier$units[kept], given$units)
  }
  source <- if (is.null(table$file)) quote(table) else quote(path)
  arguments <- replace(earlier, names(given), given)
  as.call(c(quote(component_table), source, arguments))
}

role_call <- function(table, role, heading) {
  settling_call(table, stats::setNames(list(heading), role))
}

# What to do with a column that looks like part of the model, but is not used.
unused_advice <- c(
  count = "Each row is one component, so give each part a row and a name",
  shape = paste(
    "A Weibull shape needs a scale beside it, in weibull_life() or",
    "maintained_system(), and common causes are a `dependence`. Give it so"
  ),
  error_factor = "For a Weibull life, give the scale as uncertain()",
  age = "These lives are new; for used parts, use maintained_system()",
  interval = "For tests, use maintained_system()",
  diagnostic = "For tests, use maintained_system()",
  unmodelled = "No kind of part takes it. Work it into the rates and times"
)

# Warns of those that an argument for a `quantity` passes over.
warn_of_unused <- function(table, meaning, quantity) {
  arg <- table$arg
  warn_of_columns(table, meaning, c(
    if (quantity %in% c("p", "q", "failure_rate", "mtbf", "scale")) "count",
    if (arg %in% c("rate", "mean", "failure_rate")) "shape",
    if (arg == "failure_rate") c("interval", "diagnostic", "unmodelled"),
    if (quantity == "scale") c("error_factor", "age")
  ))
}

# A column that changes nothing needs no warning.
warn_of_columns <- function(table, meaning, unused) {
  for (j in which(meaning %in% unused)) {
    neutral <- if (meaning[j] %in% c("count", "shape", "error_factor")) 1 else 0
    values <- readable_numbers(table, j)$values %||% -1
    if (any(values != neutral, na.rm = TRUE)) {
      warn(
        "The column ", format_value(names(table$columns)[j]), " of `",
        table$arg, "` is not used. ", unused_advice[[meaning[j]]],
        ", or drop it."
      )
    }
  }
}
