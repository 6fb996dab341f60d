presentation <- function(matrix, generator_grades, relation_grades, prime = 2, field = NULL) {
  x <- list(
    matrix = matrix, generator_grades = as_grades(generator_grades),
    relation_grades = as_grades(relation_grades), prime = prime_unless(missing(prime), prime, field), field = field
  )
  # A vector has a grade in each item, unless the matrix has room for just one.
  if (is.vector(x$generator_grades, "numeric") && identical(nrow(matrix), 1L)) {
    x$generator_grades <- t(x$generator_grades)
  }
  .Call(C_present, list(x = x), list())
}

minimise <- function(x, ..., field = NULL) {
  .Call(C_present, list(x = expect_class(x, "presentation"), minimise = TRUE), c(limits(...), list(field = field)))
}

coarsen <- function(x, bins = NULL, grid = NULL, ...) {
  expect_class(x, "presentation")
  if (is.null(bins) == is.null(grid)) raise("give either `bins` or `grid`")
  if (length(bins) == 1L) bins <- rep(bins, NCOL(x$generator_grades))
  if (is.list(grid)) grid[lengths(grid) == 0L] <- list(numeric())
  .Call(C_coarsen, list(x = x, bins = bins, grid = grid), limits(...))
}
