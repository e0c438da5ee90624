# A question says which tail an engine is to give, and on which scale.

new_question <- function(fails, log) {
  list(fails = fails, scale = as.integer(check_flag(log, "log")))
}

logit_question <- list(fails = FALSE, scale = 2L)
