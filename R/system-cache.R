# Systems stay plain data, so the BDDs and tables of transitions that are built
# from them are kept here, newest first.

cached_structure <- function(key) {
  for (entry in session$structures) {
    if (identical(entry$key, key)) {
      return(entry$value)
    }
  }
  NULL
}

remember_structure <- function(key, value) {
  entry <- list(key = key, value = value, words = sum(lengths(value)))
  entries <- c(list(entry), session$structures)
  kept <- max(1L, min(32L, sum(cumsum(gather(entries, "words")) <= 3e7)))
  session$structures <- entries[seq_len(kept)]
  value
}
