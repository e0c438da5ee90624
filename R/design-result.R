# Checks and prints the result of optimize_redundancy().

# How many units of each entry of the options a design has.
counts_of <- function(x) {
  options <- x$problem$options
  keys <- paste(names_of(x$problem$system)[options$component], options$type)
  bought <- match(paste(x$units$component, x$units$type), keys)
  replace(integer(length(keys)), bought, x$units$count)
}

# Version 0.3.0 did not record the log odds.
#' @export
migrate.conseck_design <- function(x) {
  if (is.null(x[["log_odds"]])) {
    x$log_odds <- measured_design(x$problem, counts_of(x))$log_odds
  }
  x
}

check_design <- function(x) {
  check_format(x, "x")
  is_sound <- tryCatch(
    {
      problem <- x$problem
      options <- problem$options
      n <- n_components(check_system(problem$system))
      x <- migrate(x)
      again <- measured_design(problem, counts_of(x))
      all(
        isTRUE(all.equal(again, unclass(x)[names(again)])), is_flag(x$optimal),
        identical(unique(options$component), seq_len(n)),
        is_flag(problem$mixing),
        is.double(problem$max_units), length(problem$max_units) == n,
        problem$max_units >= 1, is.double(options$use), options$use >= 0,
        abs(options$p + options$q - 1) < 1e-15,
        is.double(c(options$p, options$q)),
        lengths(options[1:4]) == nrow(options$use), options$q >= 0,
        options$p >= 0,
        is.double(x$budget), x$budget >= 0, names(x$budget) %in% names(x$used),
        length(names(x$budget)) == length(x$budget),
        is.null(x[["t"]]) || isTRUE(is.numeric(x[["t"]]) && x[["t"]] >= 0),
        is.double(x$unreliability_floor), length(x$unreliability_floor) == 1L
      )
    },
    error = function(e) FALSE, warning = function(w) FALSE
  )
  if (!isTRUE(is_sound)) abort_edited(x, "x")
  x
}

most_rows_printed <- 30L

# The first of some `lines`, and a line that says where the others are.
first_lines <- function(lines) {
  if (length(lines) <= most_rows_printed) lines else
    c(lines[seq_len(most_rows_printed)], "  ... and more, in $units")
}

# Names in a list, with "3-7" for three or more numbers in a row.
with_ranges <- function(names) {
  numbers <- strtoi(names, 10L)
  numbers[as.character(numbers) != names] <- NA
  starts <- c(TRUE, !diff(as.numeric(numbers)) %in% 1)
  toString(unlist(lapply(split(names, cumsum(starts)), function(run) {
    if (length(run) > 2L) paste0(run[1L], "-", run[length(run)]) else run
  })))
}

# One entry for all the components that get the same units.
position_lines <- function(units) {
  in_order <- function(x) factor(x, unique(x))
  stacks <- vapply(
    split(paste(units$count, "x", units$type), in_order(units$component)),
    paste, "", collapse = " + "
  )
  places <- split(names(stacks), in_order(stacks))
  titles <- paste0("  ", format(names(places)), "  at ")
  entries <- Map(function(title, names) {
    indent <- nchar(title, "width")
    text <- paste0(
      with_ranges(names),
      if (length(names) > 4L) paste0(" (", length(names), " in all)")
    )
    lines <- strwrap(text, max(getOption("width") - indent, 30L))
    if (length(lines) > 6L) lines <- c(lines[1:4], "...", lines[length(lines)])
    paste0(c(title, rep(strrep(" ", indent), length(lines) - 1L)), lines)
  }, titles, places)
  unlist(first_lines(entries), use.names = FALSE)
}

# The number of units of each type, and what they use.
purchase_lines <- function(x) {
  options <- x$problem$options
  counts <- counts_of(x)
  totals <- rowsum(counts * cbind(1, options$use), options$type, FALSE)
  totals <- totals[totals[, 1L] > 0, , drop = FALSE]
  uses <- apply(totals[, -1L, drop = FALSE], 1L, function(amounts) {
    toString(paste(colnames(options$use), vapply(amounts, format, "")))
  })
  first_lines(paste0(
    format(c("Buy:", character(nrow(totals) - 1L)), width = 15L),
    format(totals[, 1L], scientific = FALSE), " x ", format(rownames(totals)),
    "  (", uses, ")"
  ))
}

#' @export
print.conseck_design <- function(x, ...) {
  design <- check_design(x)
  limits <- x$budget[names(x$used)]
  writeLines(c(
    paste(
      if (x$optimal) "Optimal design:" else "Best design found:",
      system_title(x$problem$system)
    ),
    position_lines(x$units), purchase_lines(x),
    paste("Uses:         ", toString(paste0(
      names(x$used), " ", vapply(x$used, format, ""),
      ifelse(is.na(limits), "", paste(" of", vapply(limits, format, "")))
    ))),
    if (!is.null(x[["t"]])) paste("Time:         ", format_moment(x[["t"]])),
    paste("Reliability:  ", format(x$reliability, digits = 7L)),
    paste("Unreliability:", format(x$unreliability, digits = 7L)),
    if (underflows(design)) {
      paste("Log odds:     ", format(design$log_odds, digits = 7L))
    },
    if (!x$optimal) {
      paste("No design gets below", format(x$unreliability_floor, digits = 7L))
    }
  ))
  invisible(x)
}

#' @export
as.data.frame.conseck_design <- function(x, ...) check_design(x)$units
