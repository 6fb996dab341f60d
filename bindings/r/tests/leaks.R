# Calls that succeed and calls that fail leave the heap as it was. The argument is heap.c, compiled.
source("support/cases.R")
dyn.load(commandArgs(TRUE))

heap <- function() {
  # R hands back its empty pages over several collections.
  for (i in 1:5) gc()
  .C("heap_in_use", bytes = 0)$bytes
}

summands <- indecomposables(paper)
points <- from_points(square, "dtm:2", labels = c("a", ""))
misnamed <- replace(points, "labels", "a")
rounds <- function(count) {
  for (i in seq_len(count)) {
    indecomposables(kite, degree = 1, basis = TRUE, cycles = TRUE)
    resolution(summands)
    minimise(paper)
    indecomposables(points, degree = 1, cycles = TRUE)
    fails(homology(misnamed, 1), "argument")
    fails(presentation(paper$matrix, paper_generators + NaN, paper_relations), "argument")
    fails(barcode(summands, base = 0), "argument")
  }
}

# R's own heap can take a while to settle, but a leak grows in every window. The smallest allocation
# takes 32 bytes, so one lost in each round would come to 320,000.
rounds(2000)
for (window in 1:3) {
  before <- heap()
  rounds(10000)
  growth <- heap() - before
  cat("The heap grew by", growth, "bytes in 10,000 rounds of 7 calls.\n")
  if (growth < 100000) break
}
stopifnot(growth < 100000)
