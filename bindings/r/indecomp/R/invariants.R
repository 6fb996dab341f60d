resolution <- function(x, ...) {
  .Call(C_resolve, list(x = expect_class(x, c("presentation", "decomposition"))), limits(...))
}

betti <- function(x, ...) {
  resolved <- resolution(x, ...)
  if (inherits(x, "indecomp_decomposition")) lapply(resolved, `[[`, "grades") else resolved$grades
}

# The library varies the last index fastest, and R the first.
column_major <- function(values, shape) aperm(array(values, rev(shape)))

dimensions <- function(x, points = NULL, grid = NULL, ...) {
  arguments <- list(x = expect_class(x, "presentation"), points = as_grades(points), grid = grid)
  values <- .Call(C_dimensions, arguments, limits(...))
  if (is.null(grid)) values else column_major(values, lengths(grid, use.names = FALSE))
}

blockcode <- function(x, points = NULL, grid = NULL, ...) {
  points <- as_grades(points)
  arguments <- list(x = expect_class(x, "decomposition"), points = points, grid = grid)
  values <- .Call(C_dimensions, arguments, limits(...))
  shape <- if (is.null(grid)) length(points) / attr(x, "parameters") else lengths(grid, use.names = FALSE)
  column_major(values, c(length(x), shape))
}

barcode <- function(x, base = rep(0, attr(x, "parameters")), direction = rep(1, attr(x, "parameters")), ...) {
  arguments <- list(x = expect_class(x, "decomposition"), base = base, direction = direction)
  bars <- .Call(C_barcode, arguments, limits(...))
  data.frame(birth = bars[, 1L], death = bars[, 2L], summand = as.integer(bars[, 3L]))
}

prominence <- function(x, box = NULL, ...) {
  .Call(C_prominence, list(x = expect_class(x, "decomposition"), box = box_of(x, box)), limits(...))
}

# A selection keeps the range of the whole, so that its prominence stays the same.
box_of <- function(x, box) if (is.null(box)) attr(x, "range", exact = TRUE) else as_grades(box)

is_interval_decomposable <- function(x) .Call(C_interval_decomposable, list(x = x), list())

is_block_decomposable <- function(x, origin = NULL) {
  .Call(C_block_decomposable, list(x = x, origin = origin), list())
}
