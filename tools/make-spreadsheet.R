# Writes the untidy parts list that the vignette and the tests read. The figures
# are made up. Needs the package openxlsx.
parts <- data.frame(
  Tag = c("Grid", "Generator", "UPS A", "UPS B", "Switch"),
  Description = c(
    "Utility feed", "Diesel set", "Inverter and battery",
    "Inverter and battery",
    "Transfer switch"
  ),
  "MTBF (years)" = c(1, 1.5, 12, 12, NA), FIT = c(NA, NA, NA, NA, 2500),
  "MTTR (h)" = c("2,5", "36", "8", "8", "4,5"), check.names = FALSE
)
book <- openxlsx::createWorkbook(creator = "")
openxlsx::addWorksheet(book, "Parts")
openxlsx::writeData(book, 1, "Power supply of the pumping station")
openxlsx::writeData(book, 1, parts, startRow = 3)
openxlsx::saveWorkbook(book, "inst/extdata/station.xlsx", overwrite = TRUE)
