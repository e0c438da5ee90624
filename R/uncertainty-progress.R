# Shows an interactive session how far a long run has got.

# As lapply(). Within a step of another such loop, as for the draws of one part
# among many, it fills that step's `width` of the whole, `from` where it began.
with_progress <- function(x, f, ...) {
  outer <- session$progress
  span <- outer %||% list(line = progress_line(), from = 0, width = 1)
  on.exit({
    session$progress <- outer
    if (is.null(outer)) span$line$clear()
  })
  width <- span$width / length(x)
  step <- function(i) {
    from <- span$from + (i - 1) * width
    span$line$show(from)
    session$progress <- list(line = span$line, from = from, width = width)
    f(x[[i]], ...)
  }
  # R prints an error before it leaves this function.
  withCallingHandlers(
    lapply(seq_along(x), step), error = function(e) span$line$clear()
  )
}

# The line appears after `delay` seconds, and changes at most every `pause`.
progress_line <- function(is_wanted = interactive(), delay = 2, pause = 0.5) {
  now <- function() proc.time()[["elapsed"]]
  write <- function(text) message("\r", text, appendLF = FALSE)
  due <- now() + delay
  text <- ""
  list(
    show = function(done) {
      if (is_wanted && now() >= due) {
        due <<- now() + pause
        text <<- sprintf("Drawing: %3.0f%%", 100 * done)
        write(text)
      }
    },
    clear = function() {
      if (nzchar(text)) write(paste0(strrep(" ", nchar(text)), "\r"))
      text <<- ""
    }
  )
}
