# Writes a table of bounds as LaTeX that needs no package.

# What a page of LaTeX's `article` holds.
lines_per_tabular <- 40

#' @rdname bounds_table
#' @param width The most characters in a row of one `tabular`. The default fits
#'   the page of LaTeX's `article`.
#' @export
toLatex.bounds_table <- function(object, digits = 7, width = 64, ...) {
  check_no_dots(...)
  notes <- check_annotations(object)
  width <- check_latex_width(width)
  text <- table_text(object, notes, digits)
  parts <- table_parts(lapply(text, as_wide_as_typeset), width)
  text$keys[] <- latex_numbers(text$keys)
  text$cells[] <- latex_numbers(text$cells)
  # A mark takes no room, so that the digits stay in line.
  mark <- function(marks) sub("(.)", "\\\\rlap{$^{\\1}$}", marks)
  tabulars <- lapply(parts, function(part) {
    rows <- with_norm_label(marked_part(text, part, mark))
    # The norms stay with the last rows.
    page <- (c(seq_len(nrow(object)), nrow(object)) - 1) %/% lines_per_tabular
    lapply(unique(page), function(i) {
      shown <- rows[page == i, , drop = FALSE]
      latex_tabular(shown, rep("r", ncol(rows)), has_foot = i == max(page))
    })
  })
  latex_paragraphs(c(
    unlist(tabulars, recursive = FALSE),
    sprintf("$^{%s}$ %s", names(notes$meanings), notes$meanings)
  ))
}

# 1e-09 is typeset with "x 10".
as_wide_as_typeset <- function(cells) {
  cells[] <- sub("e([+-])", "x10\\1", cells)
  cells
}

check_latex_width <- function(width) {
  check_one(width, "width", check_range, 1, Inf, "1 or more")
}

latex_paragraphs <- function(paragraphs) {
  lines <- unlist(lapply(paragraphs, \(x) c("", "\\medskip\\noindent", x)))
  structure(lines[-(1:2)], class = "Latex")
}

# `has_foot` rules off the last row.
latex_tabular <- function(rows, alignments, has_foot = FALSE) {
  body <- rbind(latex_text(colnames(rows)), rows)
  body <- paste(apply(body, 1L, paste, collapse = " & "), "\\\\")
  if (has_foot) body <- append(body, "\\hline", length(body) - 1L)
  c(
    paste0("\\begin{tabular}{", paste(alignments, collapse = ""), "}"),
    "\\hline", body[1L], "\\hline", body[-1L], "\\hline", "\\end{tabular}"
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
