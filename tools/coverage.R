# Line coverage of R and C by the tests, and the lines that they miss.
Sys.setenv(NOT_CRAN = "true")
# mclapply() stops its children before they finish writing their counts.
options(covr.fix_parallel_mcexit = FALSE)
coverage <- covr::package_coverage()
print(coverage)
lines <- covr::tally_coverage(coverage)
missed <- lines[lines$value == 0, ]
for (file in unique(missed$filename)) {
  cat(file, unique(missed$line[missed$filename == file]), "\n")
}
