# Saves one object of each class, with its answers, for later releases to load.
# Run it when a release adds a class or a field. Never replace a released file.
library(conseck)
source("tests/testthat/helper-catalogue.R")
objects <- example_objects()
saveRDS(
  list(objects = objects, answers = lapply(objects, answers_of)),
  sprintf("tests/testthat/fixtures/saved-%s.rds", packageVersion("conseck"))
)
