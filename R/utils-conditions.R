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

# A condition whose message is the `pieces` pasted together. A piece is text, a
# call that the message advises, or a list of those. The calls are kept in the
# field `advice`, so that tests can run them.
new_condition <- function(make, class, pieces) {
  pieces <- flat_pieces(pieces)
  is_call <- vapply(pieces, is.call, NA)
  advice <- unname(pieces[is_call])
  pieces[is_call] <- lapply(advice, format_call)
  make(
    do.call(paste0, unname(pieces)),
    advice = advice, class = class, call = user_call()
  )
}

flat_pieces <- function(pieces) {
  do.call(c, lapply(pieces, \(x) if (is.list(x)) flat_pieces(x) else list(x)))
}

# In the C locale, deparse() writes "<U+0131>", which R does not read back.
format_call <- function(call) {
  text <- paste(trimws(deparse(call, width.cutoff = 500L)), collapse = " ")
  gsub("<U\\+([0-9A-F]{4})>", "\\\\u\\1", text)
}

abort <- function(class, ...) {
  stop(new_condition(errorCondition, c(class, "conseck_error"), list(...)))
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
  warning(new_condition(warningCondition, "conseck_warning", list(...)))
}

# Without the package's own warnings.
quietly <- function(code) suppressWarnings(code, "conseck_warning")
