# Seeds for the random numbers of C.

draw_seeds <- function(count) as.numeric(sample.int(2^50, count, TRUE))
