source("support/cases.R")
summands <- indecomposables(paper)

square <- list(pairs(1, 1), pairs(1, 2, 2, 1), pairs(2, 2))
same(betti(summands), list(list(pairs(0, 1, 1, 0), pairs(1, 1)), square))
same(betti(summands[[2]]), square)
same(vapply(betti(paper), nrow, 0L), c(3, 3, 1))
maps <- resolution(summands)[[2]]$maps
same(maps[[1]], cbind(1, 1))
same(maps[[2]], rbind(1, 1))

# The axes differ in length, so that a transposed result cannot pass.
grid <- list(0:2, c(0, 1, 1.5, 2))
first <- outer(grid[[1]], grid[[2]], function(x, y) 0 + (x >= 1 | y >= 1))
second <- outer(grid[[1]], grid[[2]], function(x, y) 0 + (x == 1 & y >= 1 & y < 2))
same(dimensions(paper, grid = grid), first + second)
same(dimensions(paper, expand.grid(grid)), c(first + second))
same(dimensions(summands[[2]], c(1, 1)), 1)
same(blockcode(summands, grid = grid)[2, , ], second)
same(blockcode(summands, expand.grid(grid)), rbind(c(first), c(second)))

same(barcode(summands), data.frame(birth = 1, death = c(Inf, 2), summand = 1:2))
same(barcode(summands, c(0, 1), c(2, 0)), data.frame(birth = c(0, 0.5), death = c(Inf, 1), summand = 1:2))

stopifnot(is_interval_decomposable(summands), !is_block_decomposable(summands))
stopifnot(is_block_decomposable(summands[2]), !is_block_decomposable(summands[2], c(-Inf, -Inf)))

# Three lines in a plane do not split.
lines <- indecomposables(presentation(rbind(c(1, 0, 1), c(0, 1, 1)), pairs(0, 0, 0, 0), pairs(1, 3, 2, 2, 3, 1)))
stopifnot(length(lines) == 1, lines[[1]]$kind == "non-interval", !is_interval_decomposable(lines))
stopifnot(is.null(lines[[1]]$upper_corners))
