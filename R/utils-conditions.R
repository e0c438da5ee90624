# The package's classed errors and warnings.

# The outermost conseck call on the chain of callers. Following callers, not
# the stack, blames a lazily evaluated argument for its own error.
user_call <- function() {
  package <- topenv()
  parents <- sys.parents()
  frame <- sys.nframe()
  found <- frame
  while (frame > 0L) {
    if (identical(environment(sys.function(frame)), package)) found <- frame
    frame <- if (parents[frame] < frame) parents[frame] else 0L
  }
  call <- sys.call(found)
  generic <- get0(".Generic", sys.frame(found), inherits = FALSE)
  if (is.character(generic)) call[[1L]] <- as.name(generic)
  attr(call, "srcref") <- NULL
  call
}

abort <- function(class, ...) {
  stop(errorCondition(
    paste0(...),
    class = c(class, "conseck_error"), call = user_call()
  ))
}

abort_input <- function(...) abort("conseck_input_error", ...)

# The default method of a generic that no kind of object can do without.
abort_no_method <- function(generic, x) {
  abort_input(
    "A <", class(x)[1L], "> cannot answer this, since it has no method for ",
    generic, "()."
  )
}

# `limit` names the option that the user can raise.
abort_limit <- function(what, limit, instead) {
  abort(
    "conseck_limit_error", what, ", past the limit of ",
    format_count(conseck_option(limit)), ".\n", instead,
    " To raise the limit, set options(conseck.", limit, " = ...)."
  )
}

# Called from C.
abort_out_of_memory <- function() {
  abort("conseck_limit_error", "There is not enough memory for this problem.")
}

warn <- function(...) {
  warning(warningCondition(
    paste0(...),
    class = "conseck_warning", call = user_call()
  ))
}

# Without the package's own warnings.
quietly <- function(code) suppressWarnings(code, "conseck_warning")
