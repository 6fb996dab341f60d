# The package writes the same summands as the program, whose path is the argument.
source("support/cases.R")

agrees <- function(summands, ...) {
  ours <- tempfile()
  write_module(summands, ours)
  theirs <- system2(commandArgs(TRUE), shQuote(c("decompose", ..., "-o", "-")), stdout = TRUE)
  stopifnot(length(summands) == 2, identical(readLines(ours), theirs))
}

agrees(indecomposables(paper), paper_path)

path <- tempfile()
writeLines(c(
  "--datatype bifiltration", "1 ; 0 0", "2 ; 0 0", "3 ; 0 0", "4 ; 1 0",
  "1 2 ; 0 0", "2 3 ; 0 0", "1 3 ; 0 1 1 0", "2 4 ; 1 1", "3 4 ; 2 0", "1 2 3 ; 3 3"
), path)
for (summands in list(
  indecomposables(kite, degree = 1),
  indecomposables(read_complex(path, prime = 3), degree = 1),
  indecomposables(read_module(path, degree = 1, prime = 3))
)) {
  agrees(summands, path, "--degree", 1, "--prime", 3)
}
same(read_module(path, 1, 3, cycles = TRUE)$cycles, as.matrix(homology(kite, 1, cycles = TRUE)$cycles))
