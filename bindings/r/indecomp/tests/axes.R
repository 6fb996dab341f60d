source("support/cases.R")
labels_of <- function(x) homology(x, 0)$labels

same(labels_of(from_points(square, data.frame(age = 1:4, mass = 4:1))), c("age", "mass", "distance"))
same(labels_of(from_points(square, list(gap = "knndensity", 1:4))), c("gap", "function", "distance"))
same(labels_of(from_points(data.frame(square, age = 1:4), "column:3", labels = c(NA, "r"))), c("age", "r"))
same(labels_of(from_points(square, NULL, "degree")), c("degree", "distance"))
same(labels_of(from_graph(sides, cbind(age = 1:4), data.frame(cost = 1:4))), c("age", "cost"))
colour <- array(1:12, c(2, 2, 3), list(NULL, NULL, c("red", "green", "blue")))
same(labels_of(from_image(colour, 2, c("blue", "red"))), c("blue", "red"))
same(labels_of(read_complex(paper_path, labels = c("a", "b"))), c("a", "b"))
same(read_module(paper_path, labels = c("a", ""))$labels, c("a", ""))
fails(from_points(square, 1:4, labels = "age"), "argument", "2 parameters")

name <- "h\u00f6he"
path <- tempfile()
saveRDS(from_points(square, 1:4, prime = 3, reverse = 1, labels = c(name, "")), path)
saveRDS(indecomposables(readRDS(path), 0), path)
summands <- readRDS(path)[2:1]
expect_labels <- function(x) same(x[c("labels", "negated")], list(c(name, "distance"), c(TRUE, FALSE)))
for (x in list(attributes(summands[0]), summands[[1]], minimise(summands[[1]]), coarsen(summands[[1]], 2))) {
  expect_labels(x)
}
for (x in list(summands, summands[[1]])) {
  write_module(x, path)
  expect_labels(read_module(path))
  stopifnot(any(grepl("^Axes: -[(]h.*he[)], distance$", capture.output(x))))
}
grDevices::pdf(path, compress = FALSE, useKerning = FALSE)
plot(summands)
invisible(grDevices::dev.off())
stopifnot(any(grepl("(distance)", readLines(path, warn = FALSE), fixed = TRUE, useBytes = TRUE)))
fails(minimise(replace(paper, "negated", TRUE)), "argument", "negated")

# The bars [0, 1), [2, 7) and [3, 8).
module <- presentation(diag(3), c(0, 2, 3), c(1, 7, 8))
same(betti(coarsen(module, bins = 2)), list(rbind(4, 4), rbind(8, 8)))
same(betti(coarsen(module, grid = list(c(0.5, 2, 7)))), list(rbind(0.5, 2, 7), rbind(2, 7)))
same(coarsen(paper, grid = list(NULL, 5))$generator_grades, pairs(0, 5))
same(betti(coarsen(paper, c(0, 0))), betti(paper))
fails(coarsen(paper), "argument", "either")
fails(coarsen(paper, 1:3), "argument", "2 parameters")
fails(coarsen(paper, 1.5), "argument", "whole")
fails(coarsen(paper, grid = list(2:1, NULL)), "argument", "ascend")
