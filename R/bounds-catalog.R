# Lists the published bounds, from the table in src/bounds/registry.c.

#' The published bounds
#'
#' The 66 bounds on the reliability of a consecutive system that Demiralp
#' (2020), "the thesis", collects, under its labels. A label such as LLF16 has L
#' or U for a lower or an upper bound, L or C for a line or a circle, F or G for
#' the type of [consecutive_system()], and a number.
#'
#' Some formulas are misprinted in the thesis, or need a further condition. This
#' was found by comparing each with exact values over a wide range of systems.
#' The corrections, and the conditions marked "added", were found in that way or
#' derived. They were not read in the original papers, and agreement over a
#' range is evidence, not proof.
#'
#' Each `citation` is passed on from the thesis, which gives no volume numbers.
#' The few volume numbers here come from the reference list of Gökdere and Güral
#' (2018), the paper behind [optimize_assignment()].
#'
#' @section Symbols:
#' The system has `n` components, and is decided by a run of `k`. Each component
#' works with the chance `p`, and fails with `q = 1 - p`. `choose(a, b)` is 0 if
#' `a < b`.
#' ```
#' Q = q^k                   the chance that k given components have failed
#' w = n - k + 1 on a line,  the number of windows of k neighbours
#'     and n on a ring
#' h = floor((1 - Q) / p)
#' M = 1 - pQ
#' m = 1 - pQ / (1 - Q)^k
#' c(x) = (x^k - Q) / (x^k - (k+1) pQ)
#' e = 2 (k-1) q^(n+2) / (p (k + (k+1) q))
#' S = sum_{j = k+1..min(2k, n)} (n-j+1) q^j + choose(n-2k+1, 2) Q^2
#' ```
#' In the Poisson approximations of Barbour and others:
#' ```
#' theta = exp(-wpQ) - qQ exp(-(n-2k) pQ)
#' epsilon1 = (2k+1) pQ (1 - exp(-wpQ) + qQ (1 - exp(-(n-2k) pQ)))
#' epsilon2 = Q^2 ((6k-5) n - (k-1) (13k-9))
#' mu = wQ - (n-k) qQ - 2 (w+1) q^(2k-1) + 2 (n-2) q^(2k)
#'      + 2k (w+1) q^(3k-2) / (2k-1) - (n+k-4) q^(3k-1)
#'      + (2k (w+1) - 2 (2k-1) wq + 2 (k-1) (n-k) q^2) q^(k-1) H
#' H = sum_{i = k..2k-2} q^i / i
#' ```
#' In the inclusion-exclusion bounds of Sáenz-de-Cabezón and Wynn, where x is p
#' for a formula "in p" and q for one "in q":
#' ```
#' A = w x^k
#' B = (n-k) x^(k+1) + choose(n-2k+1, 2) x^(2k)
#' C = (n-2k)^2 x^(2k+1) + choose(n-3k+1, 3) x^(3k)
#' D = choose(n-2k, 2) x^(2k+2) + (n-3k) choose(n-3k, 2) x^(3k+1)
#'     + choose(n-4k+1, 4) x^(4k)
#' ```
#' In the bounds of order r of Dăuş and Beiu (see [daus_beiu_bounds()]):
#' ```
#' L(r) = T(n, 2r+1) - Q T(n-k, 2r)
#' U(r) = T(n, 2r) - Q T(n-k, 2r+1)
#' T(a, b) = sum_{j = 0..b} choose(a - jk, j) (-pQ)^j
#' ```
#'
#' @return A data frame with one row per label:
#' * `bound`, which is the label, and its `type`, `layout` and `side`;
#' * `authors`, `year` and `citation`;
#' * `formula`, as printed, and its `correction`, or `NA` if it needs none;
#' * `condition`, under which it is a bound, or `""` where `k <= n` is enough;
#' * `status`: `"bound"`, `"corrected"` if it has a correction, or
#'   `"approximation"` for a formula that is printed as a bound but is not one;
#' * `same_as`: the first label with the same formula, or `NA`;
#' * `thesis_equation` and `article_equation`: its number in the thesis and in
#'   Demiralp and Güngör (2021), "the article", as text. A number with
#'   "Sonuç" is that of a corollary. Bounds that the article lacks have `NA`.
#'   The article's equation (19) has no row, since it is the general form of its
#'   (20) to (22).
#' @references
#' Demiralp, A. (2020). *Bound approximations for the reliability of
#' consecutive-k-out-of-n systems* (in Turkish). PhD thesis, İnönü University.
#'
#' Demiralp, A. and Güngör, M. (2021). Comparison of the recommended reliability
#' bounds for consecutive-k systems (in Turkish). *BEU Fen Bilimleri Dergisi*
#' 10(3), 877-890.
#' @seealso [consecutive_bounds()] evaluates these bounds.
#' @concept bounds
#' @examples
#' subset(bound_catalog(), status != "bound", c(bound, status, correction))
#' @export
bound_catalog <- function() {
  rows <- .Call(C_bound_catalog, list())
  letter <- function(i, meanings) unname(meanings[substr(rows$bound, i, i)])
  status <- ifelse(is.na(rows$correction), "bound", "corrected")
  list2DF(list(
    bound = rows$bound, type = substr(rows$bound, 3L, 3L),
    layout = letter(2L, c(L = "linear", C = "circular")),
    side = letter(1L, c(L = "lower", U = "upper")),
    authors = rows$authors, year = as.integer(rows$year),
    condition = ifelse(is.na(rows$condition), "", rows$condition),
    status = ifelse(rows$approximation, "approximation", status),
    same_as = rows$first, formula = rows$formula, correction = rows$correction,
    citation = paste0(
      rows$authors, " (", rows$year, "). ", rows$title, ". ", rows$journal, "."
    ),
    thesis_equation = rows$thesis_equation,
    article_equation = rows$article_equation
  ))
}
