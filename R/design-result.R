# Checks and prints the result of optimize_redundancy().

check_design <- function(x) {
  check_format(x, "x")
  is_sound <- tryCatch(
    {
      problem <- x$problem
      options <- problem$options
      n <- n_components(check_system(problem$system))
      keys <- paste(names_of(problem$system)[options$component], options$type)
      counts <- integer(length(keys))
      bought <- paste(x$units$component, x$units$type)
      counts[match(bought, keys)] <- x$units$count
      again <- measured_design(problem, counts)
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
        is.double(x$unreliability_floor), length(x$unreliability_floor) == 1L
      )
    },
    error = function(e) FALSE, warning = function(w) FALSE
  )
  if (!isTRUE(is_sound)) abort_edited(x, "x")
  x
}

most_rows_printed <- 30L

#' @export
print.conseck_design <- function(x, ...) {
  units <- check_design(x)$units
  totals <- rowsum(units$count, units$type, reorder = FALSE)
  limits <- x$budget[names(x$used)]
  by_place <- vapply(
    split(
      paste(units$count, "x", units$type),
      match(units$component, units$component)
    ),
    paste, "", collapse = " + "
  )
  shown <- utils::head(seq_along(by_place), most_rows_printed)
  writeLines(c(
    paste(
      if (x$optimal) "Optimal design:" else "Best design found:",
      system_title(x$problem$system)
    ),
    paste0("  ", format(unique(units$component)[shown]), "  ", by_place[shown]),
    if (length(by_place) > length(shown)) "  ... and more, in $units",
    paste(
      "Buy:          ", format_some(paste(totals, "x", rownames(totals)), 12L)
    ),
    paste("Uses:         ", toString(paste0(
      names(x$used), " ", vapply(x$used, format, ""),
      ifelse(is.na(limits), "", paste(" of", vapply(limits, format, "")))
    ))),
    paste("Reliability:  ", format(x$reliability, digits = 7L)),
    paste("Unreliability:", format(x$unreliability, digits = 7L)),
    if (!x$optimal) {
      paste("No design gets below", format(x$unreliability_floor, digits = 7L))
    }
  ))
  invisible(x)
}

#' @export
as.data.frame.conseck_design <- function(x, ...) check_design(x)$units
