#' @keywords internal
#' @importFrom stats coef confint logLik nobs quantile simulate vcov
#' @useDynLib conseck, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
