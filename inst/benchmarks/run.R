# Runs the benchmarks through the public functions and prints Markdown tables.
# Usage: Rscript inst/benchmarks/run.R [topic ...]
library(conseck)

once <- function(code) {
  start <- Sys.time()
  force(code)
  as.numeric(Sys.time() - start, units = "secs")
}

# The median time of one call, over as many calls as fit into a second.
seconds <- function(code) {
  code <- substitute(code)
  caller <- parent.frame()
  times <- numeric()
  while (sum(times) < 1 && length(times) < 25) {
    times <- c(times, once(eval(code, caller)))
  }
  median(times)
}

report <- function(work, result, unit, target = NA) {
  goal <- if (is.na(target)) "" else paste0(target, unit)
  if (isTRUE(result > target)) goal <- paste(goal, "(missed)")
  figure <- format(signif(result, 2), big.mark = ",", scientific = 4)
  cat("|", work, "|", paste0(figure, unit), "|", goal, "|\n")
}

installed <- function(package) requireNamespace(package, quietly = TRUE)

script <- sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
folder <- dirname(script)
topics <- commandArgs(trailingOnly = TRUE)
if (length(topics) == 0L) {
  topics <- sub("^bench-(.*)[.]R$", "\\1", dir(folder, "^bench-"))
}
for (topic in topics) {
  cat("\n### ", topic, "\n\n| Work | Measured | At most |\n|---|---|---|\n",
    sep = ""
  )
  set.seed(1)
  source(file.path(folder, paste0("bench-", topic, ".R")), local = new.env())
}
