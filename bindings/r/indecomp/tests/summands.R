source("support/cases.R")

summands <- indecomposables(read_module(paper_path))
stopifnot(is.list(summands), length(summands) == 2, attr(summands, "total"), is.null(summands[[1]]$generator_basis))
same(summands[[1]]$kind, "interval")
same(summands[[1]]$generator_grades, pairs(0, 1, 1, 0))
same(summands[[1]]$matrix, rbind(1, 1))
same(summands[[2]]$relation_grades, pairs(1, 2, 2, 1))
same(summands[[2]]$upper_corners, pairs(2, 2))
same(summary(summands)$rectangle, c(FALSE, TRUE))
stopifnot(identical(indecomposables(paper, threads = 1, verify = TRUE), summands))
same(betti(indecomposables(paper, algorithm = "paper")), betti(summands))

# Every kind of matrix means the same, the symmetric ones that store half their entries included.
sparse <- Matrix::Matrix(paper_matrix, sparse = TRUE)
stopifnot(methods::is(sparse, "symmetricMatrix"))
forms <- list(
  paper_matrix == 1, matrix(as.integer(-3 * paper_matrix), 3), sparse, sparse != 0,
  methods::as(sparse, "nMatrix"), methods::as(sparse, "TsparseMatrix"), Matrix::Matrix(paper_matrix, sparse = FALSE)
)
for (form in forms) stopifnot(identical(presentation(form, as.data.frame(paper_generators), paper_relations), paper))
same(presentation(Matrix::Diagonal(2), 1:2, 3:4)$matrix, diag(2))
same(presentation(rbind(-1, 2^40), c(0.1, -Inf), 1 / 3, prime = 2^31 - 1)$matrix, rbind(2^31 - 2, 2^9))
same(presentation(matrix(0, 2, 0), c(0.1, -Inf), NULL)$generator_grades, rbind(0.1, -Inf))
same(minimise(presentation(rbind(1, 1), 0:1, 1))$generator_grades, matrix(0))

# The change of basis turns the input into the summands.
module <- presentation(paper_matrix * c(1, -1, 1, 2, 0, -2, 0, 1, -1), paper_generators, paper_relations, prime = 5)
based <- indecomposables(module, basis = TRUE)
for (summand in based) {
  same(as.matrix(module$matrix %*% summand$relation_basis) %% 5, as.matrix(summand$generator_basis %*% summand$matrix) %% 5)
}
basis <- do.call(cbind, lapply(based, function(summand) as.matrix(summand$generator_basis)))
stopifnot(round(det(basis)) %% 5 != 0)

# Results are plain data.
same(betti(unserialize(serialize(summands, NULL))), betti(summands))
same(betti(rev(summands)), rev(betti(summands)))
stopifnot(identical(parallel::mclapply(list(paper, paper), indecomposables, mc.cores = 2)[[2]], summands))

zero <- indecomposables(presentation(matrix(0, 0, 0), matrix(0, 0, 3), NULL))
stopifnot(length(zero) == 0, length(betti(zero)) == 0, nrow(barcode(zero)) == 0, is_interval_decomposable(zero))
same(dim(blockcode(zero, c(1, 2, 3))), c(0, 1))
