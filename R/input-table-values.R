# Turns the cells of one column into plain values of a quantity.

# Column j as a `quantity`: its `values`, their `time_unit` or NA, and the
# `factor` that the heading's unit gave.
column_values <- function(table, j, quantity) {
  unit <- column_unit(table, j, quantity)
  tell_of_doubt(table, j, quantity, unit)
  is_share <- dimensions[quantity] %in% "share"
  largest <- if (is_share) 1 / (unit$share * unit$multiple) else Inf
  cells <- cell_numbers(table, j, largest)
  if (is_share || dimensions[quantity] %in% "rate") {
    unit$share <- checked_share(table, j, quantity, unit$share, cells)
  }
  read <- list(
    heading = names(table$columns)[j], quantity = quantity,
    factor = unit$share * unit$multiple, has_cell_units = any(cells$unit != "")
  )
  read <- c(read, in_one_unit(table, j, quantity, cells, unit))
  if (is_median(table, j)) {
    read$values <- median_as_mean(table, read$values, quantity)
  }
  if (isTRUE(table$is_per_hour) && !is.na(read$time_unit) &&
    quantity %in% setdiff(heading_quantities(read$heading), "time")) {
    read$values <- in_hours(read$values, read$time_unit, quantity)
    read$time_unit <- "hour"
  }
  warn_of_noted_unit(table, read)
  read
}

# A division keeps 99% exactly 0.99.
scaled <- function(x, unit) {
  by <- unit$share * unit$multiple
  if (by < 1) x / signif(1 / by, 15L) else x * by
}

# A cell's own unit outranks the heading's `unit`. Units of time that differ are
# brought to hours.
in_one_unit <- function(table, j, quantity, cells, unit) {
  values <- scaled(cells$values, unit)
  time_units <- rep(unit$time_unit, length(values))
  for (text in setdiff(cells$unit, "")) {
    rows <- which(cells$unit == text)
    own <- cell_unit(text, quantity, unit) %||% abort_input(
      cell_place(table, j, rows[1L]), " has the unit ", format_value(text),
      ", which does not fit its quantity."
    )
    values[rows] <- scaled(cells$values[rows], own)
    time_units[rows] <- own$time_unit
  }
  used <- unique(time_units[!is.na(values)])
  if (length(used) <= 1L) {
    return(list(values = values, time_unit = c(used, unit$time_unit)[1L]))
  }
  for (i in which(is.na(time_units) & !is.na(values))) {
    abort_input(cell_place(table, j, i), " has no unit, but other rows do.")
  }
  list(values = in_hours(values, time_units, quantity), time_unit = "hour")
}

# NULL if the unit `text` does not fit. "%" leaves the rest of the heading's
# `unit`, as in "% per 1,000 h".
cell_unit <- function(text, quantity, unit) {
  if (text %in% c("%", "[%]")) {
    fits <- !dimensions[quantity] %in% c("time", "number")
    return(if (fits) replace(unit, "share", 0.01))
  }
  own <- heading_unit(read_heading(text), quantity)
  changes <- !is.na(own$time_unit) || own$share * own$multiple != 1
  if (is.null(own$misfit) && changes) own
}

# The heading's share, with a warning where the cells may not need it.
checked_share <- function(table, j, quantity, share, cells) {
  heading <- names(table$columns)[j]
  if (any(c("%", "[%]") %in% cells$unit) || heading %in% names(table$units)) {
    return(share)
  }
  if (share == 1 && has_lost_unit(heading)) {
    warn(
      "The heading ", format_value(heading), " may have lost a unit such as ",
      "\"%\" to read.csv(). Its values are taken as they stand. To keep the ",
      "unit, read the file with ", quote(component_table(path)), "."
    )
  }
  largest <- max(0, cells$values, na.rm = TRUE)
  could_be_fractions <- share == 0.01 & largest > 0 & largest <= 1
  if (could_be_fractions) doubtful_percent(table, heading, quantity) else share
}

# A reliability of 0.99% is no one's meaning, but a `q` of 0.5% may well be.
doubtful_percent <- function(table, heading, quantity) {
  is_near_one <- quantity %in% c("p", "coverage", "diagnostic")
  if (is_near_one || isTRUE(table$file$lacks_formats)) {
    warn(
      "The heading ", format_value(heading), " says per cent, but no value is ",
      "above 1, as when a spreadsheet shows 0.99 as 99%. They are taken as ",
      if (is_near_one) "fractions" else "percentages", ". If they are ",
      "fractions, take the % out of the heading."
    )
  }
  if (is_near_one) 1 else 0.01
}

# A lognormal's mean is its median times exp(sigma^2 / 2), and its error factor
# is exp(1.645 sigma). For an MTBF it is the rate whose mean counts.
median_as_mean <- function(table, medians, quantity) {
  at <- median_factors(table, quantity)
  if (is.null(at)) {
    return(medians)
  }
  factors <- with_type_values(cell_numbers(table, at)$values, table)
  ratio <- exp((log(factors) / stats::qnorm(0.95))^2 / 2)
  ratio[is.na(ratio)] <- 1
  if (quantity == "mtbf") medians / ratio else medians * ratio
}
