# Objects are plain lists that can be edited by hand, so each question checks
# them again: one is intact if its constructor, given its parts, makes it anew.

rebuild <- function(x) UseMethod("rebuild")

check_object <- function(x, arg, class, example) {
  x <- check_given(x, arg)
  if (!inherits(x, class) || !is.list(x)) {
    abort_wrong_kind(x, arg, example)
  }
  # Stored names are taken as they are, and were warned of when first read.
  was_rebuilding <- session$rebuilding
  session$rebuilding <- TRUE
  on.exit(session$rebuilding <- was_rebuilding)
  again <- tryCatch(unclass(rebuild(x)), error = function(e) {
    if (inherits(e, "conseck_limit_error")) stop(e)
  })
  if (is.null(again) || !identical(unclass(x)[names(again)], again)) {
    abort_edited(x, arg)
  }
  x
}

abort_wrong_kind <- function(x, arg, example, hint = NULL) {
  abort_input(
    "`", arg, "` must be ", example, ", not ", describe(x), ".", hint,
    if (inherits(x, "conseck_system")) {
      " Give its components lives with system_life() or repairable_system()."
    },
    if (inherits(x, "repairable_fit")) " Ask its `$system`."
  )
}

abort_edited <- function(x, arg) {
  abort_input(
    "`", arg, "` is not a valid <", class(x)[1L], ">. If it was edited by ",
    "hand, build it again with its constructor."
  )
}
