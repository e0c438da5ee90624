library(testthat)
library(conseck)

test_check("conseck")
