library(indecomp)

same <- function(actual, expected) {
  if (isS4(actual)) actual <- as.matrix(actual)
  verdict <- all.equal(actual, expected, tolerance = 0, check.attributes = FALSE)
  if (!isTRUE(verdict) || !identical(dim(actual), dim(expected))) {
    stop("expected ", deparse1(expected), ", not ", deparse1(actual))
  }
}

fails <- function(expression, kind, words = "") {
  condition <- tryCatch(expression, error = identity)
  stopifnot(inherits(condition, "indecomp_error"), inherits(condition, sprintf("indecomp_%s_error", kind)))
  if (!grepl(words, conditionMessage(condition), fixed = TRUE)) stop(condition)
}

pairs <- function(...) matrix(c(...), ncol = 2, byrow = TRUE)

# Dey and Xin's working example.
paper_path <- system.file("extdata", "working_example.scc", package = "indecomp")
paper_matrix <- rbind(c(1, 1, 0), c(1, 0, 1), c(0, 1, 1))
paper_generators <- pairs(0, 1, 1, 0, 1, 1)
paper_relations <- pairs(1, 1, 1, 2, 2, 1)
paper <- presentation(paper_matrix, paper_generators, paper_relations)

# Two triangles on a common edge. One closes at (0, 1) and at (1, 0), and is filled at (3, 3).
# The other closes at (2, 1) and stays open.
kite_edges <- pairs(1, 2, 2, 3, 1, 3, 2, 4, 3, 4)
kite_grades <- list(
  pairs(0, 0, 0, 0, 0, 0, 1, 0),
  list(c(0, 0), c(0, 0), pairs(0, 1, 1, 0), c(1, 1), c(2, 0)),
  pairs(3, 3)
)
kite_boundaries <- list(
  apply(kite_edges, 1, function(edge) (1:4 == edge[2]) - (1:4 == edge[1])),
  cbind(c(1, 1, -1, 0, 0))
)
kite <- simplicial_complex(
  list(cbind(1:4), kite_edges, 1:3), c(asplit(kite_grades[[1]], 1), kite_grades[[2]], kite_grades[3]),
  prime = 3
)

square <- pairs(0, 0, 1, 0, 1, 1, 0, 1)
sides <- pairs(1, 2, 1, 4, 2, 3, 3, 4)
