# Writes a table of bounds as LaTeX that needs no package.

#' @rdname bounds_table
#' @param width The most characters in a row of one `tabular`.
#' @export
toLatex.bounds_table <- function(object, digits = 7, width = 80, ...) {
  check_no_dots(...)
  notes <- check_annotations(object)
  width <- check_one(width, "width", check_range, 1, Inf, "1 or more")
  text <- table_text(object, notes, digits)
  parts <- table_parts(text, width)
  text$keys[] <- latex_numbers(text$keys)
  text$cells[] <- latex_numbers(text$cells)
  # A mark takes no room, so that the digits stay in line.
  mark <- function(marks) sub("(.)", "\\\\rlap{$^{\\1}$}", marks)
  lines <- lapply(parts, function(part) {
    c(latex_tabular(with_norm_label(marked_part(text, part, mark))), "")
  })
  lines <- c(
    unlist(lines),
    sprintf("$^{%s}$ %s", names(notes$meanings), notes$meanings)
  )
  structure(lines[seq_len(max(which(nzchar(lines))))], class = "Latex")
}

latex_tabular <- function(rows) {
  body <- rbind(latex_text(colnames(rows)), rows)
  body <- paste(apply(body, 1L, paste, collapse = " & "), "\\\\")
  last <- length(body)
  c(
    paste0("\\begin{tabular}{", strrep("r", ncol(rows)), "}"),
    "\\hline", body[1L], "\\hline", body[-c(1L, last)], "\\hline", body[last],
    "\\hline", "\\end{tabular}"
  )
}

latex_numbers <- function(text) {
  text <- sub("e[+]?(-?)0*([0-9]+)$", " \\\\times 10^{\\1\\2}", text)
  text <- sub("Inf", "\\infty", text, fixed = TRUE)
  text <- sub("^(-.*|.*\\\\.*)$", "$\\1$", text)
  replace(text, text %in% c("NA", "NaN"), "--")
}

latex_text <- function(text) {
  escapes <- c(
    "\\" = "\\textbackslash{}", "~" = "\\textasciitilde{}",
    "^" = "\\textasciicircum{}", "<" = "$<$", ">" = "$>$", "|" = "$|$"
  )
  plain <- c("#", "$", "%", "&", "_", "{", "}")
  escapes[plain] <- paste0("\\", plain)
  text <- vapply(strsplit(text, ""), function(letters) {
    special <- letters %in% names(escapes)
    paste(replace(letters, special, escapes[letters[special]]), collapse = "")
  }, "")
  ifelse(text %in% point_names, paste0("$", text, "$"), text)
}
