# The numbers of the assignment paper, the repair paper and the teaching notes,
# recomputed.

assignment_table <- function(values) {
  table <- read_extdata("printed_assignment.csv")
  if (values == "printed") {
    return(table)
  }
  for (rows in split(seq_len(nrow(table)), table$mu)) {
    best <- optimize_assignment(consecutive_system(10, 2), table$p[rows])
    # Of the two mirror images, the paper's ends with the worst.
    order <- if (best$order[1L] == 1L) rev(best$order) else best$order
    table$position[rows] <- order(order)
    table$reliability[rows] <- best$reliability
  }
  table
}

assignment_values <- function() {
  example <- read_printed("printed_example.csv")
  system <- consecutive_system(4, 2)
  p <- example$p[1:4]
  data.frame(
    table = "assignment-example", n = 4, k = 2, example,
    computed = c(
      component_importance(system, p)$birnbaum,
      optimize_assignment(system, p)$reliability
    ),
    cause = c(
      rep("The value belongs to the components in ascending order", 4L),
      "The arrangement is not the best"
    )
  )
}

repair_table <- function(values) {
  table <- read_extdata("printed_repair.csv")
  for (model in if (values == "computed") c("lumped", "exact")) {
    table[[model]] <- mapply(function(failure, repair) {
      quietly(mttf(
        repairable_system(consecutive_system(4, 2), failure, repair, 1, model)
      ))
    }, table$failure_rate, table$repair_rate)
  }
  table
}

repair_values <- function() {
  table <- repair_table("computed")
  data.frame(
    table = "repair-1", n = 4, k = 2,
    column = paste0(
      "MTTF, lambda = ", table$failure_rate, ", mu = ", table$repair_rate
    ),
    printed = read_printed("printed_repair.csv")$printed,
    computed = table$lumped,
    cause = "Equation (4) does not follow from the paper's own rate matrix"
  )
}

guide_values <- function() {
  rows <- read_printed("printed_guide.csv")
  in_parallel <- function(n, mean, t, ...) {
    life <- system_life(parallel_system(1:n), exponential_life(1 / mean), ...)
    reliability(life, t)
  }
  bridge <- path_system(list(c(1, 4), c(2, 3), c(1, 5, 3), c(2, 5, 4)))
  data.frame(
    table = paste0("guide-", rows$example), rows[-1L],
    computed = c(
      in_parallel(2, 1e4, 1000, beta_factor(0.05)),
      reliability(k_of_n_system(2, 1:4), 0.95),
      reliability(k_of_n_system(2, 1:3), 0.99),
      length(minimal_cuts(bridge)), in_parallel(3, 1000, 2000)
    )
  )
}
