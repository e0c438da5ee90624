# Notices where an uncertain number has been reduced to its mean.

# c() looks for a method only on its first argument, so `c(1, uncertain(2, 3))`
# is plain before any constructor sees it. All that is left to go by is the
# `call`, as it was written in the frame `caller`.
warn_of_lost_spread <- function(given, constructor, call, caller) {
  for (name in names(given)) {
    if (!has_several_plain_numbers(given[[name]])) next
    written <- match.call(constructor, call, envir = caller)[[name]]
    if (is.call(written) && gathers_uncertain(written, caller)) {
      warn(
        "`", name, "` has an uncertain number in a vector, which keeps only ",
        "its mean. Use list() or lapply() to keep its spread, or as.numeric() ",
        "if the mean is meant."
      )
    }
  }
}

has_several_plain_numbers <- function(x) {
  if (is.data.frame(x)) length(uncertain_in(x)) == 0L else
    is.double(x) && length(x) > 1L
}

# Functions that put their arguments together. Each has evaluated them all.
gathering_functions <- c(
  "c", "(", "*", "/", "rep", "list", "unlist", "cbind", "rbind", "data.frame",
  "lapply", "sapply", "vapply", "mapply", "Map"
)

# Whether the expression `code` makes an uncertain number, or gathers one.
gathers_uncertain <- function(code, caller) {
  if (!is.call(code)) {
    return(is.symbol(code) && names_uncertain(as.character(code), caller))
  }
  parts <- as.list(code)
  head <- sub("^conseck::", "", deparse(parts[[1L]])[1L])
  # A function that is applied counts by the call that is its body.
  maker <- if (head == "function") all.names(parts[[3L]])[1L] else head
  if (maker %in% c("uncertain", "observed")) {
    return(TRUE)
  }
  is_meant <- any(vapply(parts, identical, NA, quote(as.numeric)))
  head %in% gathering_functions && !is_meant &&
    any(vapply(parts[-1L], gathers_uncertain, NA, caller))
}

# Whether a variable holds uncertain numbers, or a function that makes them.
names_uncertain <- function(name, caller) {
  value <- if (nzchar(name) && !startsWith(name, "..")) get0(name, caller)
  identical(value, uncertain) || identical(value, observed) ||
    length(uncertain_in(value)) > 0L
}

# Whether running `code` hands the package an uncertain number, or a model that
# holds one.
reads_uncertain <- function(code) {
  outer <- list(trace = session$trace, on_argument = session$on_argument)
  on.exit(list2env(outer, session))
  has_model <- FALSE
  session$on_argument <- function(x) {
    has_model <<- has_model || is_model_object(x) && holds_uncertain(x)
  }
  trace <- session$trace <- new_trace()
  force(code)
  has_model || length(trace$reads) > 0L
}

holds_uncertain <- function(x) {
  is_uncertain(x) || !is.null(attr(x, "uncertain", exact = TRUE)) ||
    is.list(x) && !inherits(x, "conseck_system") &&
      any(vapply(unclass(x), holds_uncertain, NA))
}
