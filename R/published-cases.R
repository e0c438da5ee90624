# The assignment paper's and the repair paper's numbers, recomputed.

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
      mttf(
        repairable_system(consecutive_system(4, 2), failure, repair, 1, model)
      )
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
