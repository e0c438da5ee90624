# Tables of 10,000 parts: read, and made into a maintained system.

n <- 1e4
register <- data.frame(
  Tag = paste("Pump", seq_len(n)), Type = paste("Make", seq_len(n) %% 50),
  "MTBF (years)" = runif(n, 1, 20), "MTTR (h)" = runif(n, 1, 50),
  "Age (months)" = seq_len(n) %% 90, check.names = FALSE
)
if (requireNamespace("data.table", quietly = TRUE)) {
  path <- tempfile(fileext = ".csv")
  write.csv2(register, path, row.names = FALSE)
  report(
    "A file of 10^4 parts with decimal commas, read",
    seconds(component_table(path)), " s", 1
  )
}
if (requireNamespace("openxlsx", quietly = TRUE) &&
  requireNamespace("readxl", quietly = TRUE)) {
  path <- tempfile(fileext = ".xlsx")
  openxlsx::write.xlsx(register, path)
  report(
    "A workbook of 10^4 parts, read", seconds(component_table(path)), " s", 1
  )
}

counts <- cbind(register[1:2], failures = rpois(n, 0.1), exposure = 8760)
report(
  "10^4 counts of 50 types, pooled into lives",
  once(exponential_life(component_table(counts))), " s", 1
)

parts <- component_table(register[-5])
line <- consecutive_system(n, 2, components = register$Tag)
report(
  "A maintained line of 10^4 unequal parts, from a table",
  once(maintained_system(line, parts)), " s", 1
)
