# How the importance of one component depends on another.

#' Joint importance of pairs of components
#'
#' The second derivative of the system's reliability by those of two components,
#' \eqn{\partial^2 R / \partial p_i \partial p_j}{d^2 R / dp_i dp_j}. It is how
#' much the Birnbaum importance of one rises when the other works instead of
#' having failed. A positive value means that improving one makes the other
#' matter more, as in a series. A negative one means that they stand in for each
#' other, as neighbours in a consecutive F system do.
#'
#' Each value is the difference of two sums, which have the accuracy of
#' [reliability()]. So it keeps its digits however small it is, unless those
#' nearly cancel.
#'
#' @inheritParams component_importance
#' @param t One time, for a system over time. With repair the default is `Inf`,
#'   the long run.
#' @param p,q The components' reliabilities, or their failure probabilities: one
#'   scenario, as in [component_importance()].
#' @return A symmetric matrix, with 0 on its diagonal and the components' names.
#' @seealso [component_importance()] has the first derivatives.
#' @concept interaction
#' @concept Hessian
#' @examples
#' joint_importance(consecutive_system(5, 2), p = 0.9)
#' @export
joint_importance <- function(system, p, q, t) {
  check_result_size(n_components(structure_of(system))^2)
  moment <- read_independent_moment(system, p, q, t, "Joint importance")
  one <- moment$one
  steps <- list(max_steps = conseck_option("max_steps"))
  values <- if (anyNA(one$x)) NA_real_ else
    .Call(C_joint_importance, model_args(bdd_model(moment$system), one, steps))
  n <- length(one$labels)
  matrix(
    values %||% abort_node_limit(), n, n,
    dimnames = list(one$labels, one$labels)
  )
}
