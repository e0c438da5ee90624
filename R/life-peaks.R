# The narrow peaks of a life's density. Quadrature and tabulation start from a
# few points, between which such a peak could hide. So each life says where its
# own are, and sums and systems pass them on.

# A matrix with the `time` and the `width` of each peak that is narrow beside
# its time, or NULL. Peaks that lie within half a width of another count as one.
new_peaks <- function(time, width) {
  kept <- which(width > 0 & width < time / 2 & time < Inf)
  if (length(kept) == 0L) {
    return(NULL)
  }
  spacing <- 2^floor(log2(width[kept]) - 1)
  place <- complex(real = round(time[kept] / spacing), imaginary = spacing)
  cbind(time, width)[kept[!duplicated(place)], , drop = FALSE]
}

# The peak of a life with these three quartiles.
peak_between <- function(quartiles) {
  new_peaks(quartiles[2L], quartiles[3L] - quartiles[1L])
}

quartile_logits <- log(3) * (1:-1)

all_peaks <- function(list_of_peaks) {
  peaks <- do.call(rbind, list_of_peaks)
  new_peaks(peaks[, 1L], peaks[, 2L])
}

peaks_of <- function(items) all_peaks(lapply(items, .subset2, "peaks"))

# The same peaks, with time counted from `start`.
peaks_after <- function(peaks, start) {
  new_peaks(peaks[, 1L] - start, peaks[, 2L])
}

# The peaks of the sum of two times. Either may also be near its start.
summed_peaks <- function(a, b) {
  a <- rbind(a, c(0, 0))
  b <- rbind(b, c(0, 0))
  new_peaks(
    c(outer(a[, 1L], b[, 1L], "+")), sqrt(c(outer(a[, 2L]^2, b[, 2L]^2, "+")))
  )
}

# Where to cut a range of time, so that each kink and peak is at a panel's end.
landmarks <- function(curves) as.numeric(c(curves$breaks, curves$peaks[, 1L]))
