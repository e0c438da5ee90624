# Line coverage of R and C by the quick tests, and the lines that they miss.
Sys.setenv(NOT_CRAN = "false")
coverage <- covr::package_coverage()
print(coverage)
missed <- covr::zero_coverage(coverage)
for (file in unique(missed$filename)) {
  cat(file, unique(missed$line[missed$filename == file]), "\n")
}
