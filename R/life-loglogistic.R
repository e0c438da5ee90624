# The log-logistic family, which survreg() fits and R lacks.

# nolint start: object_name_linter. These are R's own argument names.

dloglogistic <- function(x, shape, scale = 1, log = FALSE) {
  power <- if (shape == 1) 0 else (shape - 1) * log(x / scale)
  density <- log(shape / scale) + power +
    2 * ploglogistic(x, shape, scale, FALSE, TRUE)
  if (log) density else exp(density)
}

ploglogistic <- function(q, shape, scale = 1, lower.tail = TRUE,
                         log.p = FALSE) {
  stats::plogis(log(q), log(scale), 1 / shape, lower.tail, log.p)
}

qloglogistic <- function(p, shape, scale = 1, lower.tail = TRUE,
                         log.p = FALSE) {
  exp(stats::qlogis(p, log(scale), 1 / shape, lower.tail, log.p))
}

# nolint end
