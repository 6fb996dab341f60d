\name{features}
\alias{features}
\alias{feature_labels}
\alias{plot.indecomp_features}
\title{Which Loops or Clusters Are Real, and Where They Lie}
\description{
  A summand's \emph{lifetime} is its longest bar on any line of direction \eqn{(1, \ldots, 1)}, in the scales of the
  axes. A \emph{feature} is a bar of a summand on that line. Its \emph{p-value} is the chance that noise of the
  same size has any feature as long.
}
\usage{
features(x, degree = NULL, top = NULL, box = NULL, scales = NULL, ..., field = NULL,
         alpha = NULL, min_lifetime = NULL, assign = FALSE)
feature_labels(x)
\method{plot}{indecomp_features}(x, legend = TRUE, ...)
}
\arguments{
  \item{x}{a filtration, a complex, a presentation or a decomposition. For the other functions, its features.}
  \item{degree}{for a filtration or a complex, 0 for clusters and 1 for loops.}
  \item{top}{the most to list: by default 10, or all that pass \code{alpha} and \code{min_lifetime}. For clusters it is
    the number that you believe in.}
  \item{alpha}{a level such as 0.05. Only features with at most this p-value are listed. It needs points or distances,
    with built-in functions.}
  \item{min_lifetime}{only features that live at least this long are listed. It works for any input.}
  \item{assign}{in degree 0, whether the members take in every point.}
  \item{box}{the lower and the upper corner at which bars are cut, a row each. By default lines run on.}
  \item{scales}{\code{"linear"}, \code{"log"}, \code{"log:FLOOR"} or \code{"log1p"} for each axis, in place of its own.
    Lengths and densities are logarithmic by default.}
  \item{field}{the order of a field to work over.}
  \item{legend}{whether to draw one.}
  \item{\dots}{the limits of \code{\link{indecomposables}}, or for \code{plot} graphical parameters.}
}
\value{
  \code{features} gives a data frame from the longest down, whose attribute \code{scales} says which were used.
  \item{summand, lifetime}{the position of its summand, and its length.}
  \item{birth, death}{matrices with the grades at its ends, whose columns are named after the axes.}
  \item{cut}{whether it is still alive where its line ends, which then counts as its death.}
  \item{cycle, coefficients}{lists with a row of vertices for each cell of its cycle, and each cell's coefficient.
    They are empty for a module that has kept no cycles.}
  \item{members}{in degree 0, a list with its component just before it dies or meets another of the features.}
  \item{outline}{in degree 1, a list with the vertices of one short closed path round it, in order.}
  \item{p_value}{only with \code{alpha}.}

  \code{subset}, \code{rbind} and \code{write.csv} work as usual. Rows from different data can be bound, but not drawn.

  \code{feature_labels} gives for each point or pixel the first feature that it is a member of, or \code{NA}.
  \code{plot} draws loops as their outlines and members in colour, on the points or the image.
}
\examples{
set.seed(1)
angle <- runif(150, 0, 2 * pi)
points <- rbind(cbind(cos(angle), sin(angle)), matrix(runif(60, -1.5, 1.5), 30))
loops <- features(from_points(points, "dtm"), degree = 1, alpha = 0.05)
loops
plot(loops)

blobs <- matrix(rnorm(400, sd = 0.4), 200) + rep(c(0, 4), 200)
table(feature_labels(features(from_points(blobs, "dtm"), degree = 0, alpha = 0.05, assign = TRUE)))
}
