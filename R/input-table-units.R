# What the unit in a heading does to a quantity, and whether it fits it.

unit_kinds <- c("time", "usage", "multiple", "power", "count", "share")

# Whether each text is a unit and nothing else, such as "h", "1/yr" or "FIT".
is_unit_text <- function(text) {
  distinct <- unique(text)
  vapply(read_headings(distinct), function(heading) {
    items <- heading$items
    others <- items$text[items$kind %in% c(naming_kinds, "word")]
    any(items$kind %in% unit_kinds) &&
      all(others %in% c(qualifiers, "lambda", "failures", "repairs"))
  }, NA)[match(text, distinct)]
}

names_time_unit <- function(heading) "time" %in% heading$items$kind

# The units of time among the items: their `name` and `text`, whether each
# `is_per`, and whether it `is_counted`, as in "1,000 h". One `is_unsure` if it
# may be another word, and nothing before it says that a unit follows.
time_items <- function(items) {
  at <- which(items$kind == "time")
  before <- c("", items$kind)[at]
  is_counted <- before %in% c("count", "one", "power", "multiple")
  is_announced <- is_counted | before %in% c("pause", "per", "") |
    c("", items$text)[at] %in% c("in", "en")
  list(
    name = items$meaning[at], text = items$text[at], is_counted = is_counted,
    is_per = diff(c(0L, cumsum(items$kind == "per")[at])) > 0L |
      c(items$kind, "")[at + 1L] == "inverse",
    is_unsure = items$text[at] %in% two_faced_words & !is_announced
  )
}

# How the values of a `quantity` under a parsed heading become plain ones. They
# are multiplied by `share` and by `multiple`, and then have the `time_unit`, or
# NA. `misfit` says what is wrong with the unit, if anything. It `is_other` if
# the column cannot hold that quantity at all.
heading_unit <- function(heading, quantity) {
  items <- heading$items
  factors <- function(kinds) {
    unique(as.numeric(items$meaning[items$kind %in% kinds]))
  }
  multiples <- factors(c("multiple", "power", "count"))
  shares <- factors("share")
  times <- time_items(items)
  # read.csv() turns "h/yr" into "h.yr".
  if (heading$is_name && identical(diff(which(items$kind == "time")), 1L)) {
    times$is_per[2L] <- TRUE
  }
  unsure <- times$text[times$is_unsure]
  if (!has_time_unit(quantity) || !all(times$is_unsure)) {
    times <- lapply(times, `[`, !times$is_unsure)
  }
  unit <- list(
    share = c(shares, 1)[1L], multiple = c(multiples, 1)[1L],
    time_unit = NA_character_, is_other = FALSE
  )
  fit <- switch(dimensions[quantity],
    share = as_share_unit, rate = as_rate_unit, time = as_time_unit,
    number = as_number_unit, function(...) replace(unit, "multiple", 1)
  )
  unit <- fit(unit, times, heading)
  # Lines and cables fail by length.
  if (!is.na(unit$time_unit) && "usage" %in% items$kind) {
    unit$misfit <- "has a unit of length or use beside its unit of time"
  }
  if (length(unsure) > 0L) {
    unit$misfit <- paste0(
      "has ", format_names(unsure), ", which may be no unit"
    )
  }
  if (length(multiples) > 1L || length(shares) > 1L) {
    unit$misfit <- "has two multipliers"
  }
  unit
}

# As in "hours per year".
is_time_ratio <- function(times) identical(sort(times$is_per), c(FALSE, TRUE))

as_share_unit <- function(unit, times, heading) {
  if (length(times$name) == 0L) {
    unit$multiple <- 1 / unit$multiple
  } else if (is_time_ratio(times) && unit$multiple == 1) {
    hours <- unname(hours_in[times$name])
    unit$multiple <- hours[!times$is_per] / hours[times$is_per]
  } else {
    unit$multiple <- 1
    # "R(1000 h)" is the reliability at that time.
    if (any(times$is_per | !times$is_counted)) {
      unit$misfit <- "has a unit of time, which a probability has not"
    }
  }
  unit
}

as_rate_unit <- function(unit, times, heading) {
  unit$multiple <- 1 / unit$multiple
  if (length(times$name) == 0L) {
    if (any(heading$items$text %in% hourly_phrases)) unit$time_unit <- "hour"
    return(unit)
  }
  if (!any(times$is_per | times$is_counted) && !heading$is_name) {
    unit$misfit <- "has the unit of a time, not of a rate"
  }
  with_time_unit(unit, times, preferred = times$is_per)
}

