source("support/cases.R")
summands <- indecomposables(paper)

fails(presentation(paper_matrix, replace(paper_generators, 2, NaN), paper_relations), "argument", "generator 2")
fails(presentation(matrix(1), NA_integer_, 1), "argument", "generator 1")
fails(presentation(paper_matrix, paper_generators, replace(paper_relations, 3, 0)), "argument", "relation 3")
fails(presentation(paper_matrix[, -1], paper_generators, paper_relations), "argument", "3 by 2")
fails(presentation(paper_matrix, paper_generators, 1:3), "argument", "2 parameters")
fails(presentation(matrix(1), "0", 1), "argument", "numeric")
for (entry in list(0.5, NA, Inf, 2^60)) fails(presentation(matrix(entry), 0, 1), "argument", "whole numbers")
fails(presentation(list(1), 0, 1), "argument", "matrix")
for (prime in list(4, -2, 2.5, NA, "2", NULL, 2:3)) fails(presentation(matrix(1), 0, 1, prime), "argument")

fails(homology(simplicial_complex(list(1, 1:2), 0:1), 0), "argument", "missing")
fails(simplicial_complex(list(1.5), 0), "argument", "whole numbers")
fails(simplicial_complex(list(1, 2), 0), "argument", "grades")
fails(simplicial_complex(list(1), 0:1), "argument", "grades")
fails(chain_complex(rev(kite_boundaries), kite_grades), "argument", "boundaries[[1]]")
fails(indecomposables(kite), "argument", "degree")
fails(indecomposables(paper, cycles = TRUE), "argument", "complex")

fails(indecomposables(paper, time_limit = 0), "time_limit")
fails(indecomposables(paper, memory_limit = 1), "memory")
fails(indecomposables(paper, threads = -1), "argument", "threads")
fails(indecomposables(paper, colour = 1), "argument", "time_limit")
fails(indecomposables(paper, algorithm = "slow"), "argument", "paper")
fails(indecomposables(paper, basis = NA), "argument", "basis")
fails(indecomposables(paper_path), "argument", "presentation")

path <- tempfile()
for (read in list(read_module, read_complex)) fails(read(path), "io", basename(path))
fails(write_module(paper, file.path(path, "below")), "io")
writeLines(c("scc2020", "2", "1 1 0", "%s"), path)
for (read in list(read_module, read_complex)) fails(read(path), "parse", "line")
fails(write_module(summands, path, "svg", which = 3), "argument", "summand 3")
fails(write_module(summands, path, "svg", which = 0), "argument", "from 1")
fails(write_module(paper, path, "json"), "argument", "scc")

fails(summands[3], "argument", "out of bounds")
fails(dimensions(paper), "argument", "points")
fails(blockcode(summands, grid = list(1)), "argument", "grid")
fails(barcode(summands, 0), "argument", "base")

# Objects that were edited are checked again.
edited <- summands
edited[[1]]$generator_grades <- pairs(0, 0)
fails(betti(edited), "argument", "2 by 1")
edited[[1]] <- "summand"
fails(betti(edited), "argument", "item 1")
edited <- paper
edited$matrix@i[1] <- 99L
fails(indecomposables(edited), "argument", "100")
edited$matrix@p <- 0L
fails(indecomposables(edited), "argument", "valid")

stopifnot(identical(indecomposables(paper), summands))
