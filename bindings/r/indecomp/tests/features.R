source("support/cases.R")
grDevices::pdf(NULL)

set.seed(1)
blobs <- matrix(rnorm(240, sd = 0.3), 120) + rep(c(0, 4), each = 60)
data <- from_points(blobs, "dtm")
clusters <- features(data, degree = 0, top = 2)
labels <- feature_labels(clusters)
stopifnot(identical(labels, rep(labels[c(1, 61)], each = 60)), labels[1] != labels[61])
stopifnot(any(grepl("2 features", capture.output(print(clusters)))))
plot(clusters)
plot(clusters[1, ])

# A level finds their number, and says so where there are none.
real <- features(data, 0, alpha = 0.05, assign = TRUE)
stopifnot(identical(feature_labels(real), labels), all(real$p_value < 0.01))
stopifnot(any(grepl("p-value", capture.output(print(real)))))
stopifnot(startsWith(capture.output(features(data, 1, alpha = 0.01))[1], "None with p <= 0.01"))
stopifnot(nrow(features(data, 0, top = 5, min_lifetime = 1e6)) == 1L)

# A summand has the same lifetime alone as among the others.
loops <- indecomposables(from_points(cbind(blobs[, 1], runif(120)), blobs[, 2]), 1)
alone <- vapply(loops, function(summand) features(summand, top = 1)$lifetime, 0)
stopifnot(length(loops) > 3L, all.equal(alone, as.data.frame(loops)$lifetime))

# Summands keep their data, their scales and so their features.
summands <- indecomposables(data, 0, cycles = TRUE)
stopifnot(identical(feature_labels(features(summands, top = 2)), labels))
stopifnot(identical(attr(clusters, "scales"), attr(summands[2:3], "scales")))
stopifnot(all.equal(as.data.frame(summands[2:3])$lifetime, as.data.frame(summands)$lifetime[2:3]))
longest <- indecomposables(data, 0, top = 3, by = "lifetime")
stopifnot(all.equal(sort(as.data.frame(longest)$lifetime), rev(as.data.frame(summands, by = "lifetime", top = 3)$lifetime)))
stopifnot(identical(attr(features(data, 0, scales = c("linear", "log1p")), "scales"), c("linear", "log1p")))

# A pixel is its index, from 1.
image <- rbind(c(1, 1, 1, 9), c(1, 8, 1, 9), c(1, 1, 1, 9))
ring <- features(from_image(image), 1)
stopifnot(setequal(ring$cycle[[1]], which(image == 1)), identical(dim(ring$birth), c(1L, 1L)))
stopifnot(identical(ring$outline[[1]], c(1L, 2L, 3L, 6L, 9L, 8L, 7L, 4L)))
plot(ring)
stopifnot(identical(dim(feature_labels(features(from_image(image), 0))), dim(image)))

says <- function(words, call) stopifnot(grepl(words, tryCatch(call, indecomp_error = conditionMessage), fixed = TRUE))
says("need features of degree 0", feature_labels(ring))
says("`min_lifetime`", features(from_image(image), 1, alpha = 0.05))
says("axis 2 of 2 has no scale", features(paper, scales = "log"))
says("axis 2 of 2 cannot be eroded", erode(paper, c(1, -1)))
says("from_points", features(blobs, 0))
says("`data`", plot(features(paper)))
stopifnot(identical(capture.output(features(from_image(image), 2)), "No features: the module is zero"))

# They behave as a data frame.
six <- features(data, 0, top = 6)
stopifnot(identical(colnames(six$birth), c("dtm", "distance")))
path <- tempfile(fileext = ".csv")
for (table in list(six, ring, features(data, 1, top = 1))) {
  write.csv(table, path, row.names = FALSE)
  back <- read.csv(path, colClasses = c(members = "character", outline = "character"))
  stopifnot(all.equal(back$lifetime, table$lifetime, tolerance = 1e-14))
  stopifnot(identical(back$members[1], paste(table$members[[1]], collapse = " ")))
  stopifnot(identical(back$outline[1], paste(table$outline[[1]], collapse = " ")))
}
texts <- function(table) {
  grDevices::pdf(path, compress = FALSE, useKerning = FALSE)
  plot(table)
  grDevices::dev.off()
  paste(readLines(path, warn = FALSE), collapse = " ")
}
has <- function(text, words) grepl(words, text, fixed = TRUE, useBytes = TRUE)
stopifnot(has(texts(subset(six, lifetime >= lifetime[2])), "The 2 longest"))
stopifnot(has(texts(six[4:6, ]), "(3 features)"), has(texts(six[4:6, ]), "(6: lifetime"))
stopifnot(has(texts(rbind(six[1, ], six[2, ])), "The 2 longest"))
mixed <- rbind(six, features(from_points(blobs + 1, "dtm"), 0, top = 2))
stopifnot(nrow(mixed) == 8L, length(capture.output(mixed)) > 8L)
says("one set of data", plot(mixed))
says("there is no argument `thread`", features(data, 0, thread = 1))

stopifnot(identical(resolution, free_resolution), identical(isomorphic, are_isomorphic))
Sys.setenv("_R_CHECK_LIMIT_CORES_" = "TRUE")
stopifnot(vapply(list(NULL, 0, 1, 8), function(n) indecomp:::within_cores(list(threads = n))$threads, 0) == c(2, 2, 1, 2))
