skip_if_not_installed("xml2")

write_model <- function(folder, ...) {
  path <- file.path(folder, "model.xml")
  writeLines(c(
    "<opsa-mef><define-fault-tree name='t'><define-gate name='top'><or>",
    "<basic-event name='a'/><house-event name='h'/></or></define-gate>",
    "</define-fault-tree><model-data>", ..., "</model-data></opsa-mef>"
  ), path)
  path
}
basic <- paste0(
  "<define-basic-event name='a'><float value='0.1'/>", "</define-basic-event>"
)
house <- function(body) {
  paste0("<define-house-event name='h'>", body, "</define-house-event>")
}
off <- house("<constant value='false'/>")

test_that("text where the format has none is told", {
  folder <- withr::local_tempdir()
  read <- function(...) read_open_psa(write_model(folder, ...))
  expect_input_error(read(basic, house("true")), "holds the text \"true\"")
  expect_input_error(read(basic, house("<![CDATA[true]]>")), "\"true\"")
  expect_doubt(read(sub("/>", ">0.2</float>", basic), off), "<float> holds")
  expect_doubt(read(basic, off, "a = 0.3"), "<model-data> holds")
  labelled <- sub("<float", "<label>Pump</label> <!-- x --><float", basic)
  expect_identical(expect_silent(read(labelled, off))$q[["a"]], 0.1)
})

test_that("an include is a URL, and stays in the model's folder", {
  outer <- withr::local_tempdir()
  folder <- file.path(outer, "model")
  dir.create(file.path(folder, "my data"), recursive = TRUE)
  writeLines(basic, file.path(folder, "my data", "d.xml"))
  writeLines(basic, file.path(outer, "d.xml"))
  read <- function(href) {
    include <- sprintf("<include href='%s'/>", href)
    read_open_psa(write_model(folder, include, off))
  }
  for (href in c("my%20data/d.xml", "my data/d.xml")) {
    expect_identical(read(href)$q[["a"]], 0.1)
  }
  for (href in c("%2e%2e/d.xml", "..%2Fd.xml", "d%00.xml", "100%.xml")) {
    expect_input_error(read(href), "own folder")
  }
})
