# testthat resets `OutDec` in each test. With CONSECK_TEST_OUTDEC set, each test
# runs under that decimal mark instead.
if (nzchar(Sys.getenv("CONSECK_TEST_OUTDEC"))) {
  test_that <- function(desc, code) {
    eval(bquote(testthat::test_that(.(desc), {
      withr::local_options(OutDec = Sys.getenv("CONSECK_TEST_OUTDEC"))
      .(substitute(code))
    })), parent.frame())
  }
}
