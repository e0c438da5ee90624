# Finds the fields of a new object that its uncertain arguments became.
#
# A constructor may reorder, recycle, invert or convert its numbers, so it is
# run twice: with the means, and with each uncertain number nudged by a ratio of
# its own. A field that moved by that ratio holds that number. The constructor
# only has to begin by returning with_uncertain_fields() if it
# has_uncertain_arguments(). One whose numbers are never drawn begins with
# refuse_uncertain_arguments().

# The arguments that were given to the function whose `frame` this is.
given_arguments <- function(frame, fun) {
  given <- list()
  for (name in names(formals(fun))) {
    if (name == "...") {
      given <- c(given, eval(quote(list(...)), frame))
    } else if (!eval(call("missing", as.name(name)), frame)) {
      given[name] <- list(frame[[name]])
    }
  }
  given
}

# The uncertain numbers that an argument is, or has in its list or its columns.
uncertain_in <- function(x) {
  if (is_uncertain(x)) {
    return(list(x))
  }
  if (is.data.frame(x)) {
    return(unlist(lapply(x, uncertain_in), recursive = FALSE))
  }
  if (is.list(x) && !is_model_object(x)) {
    Filter(is_uncertain, unclass(x)[vapply(x, is.double, NA)])
  }
}

# The data frame `x` with plain numbers for the uncertain ones in its cells,
# which stand for the argument `arg`.
with_plain_cells <- function(x, arg) {
  for (j in which(lengths(lapply(x, uncertain_in)) > 0L)) {
    cells <- x[[j]]
    x[[j]] <- check_numeric(if (is.list(cells)) unclass(cells) else cells, arg)
  }
  x
}

# Whether a table has any is known only once it has been read.
may_be_uncertain <- function(x) {
  is.data.frame(x) || is_table_pair(x) || is_table_path(x) ||
    length(uncertain_in(x)) > 0L
}

is_table_path <- function(x) {
  is.character(x) && length(x) == 1L && grepl("[.]", x, useBytes = TRUE)
}

has_uncertain_arguments <- function() {
  if (session$rebuilding || isTRUE(session$trace$is_starting)) {
    if (!is.null(session$trace)) session$trace$is_starting <- FALSE
    return(FALSE)
  }
  constructor <- sys.function(sys.parent())
  given <- given_arguments(parent.frame(), constructor)
  call <- sys.call(sys.parent())
  warn_of_lost_spread(given, constructor, call, parent.frame(2L))
  for (x in given) {
    if (may_be_uncertain(x)) {
      return(TRUE)
    }
  }
  FALSE
}

refuse_uncertain_arguments <- function() {
  if (session$rebuilding) {
    return(invisible())
  }
  given <- given_arguments(parent.frame(), sys.function(sys.parent()))
  for (i in which(lengths(lapply(given, uncertain_in)) > 0L)) {
    abort_not_drawn(argument_name(given, i))
  }
}

argument_name <- function(given, i) {
  name <- names(given)[i] %||% ""
  if (nzchar(name)) name else "..."
}

# Notes the distinct `reads` of uncertain numbers.
new_trace <- function() {
  list2env(list(
    reads = list(), seen = utils::hashtab(), is_nudged = FALSE,
    is_starting = FALSE
  ))
}

# The result of the constructor that calls this, with its uncertain fields.
with_uncertain_fields <- function() {
  constructor <- sys.function(sys.parent())
  given <- given_arguments(parent.frame(), constructor)
  caller <- parent.frame(2L)
  outer <- session$trace
  on.exit(session$trace <- outer)
  trace <- new_trace()
  run <- function(is_nudged) {
    trace$is_nudged <- is_nudged
    trace$is_starting <- TRUE
    session$trace <- trace
    on.exit(session$trace <- NULL)
    do.call(constructor, given, quote = TRUE, envir = caller)
  }
  x <- as_if_called(run(FALSE), sys.call(sys.parent()))
  if (length(trace$reads) > 0L) {
    x <- tryCatch(
      with_moved_fields(x, quietly(run(TRUE)), read_table(trace$reads)),
      conseck_input_error = function(e) abort_untraced(given, e)
    )
  }
  check_all_drawn(x, given)
}

# Conditions name the user's `call`, and not the copy that do.call() makes.
as_if_called <- function(code, call) {
  renamed <- function(condition) {
    if (is.function(condition$call[[1L]])) condition$call <- call
    condition
  }
  withCallingHandlers(
    code,
    conseck_error = function(e) stop(renamed(e)),
    conseck_warning = function(w) {
      warning(renamed(w))
      invokeRestart("muffleWarning")
    }
  )
}

# The ratios are between 1 - 2^-12 and 1 - 2^-13. Multiples of the golden ratio
# keep them apart, and unlike any sum or power of others.
nudge_ratio <- function(i) 1 - 2^-13 * (1 + (i * (sqrt(5) - 1) / 2) %% 1)

# A few roundings, as a conversion of units leaves them.
nudge_tolerance <- 1e-14

# Every reader passes its `values` through here. `numbers` has the uncertain
# number behind each, or NULL, and `how` says whether a value is that number
# ("same"), its "complement" or its "inverse".
traced_values <- function(values, numbers, how = "same") {
  trace <- session$trace
  if (is.null(trace) || session$rebuilding) {
    return(values)
  }
  for (i in which(lengths(numbers) > 0L & !is.na(values))) {
    read <- list(number = numbers[[i]], value = values[[i]], how = how)
    if (is.null(trace$seen[[read]])) {
      trace$reads[[length(trace$reads) + 1L]] <- read
      utils::sethash(trace$seen, read, length(trace$reads))
    }
    if (trace$is_nudged) values[[i]] <- nudged(read, trace$seen[[read]])
  }
  values
}

nudged <- function(read, i) {
  switch(read$how,
    same = read$value * nudge_ratio(i),
    inverse = read$value / nudge_ratio(i),
    complement = 1 - (1 - read$value) * nudge_ratio(i)
  )
}

check_all_drawn <- function(x, given) {
  numbers <- lapply(given, uncertain_in)
  if (all(lengths(numbers) == 0L)) {
    return(x)
  }
  drawn <- lapply(uses_within(x), .subset2, "source")
  for (i in which(lengths(numbers) > 0L)) {
    sources <- lapply(numbers[[i]], source_of)
    if (max(match_objects(c(drawn, sources))) > length(drawn)) {
      abort_not_drawn(argument_name(given, i))
    }
  }
  x
}

abort_untraced <- function(given, error) {
  suspects <- which(vapply(given, may_be_uncertain, NA))
  abort_not_drawn(
    paste(lapply(suspects, argument_name, given = given), collapse = "` or `"),
    " A small change in it gave: ", conditionMessage(error)
  )
}
