source("support/cases.R")

same(kite$cell_counts, c(4, 5, 1))
same(kite$simplices[[2]], kite_edges)
loops <- indecomposables(kite, degree = 1, cycles = TRUE, verify = TRUE)
same(betti(loops), list(list(pairs(0, 1, 1, 0), pairs(1, 1, 3, 3)), list(pairs(2, 1))))

# Each column is a cycle. The first summand is the filled triangle, and the second reaches vertex 4.
for (cycles in list(loops[[1]]$cycles, loops[[2]]$cycles, homology(kite, 1, cycles = TRUE)$cycles)) {
  stopifnot(ncol(cycles) > 0, as.matrix(kite_boundaries[[1]] %*% cycles) %% 3 == 0)
}
same(as.matrix(loops[[1]]$cycles) != 0, matrix(1:5 <= 3, 5, 2))
stopifnot(loops[[2]]$cycles[4:5, 1] != 0)

for (boundaries in list(kite_boundaries, lapply(kite_boundaries, Matrix::Matrix, sparse = TRUE))) {
  chains <- chain_complex(boundaries, kite_grades, prime = 3)
  stopifnot(is.null(chains$simplices), identical(indecomposables(chains, 1, cycles = TRUE), loops))
}
same(betti(indecomposables(homology(kite, 1))), betti(loops))
same(length(indecomposables(kite, degree = 2)), 0)

segment <- simplicial_complex(list(c(9, 0), 0, 9), c(2, 0, 1))
same(barcode(indecomposables(segment, 0)), data.frame(birth = c(1, 0), death = c(2, Inf), summand = 1:2))
same(homology(chain_complex(list(), list(c(0, 1))), 0)$generator_grades, rbind(0, 1))
same(betti(homology(read_complex(paper_path), 0)), betti(paper))
