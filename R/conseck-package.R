#' @keywords internal
#' @useDynLib conseck, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
