# Objects stay plain data. What is worked out from one (that it is sound, its
# diagram, its curves) is kept here instead, newest first.
#
# An entry holds on to its object, so R copies that before any change. An object
# that is identical to it is therefore unchanged, and identical() sees that at
# once when both are the same in memory.

most_cached_entries <- 64L
most_cached_words <- 3e7

# The entry for `what` about the object `key`, or NULL.
cache_entry <- function(what, key) {
  for (entry in session$cache) {
    if (entry$what == what && identical(entry$key, key)) {
      return(entry)
    }
  }
  NULL
}

# `value` is evaluated only if it is not known. One that came with a warning is
# not kept, so that the warning does not depend on earlier calls.
cached <- function(what, key, value, is_kept = function(value) TRUE) {
  entry <- cache_entry(what, key)
  if (!is.null(entry)) {
    return(entry$value)
  }
  is_quiet <- TRUE
  withCallingHandlers(value, warning = function(w) is_quiet <<- FALSE)
  if (is_quiet && !is.null(value) && is_kept(value)) {
    words <- sum(lengths(key), lengths(value), lengths(value["table"][[1L]]))
    entry <- list(what = what, key = key, value = value, words = words)
    entries <- c(list(entry), session$cache)
    within <- sum(cumsum(gather(entries, "words")) <= most_cached_words)
    session$cache <- entries[seq_len(max(1L, min(most_cached_entries, within)))]
  }
  value
}

# The same for a value that was built under the present limits.
cached_under_limits <- function(what, key, value, ...) {
  limits <- c(
    nodes = getOption("conseck.max_nodes"),
    steps = getOption("conseck.max_steps"),
    components = getOption("conseck.max_components")
  )
  cached(what, list(key, limits), value, ...)
}
