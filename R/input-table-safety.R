# Reads the rates of a safety data sheet. IEC 61508 divides failures into safe
# and dangerous ones, and those into detected (DD) and undetected (DU). A part
# fails at the rate DD + DU, of which DD / (DD + DU) is its `diagnostic` share.

# For each column, the kind of failure that its rate counts, or NA. A role that
# the user has given outranks the heading.
failure_kinds <- function(table, meaning) {
  headings <- names(table$columns)
  kinds <- vapply(read_headings(headings), function(heading) {
    is_named <- vapply(safety_words, \(x) any(x %in% heading$items$text), NA)
    names(safety_words)[is_named][1L]
  }, "")
  is_rate <- meaning %in% "failure_rate" & !headings %in% names(table$roles)
  replace(kinds, !is_rate, NA)
}

# The columns of the undetected rate and of one that completes it, named by
# their kinds. NULL without such a pair.
divided_rate_columns <- function(table, kinds) {
  pair <- c("undetected", intersect(c("detected", "dangerous"), kinds)[1L])
  if (anyNA(pair) || !"undetected" %in% kinds) {
    return(NULL)
  }
  for (kind in intersect(pair, kinds[duplicated(kinds)])) {
    abort_rival_columns(table, "failure_rate", which(kinds == kind))
  }
  stats::setNames(match(pair, kinds), pair)
}

# `read` makes the model of a table from the `meaning` of its columns. This adds
# the rows whose rate is divided.
with_safety_rates <- function(table, meaning, read) {
  kinds <- failure_kinds(table, meaning)
  is_rate <- meaning %in% family_of("failure_rate")
  is_safe <- kinds %in% "safe"
  if (any(is_rate & !is_safe)) meaning[is_safe] <- NA
  at <- divided_rate_columns(table, kinds)
  if (is.null(at)) {
    undetected <- which(kinds == "undetected")
    return(without_second_diagnostic(read(table, meaning), table, undetected))
  }
  # Any other rate or MTBF in such a row includes the safe failures.
  is_divided <- !says_nothing(as.character(table$columns[[at[1L]]]))
  rest <- table
  for (j in which(is_rate)) rest$columns[[j]][is_divided] <- NA
  meaning[is_rate & blank_columns(rest) | seq_along(meaning) %in% at] <- NA
  with_divided_rates(read(rest, meaning), table, at)
}

with_divided_rates <- function(found, table, at) {
  own <- lapply(at, function(j) {
    checked_values(table, j, "failure_rate", "failure_rate")
  })
  common <- in_common_unit(c(own, other = list(found$failure_rate)))
  rates <- common$columns
  hidden <- rates$undetected
  for (i in which(is.na(hidden) & !is.na(rates[[2L]]))) {
    abort_input(blank_cell(table, at[1L], i, table$labels))
  }
  detected <- rates$detected %||% (rates$dangerous - hidden)
  detected[is.na(detected)] <- 0
  for (i in which(detected < 0)) {
    abort_input(cell_place(table, at[2L], i), " is below its undetected part.")
  }
  total <- hidden + detected
  share <- ifelse(total == 0, 0, detected / total)
  stated <- found$diagnostic$values %||% NA
  for (i in which(abs(stated - share) > disagreeing_share)) {
    abort_input(
      cell_place(table, found$diagnostic$at[1L], i), " disagrees with the ",
      "rates, which give ", format_value(signif(share[i], 3L)), ". To go by ",
      "the rates, use ", role_call(table, "diagnostic", NA), "."
    )
  }
  notes <- vapply(gather(own, "reads"), source_note, "")
  is_sum <- names(at)[2L] == "detected"
  found$failure_rate <- list(
    values = ifelse(is.na(total), rates$other %||% NA, total), at = at,
    time_unit = common$time_unit, records = found$failure_rate$records,
    reads = c(gather(own, "reads"), found$failure_rate$reads),
    notes = c(
      if (is_sum) paste(notes, collapse = " + ") else notes[2L],
      found$failure_rate$notes
    )
  )
  found$diagnostic <- list(
    values = ifelse(is.na(share), stated, share), at = at[2L], time_unit = NA,
    notes = c("the detected share of that rate", found$diagnostic$notes)
  )
  found
}

# Diagnostics have been taken out of a rate of undetected failures already.
without_second_diagnostic <- function(found, table, undetected) {
  for (j in undetected) {
    is_twice <- !says_nothing(as.character(table$columns[[j]])) &
      (found$diagnostic$values %||% NA > 0) %in% TRUE
    if (!any(is_twice)) next
    headings <- format_value(names(table$columns)[c(found$diagnostic$at, j)])
    warn(
      "The column ", headings[1L], " of `", table$arg, "` is not applied to ",
      headings[length(headings)], ", whose failures are undetected. To count ",
      "the detected ones too, give their rate as \"lambda DD\"."
    )
    found$diagnostic$values[is_twice] <- 0
  }
  found
}