as_time_unit <- function(unit, times, heading) {
  items <- heading$items
  # "MTTR / h" is how physicists write a time in hours.
  is_quotient <- heading$has_slash && identical(times$name, "hour") &&
    !any(items$kind %in% c("one", "inverse"))
  if (any(items$kind == "power" & grepl("-", items$text, fixed = TRUE))) {
    unit$misfit <- "has a power of ten that may multiply or divide"
  }
  # "MTBF 2023 hours". Only a unit that stands alone may be "8 hours".
  if (log10(unit$multiple) %% 1 != 0 && !heading$is_vague) {
    unit$misfit <- "has a number that may be no multiplier"
    unit$multiple <- 1
  }
  unit <- with_time_unit(unit, times, preferred = !times$is_per)
  if (any(times$is_per) && !is_quotient || unit$share != 1) {
    unit$misfit <- "has the unit of a rate or a share, not of a time"
    unit$is_other <- is_time_ratio(times) | !heading$has_slash | unit$share != 1
  }
  replace(unit, "share", 1)
}

as_number_unit <- function(unit, times, heading) {
  if (length(times$name) > 0L || unit$share != 1) {
    unit$misfit <- "has a unit, which this number has not"
    unit$is_other <- TRUE
  }
  replace(unit, "share", 1)
}

with_time_unit <- function(unit, times, preferred) {
  best <- order(!preferred, times$text %in% two_faced_words)[1L]
  unit$time_unit <- times$name[best]
  if (length(unique(times$name)) > 1L) unit$misfit <- "has two units of time"
  unit
}

in_hours <- function(values, time_unit, quantity) {
  hours <- unname(ifelse(is.na(time_unit), 1, hours_in[time_unit]))
  if (dimensions[quantity] %in% "rate") values / hours else values * hours
}

# read.csv() turns "(%)" into dots.
has_lost_unit <- function(heading) {
  grepl(
    "[.]{2}$|[.]{4}|^X[.]{2}[A-Za-z]|^[A-Za-z]+([.][A-Za-z]+)*[.]$", heading,
    useBytes = TRUE
  ) && !grepl("(prob|rel|fail|avail)[.]$", heading_text(heading))
}

# Columns that are used together must all have a unit of time, or none. `reads`
# are as column_values() gives them. Beside hours, a column without a unit is
# most likely in hours too, and is taken so. Beside another unit it is refused,
# if it `may_refuse`.
check_time_units <- function(table, reads, may_refuse = TRUE) {
  reads <- Filter(function(read) {
    has_time_unit(read$quantity) && !all(is.na(read$values))
  }, reads)
  units <- gather(reads, "time_unit")
  bare <- reads[is.na(units)]
  named <- unique(units[!is.na(units)])
  if (length(bare) == 0L || length(named) == 0L || isTRUE(table$is_per_hour)) {
    return(invisible())
  }
  others <- setdiff(named, "hour")
  is_refused <- may_refuse && length(others) > 0L
  report <- if (is_refused) abort_input else warn
  report(
    "One column of `", table$arg, "` is in ", c(others, named)[1L], "s, but ",
    format_names(gather(bare, "heading")), " has no unit of time. ",
    if (!is_refused) "It is taken in hours. ",
    unit_advice(table, bare)
  )
}

# A title, a footnote or another column may give the unit that a heading lacks.
warn_of_noted_unit <- function(table, read) {
  if (!has_time_unit(read$quantity) || read$heading %in% names(table$units)) {
    return(invisible())
  }
  is_bare <- !names_time_unit(read_heading(read$heading)) & !read$has_cell_units
  lacking <- c(
    if (is_bare) "time", if (read$factor == 1) c("multiple", "power")
  )
  gives_unit <- vapply(read_headings(table$notes), function(note) {
    named <- setdiff(note$mentions, c(vague_quantities, "failures", "exposure"))
    named <- named[has_time_unit(named)]
    any(note$items$kind %in% lacking & !note$items$text %in% two_faced_words) &&
      (is_bare || length(named) == 0L || read$quantity %in% named)
  }, NA)
  beside <- table$foreign_units[names(table$foreign_units) == read$heading]
  for (text in utils::head(c(beside[is_bare], table$notes[gives_unit]), 1L)) {
    unit <- heading_unit(read_heading(text), read$quantity)
    noted <- read
    if (is_bare) noted$time_unit <- unit$time_unit
    if (read$factor == 1) noted$factor <- unit$multiple
    warn(
      "The text ", format_value(text), " may give the unit of ",
      format_value(read$heading), ", and is not read. ",
      unit_advice(table, list(noted))
    )
  }
}
