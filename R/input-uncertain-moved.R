# Compares an object with its nudged copy, as input-uncertain-trace.R says.

# The `reads` and their nudged `values`; and the `ratios` in order, with the
# read that `owns` each.
read_table <- function(reads) {
  ratios <- nudge_ratio(seq_along(reads))
  list(
    reads = reads, values = unlist(Map(nudged, reads, seq_along(reads))),
    is_complement = gather(reads, "how") == "complement",
    ratios = sort(ratios), owns = order(ratios)
  )
}

# The read that was nudged by each `ratio`, or NA.
read_with_ratio <- function(ratio, table) {
  at <- pmax.int(findInterval(ratio + nudge_tolerance, table$ratios), 1L)
  replace(table$owns[at], abs(table$ratios[at] - ratio) > nudge_tolerance, NA)
}

# `x` with a record of the fields in which `moved` differs from it. Each object
# within it records its own.
with_moved_fields <- function(x, moved, table) {
  found <- moved_fields(x, moved, table, list())
  with_uses(found$x, found$uses)
}

is_model_object <- function(x) {
  is.list(x) && is.object(x) && !inherits(x, c("data.frame", "AsIs"))
}

# The `uses` under `field`, and `x` with those of its inner objects recorded.
moved_fields <- function(x, moved, table, field) {
  if (identical(x, moved)) {
    return(list(x = x))
  }
  if (!is.list(moved)) {
    return(list(x = x, uses = moved_numbers(x, moved, table, field)))
  }
  if (is_model_object(moved) && length(field) > 0L) {
    return(list(x = with_moved_fields(x, moved, table)))
  }
  moved_elements(x, moved, table, field)
}

moved_elements <- function(x, moved, table, field) {
  # Parts with equal means were stored once, though their sources differ.
  if (!is.object(x) && length(x) == 1L) x <- x[rep(1L, length(moved))]
  if (!is.object(x) && all(vapply(moved, is_model_object, NA))) {
    return(list(x = moved_objects(x, moved, table)))
  }
  uses <- list()
  for (i in seq_along(moved)) {
    key <- element_key(moved, i)
    found <- moved_fields(x[[key]], moved[[i]], table, c(field, key))
    if (is.list(found$x) && !is.data.frame(found$x)) x[[key]] <- found$x
    uses <- c(uses, found$uses)
  }
  list(x = x, uses = uses)
}

# A field is known by its name, since those at their defaults are left out. The
# names in a list of parts may repeat.
element_key <- function(x, i) {
  name <- names(x)[i] %||% ""
  if (nzchar(name) && (is.object(x) || is.double(x[[i]]))) name else i
}

# The many lives from a table are often alike, and equal ones are compared once.
moved_objects <- function(x, moved, table) {
  first <- match_objects(Map(list, x, moved))
  for (i in unique(first)) {
    x[[i]] <- with_moved_fields(x[[i]], moved[[i]], table)
  }
  x[] <- x[first]
  x
}

# The uses of sources in one numeric field, which is NULL at its default.
moved_numbers <- function(x, moved, table, field) {
  if (is.null(x) && is.double(moved)) {
    x <- gather(table$reads, "value")[match(moved, table$values)]
  }
  if (!is.double(moved) || !length(x) %in% c(1L, length(moved))) {
    abort_input("The model changes its form.")
  }
  x <- rep_len(x, length(moved))
  found <- match_reads(x, as.vector(moved), table)
  if (anyNA(x) || any(is.na(found$read) & x != moved)) {
    abort_input("The model mixes it with other numbers.")
  }
  if (all(vapply(field, is.character, NA))) field <- unlist(field)
  kind <- paste(found$read, found$how, if (length(x) > 1L) x)
  lapply(which(!duplicated(kind) & !is.na(found$read)), function(i) {
    use <- traced_use(table$reads[[found$read[i]]], x[i], found$how[i], field)
    if (length(x) > 1L) c(use, list(at = kind == kind[i])) else use
  })
}

# For each number that `moved` from `x`: the `read` behind it or NA, and `how`
# it follows that read's uncertain number.
match_reads <- function(x, moved, table) {
  same <- read_with_ratio(moved / x, table)
  inverse <- read_with_ratio(x / moved, table)
  read <- pmax.int(same, inverse, na.rm = TRUE)
  how <- ifelse(is.na(same), "inverse", "same")
  # A complement keeps no ratio, so it is known by its value.
  for (is_turned in c(FALSE, TRUE)) {
    open <- which(is.na(read) & x != moved)
    if (length(open) == 0L) break
    values <- if (is_turned) 1 - table$values else table$values
    read[open] <- match(moved[open], values)
    is_complement <- table$is_complement[read[open]] != is_turned
    how[open] <- ifelse(is_complement, "complement", "same")
  }
  list(read = read, how = how)
}

# The use of a `read` in a field that holds `value`, perhaps in another unit.
traced_use <- function(read, value, how, field) {
  use <- number_use(field, read$number, how)
  if ("complement" %in% c(how, read$how)) {
    return(use)
  }
  upright <- function(x, how) if (how == "inverse") 1 / x else x
  unit <- upright(value, how) / upright(read$value, read$how)
  if (abs(unit - 1) > nudge_tolerance) use$factor <- use$factor * unit
  use
}
