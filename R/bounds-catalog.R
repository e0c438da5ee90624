# Lists the published bounds, from the table in src/bounds/registry.c.

#' The published bounds
#'
#' The 66 bounds that Demiralp (2020) collects, under that thesis's labels: L or
#' U for the side, L or C for the layout, F or G for the type, and a number. The
#' citations are passed on from the thesis, which prints no volumes. Those given
#' are from the bibliography of Gökdere and Güral (2018).
#'
#' Every formula was compared with exact values over a wide sweep. The
#' corrections and the conditions marked "added" were found by that sweep or
#' derived. They were not read in the original papers, and passing the sweep is
#' evidence, not proof.
#'
#' @section Symbols:
#' ```
#' Q = q^k; w = n - k + 1 on a line and n on a ring; h = floor((1 - Q) / p)
#' M = 1 - pQ; m = 1 - pQ / (1 - Q)^k; c(x) = (x^k - Q) / (x^k - (k+1) pQ)
#' e = 2 (k-1) q^(n+2) / (p (k + (k+1) q))
#' S = sum_{j=k+1..min(2k,n)} (n-j+1) q^j + choose(n-2k+1, 2) Q^2
#' theta = exp(-wpQ) - qQ exp(-(n-2k) pQ)
#' epsilon1 = (2k+1) pQ (1 - exp(-wpQ) + qQ (1 - exp(-(n-2k) pQ)))
#' epsilon2 = Q^2 ((6k-5) n - (k-1) (13k-9))
#' ```
#' `mu` is the compound Poisson mean of the thesis's equation (4.33), and `A` to
#' `D` are the inclusion-exclusion terms of its (4.47) to (4.50). `L(r)` and
#' `U(r)` are those of [daus_beiu_bounds()].
#'
#' @return A data frame with one row per label:
#' * `bound`, `type`, `layout`, `side`;
#' * `authors`, `year` and `citation`;
#' * `formula`, as printed, and its `correction`, or `NA`;
#' * `condition`, or `""` where `k <= n` is enough;
#' * `status`: `"bound"`, `"corrected"` if the corrected form differs, or
#'   `"approximation"` for a formula that is printed as a bound but is not one;
#' * `same_as`: the first label with the same formula, or `NA`;
#' * `thesis_equation` and `article_equation`: its number in Demiralp (2020) and
#'   in Demiralp and Güngör (2021), as text. The thesis calls a corollary
#'   "Sonuç". The article lacks some bounds (`NA`), and its (19) is the general
#'   form of (20) to (22).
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
