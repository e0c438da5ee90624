# Solves for the n, k or p that meets a target.

#' Design a consecutive system for a target
#'
#' Leave one of `n`, `k` and `p` as `NULL`, and get the value that just meets
#' the target, \eqn{R(n, k, p) \ge} `target`. It is found by bisection on
#' [consecutive_reliability()], among the systems with k <= n.
#'
#' Of the values that meet the target, the answer is:
#'
#' | Unknown | In an F system | In a G system |
#' | --- | --- | --- |
#' | `n` | the largest | the smallest |
#' | `k` | the smallest | the largest |
#' | `p` | the smallest | the smallest |
#'
#' Where no value meets the target, the answer is `NA`, with a warning. Where
#' every n up to 2^53 meets it, the largest n is `Inf`, with a warning.
#'
#' @param n,k,p The number of components, the run length and a component's
#'   reliability. All numbers recycle.
#' @param target The least reliability of the system.
#' @inheritParams consecutive_system
#' @param q A component's unreliability, in place of `p`.
#' @param target_q The greatest unreliability of the system, in place of
#'   `target`. Use it for targets such as 1e-18.
#' @return A data frame with `n`, `k`, `p`, the `reliability` that they give,
#'   and `q` and `unreliability`, each computed directly.
#' @inherit consecutive_system references
#' @seealso [required_reliability()] finds `p` for any system, and
#'   [optimize_assignment()] arranges given components.
#' @concept reliability allocation
#' @examples
#' consecutive_design(k = 2:4, p = 0.95, target = 0.99)
#' consecutive_design(n = 1000, k = 3, target_q = 1e-18)
#' @export
consecutive_design <- function(n = NULL, k = NULL, p = NULL, target,
                               type = "F", layout = "linear", q = NULL,
                               target_q = NULL) {
  unknown <- c(n = is.null(n), k = is.null(k), p = is.null(p) && is.null(q))
  if (sum(unknown) != 1L) {
    abort_input("Leave exactly one of `n`, `k` and `p` as NULL.")
  }
  goal <- read_target(if (!missing(target)) target, target_q)
  points <- read_points(
    n %||% 1, k %||% 1, if (unknown[["p"]]) 1 else p, q, type, layout
  )
  values <- c(points$values, list(target = goal$x))
  values <- lapply(values, rep_len, recycled_length(values))
  design <- c(values, points[c("arg", "type", "layout")], goal["fails"])
  solved <- switch(names(which(unknown)),
    n = solve_for_n(design), k = solve_for_k(design), p = solve_for_p(design)
  )
  unmet <- which(is.na(solved$n + solved$k + solved$x) & is_complete(design))
  if (length(unmet) > 0L) {
    warn(
      "The target cannot be met by any `", names(which(unknown)), "` in row ",
      format_some(unmet), ", so the answer is NA."
    )
  }
  design_table(solved)
}

read_target <- function(target, target_q) {
  if (is.null(target) == is.null(target_q)) {
    abort_input(
      "Give either `target` (a reliability) or `target_q` (an unreliability)."
    )
  }
  fails <- is.null(target)
  arg <- if (fails) "target_q" else "target"
  list(x = check_probabilities(target %||% target_q, arg), fails = fails)
}

is_complete <- function(design) {
  !is.na(design$n + design$k + design$x + design$target)
}

design_answers <- function(design, question) {
  iid_answers(new_points(
    design$n, design$k, design$x, design$arg, design$type, design$layout
  ), question)
}

# The last value of `unknown` on the way from `best` to `worst` that meets the
# target, or NA if not even `best` does.
last_to_meet <- function(design, unknown, best, worst, middle = middle_count) {
  meets <- function(value, i) {
    columns <- c("n", "k", "x", "target")
    design[columns] <- lapply(design[columns], `[`, i)
    design[[unknown]] <- value
    tail <- design_answers(design, new_question(design$fails, FALSE))
    met <- if (design$fails) tail <= design$target else tail >= design$target
    # Rounding must not pass for certainty.
    if (any(perfect <- design$target %in% as.numeric(!design$fails))) {
      met[perfect] <- design_answers(design, logit_question)[perfect] == Inf
    }
    met %in% TRUE
  }
  rows <- seq_along(design$target)
  best <- rep_len(best, length(rows))
  worst <- rep_len(worst, length(rows))
  good <- as.numeric(ifelse(meets(worst, rows), worst, best))
  good[!meets(best, rows)] <- NA
  bisect(good, worst, meets, middle)
}

solve_for_n <- function(design) {
  if (design$type == "G") {
    design$n <- last_to_meet(design, "n", largest_count, design$k)
    return(design)
  }
  design$n <- last_to_meet(design, "n", design$k, largest_count)
  endless <- which(design$n == largest_count)
  if (length(endless) > 0L) {
    warn(
      "Every n up to 2^53 meets the target in row ", format_some(endless), "."
    )
  }
  design$n[endless] <- Inf
  design
}

solve_for_k <- function(design) {
  design$k <- if (design$type == "F") {
    last_to_meet(design, "k", design$n, 1)
  } else {
    last_to_meet(design, "k", 1, design$n)
  }
  design
}

# Both p and q are sought, since neither is one minus the other when rounded.
solve_for_p <- function(design) {
  swapped <- which.max(c(design$k > design$n, TRUE))
  if (swapped <= length(design$k)) {
    check_at_most(design$k[swapped], design$n[swapped], "k", "n")
  }
  by_q <- replace(design, "arg", "q")
  by_q$x <- last_to_meet(by_q, "x", 0, 1, middle_real)
  design$x <- last_to_meet(design, "x", 1, 0, middle_real)
  c(design, list(by_q = by_q))
}

design_table <- function(design) {
  both <- function(design, fails) {
    design$n[design$n == Inf] <- NA
    design_answers(design, new_question(fails, FALSE))
  }
  by_q <- design[["by_q"]] %||% design
  other <- function(design, arg) {
    if (design$arg == arg) design$x else 1 - design$x
  }
  data.frame(
    n = design$n, k = design$k, p = other(design, "p"),
    reliability = both(if (design$fails) by_q else design, FALSE),
    q = other(by_q, "q"),
    unreliability = both(if (design$fails) by_q else design, TRUE)
  )
}
