# Objects stay plain data. What is worked out from one (that it is sound, its
# diagram, its curves) is kept here instead.
#
# `session$cache` is a list of entries, newest first. Each has the object as its
# `key`, the `limits` that were set at the time, its `facts` by name, and the
# `bytes` that it holds. Under other limits an entry is not found.
#
# An entry holds on to its object, so R copies that before any change. An object
# that is identical to it is therefore unchanged, and identical() sees that at
# once when both are the same in memory.

most_cached_entries <- 64L

# The largest entry is not counted, so that the object in hand is kept whatever
# its size.
most_cached_bytes <- 1e8

# The facts that are known of `key`, or NULL.
cached_facts <- function(key) {
  at <- .Call(C_cache_position, list(session$cache, key))
  if (at > 0L) session$cache[[at]]$facts
}

# `value` is evaluated only if it is not known. One that came with a warning is
# not kept, so that the warning does not depend on earlier calls.
cached <- function(what, key, value, is_kept = function(value) TRUE) {
  known <- cached_facts(key)[[what]]
  if (!is.null(known)) {
    return(known)
  }
  is_quiet <- TRUE
  withCallingHandlers(value, warning = function(w) is_quiet <<- FALSE)
  if (is_quiet && !is.null(value) && is_kept(value)) remember(what, key, value)
  value
}

remember <- function(what, key, value) {
  entries <- session$cache
  at <- .Call(C_cache_position, list(entries, key))
  entry <- if (at > 0L) entries[[at]] else new_cache_entry(key)
  entry$facts[[what]] <- value
  entry$bytes <- entry$bytes + bytes_held(value)
  entries <- c(list(entry), entries[seq_along(entries) != at])
  bytes <- gather(entries, "bytes")
  within <- sum(cumsum(bytes) - cummax(bytes) <= most_cached_bytes)
  session$cache <- entries[seq_len(min(most_cached_entries, within))]
}

new_cache_entry <- function(key) {
  list(
    key = key, limits = lapply(limit_options, getOption), facts = list(),
    bytes = as.numeric(utils::object.size(key))
  )
}

# object.size() does not see what a function has captured, but serialize() does.
# It is told to pass over the environments of the package's callers.
bytes_held <- function(value) {
  if (!is.list(value) || !any(vapply(value, is.function, NA))) {
    return(as.numeric(utils::object.size(value)))
  }
  package <- topenv()
  if_foreign <- function(reference) {
    is_own <- is.environment(reference) && identical(topenv(reference), package)
    if (!is_own) "foreign"
  }
  length(serialize(value, NULL, xdr = FALSE, refhook = if_foreign))
}
