# Runs the benchmarks through the public functions and prints Markdown tables.
# Usage: Rscript inst/benchmarks/run.R [topic ...] [folder of models]
library(conseck)

script <- sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
folder <- dirname(script)
source(file.path(folder, "measure.R"))
topics <- commandArgs(trailingOnly = TRUE)
models <- topics[dir.exists(topics) & grepl("/", topics)]
topics <- setdiff(topics, models)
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
