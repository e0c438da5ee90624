# Reads chances that add up to 1.

sums_to_one <- function(sums) abs(sums - 1) <= 1e-9

read_chances <- function(x, arg) {
  x <- check_given(x, arg)
  if (is.data.frame(x)) x <- frame_to_matrix(x, arg)
  if (is_plain_list(x)) x <- list_to_vector(x, arg)
  check_complete(check_probabilities(x, arg), arg)
}
