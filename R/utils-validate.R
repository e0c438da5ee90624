# Objects are plain lists that can be edited by hand, and C trusts them. So each
# is checked when it is first asked a question: it is intact if its constructor,
# given its parts, makes it anew. utils-cache.R remembers that it was.

rebuild <- function(x) UseMethod("rebuild")

# The newest layout of stored objects.
current_format <- 4L

# An object carries the number of the first layout that can hold it, so that an
# earlier version refuses it instead of ignoring a field. Numbers began with 3.
with_format <- function(x, format = 3L) {
  attr(x, "format") <- max(format, attr(x, "format", exact = TRUE))
  x
}

# An object of any released format, in the present one.
migrate <- function(x) UseMethod("migrate")

#' @export
migrate.default <- function(x) x

check_format <- function(x, arg) {
  format <- attr(x, "format", exact = TRUE)
  if (!is.null(format) &&
    !isTRUE(is.integer(format) && format <= current_format)) {
    abort_input(
      "`", arg, "` was saved by a later version of conseck. Update the package."
    )
  }
}

check_object <- function(x, arg, class, example) {
  x <- check_given(x, arg)
  if (!inherits(x, class) || !is.list(x)) {
    abort_wrong_kind(x, arg, example)
  }
  if (session$rebuilding) check_rebuilt(x, arg) else
    cached("sound", x, check_rebuilt(x, arg))
  x
}

check_rebuilt <- function(x, arg) {
  check_format(x, arg)
  # Stored names are taken as they are, and were warned of when first read.
  was_rebuilding <- session$rebuilding
  session$rebuilding <- TRUE
  on.exit(session$rebuilding <- was_rebuilding)
  again <- tryCatch(unclass(rebuild(x)), error = function(e) {
    if (inherits(e, "conseck_limit_error")) stop(e)
  })
  fields <- names(again)
  if (is.null(again) || !identical(unclass(x)[fields], again[fields])) {
    abort_edited(x, arg)
  }
  TRUE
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
