//! Reading and writing the formats of `docs/formats.md`.

mod arrays;
mod cells;
mod common;
mod compressed;
mod edge_lists;
mod encodings;
mod fields;
mod foreign;
#[cfg(feature = "images")]
mod images;
mod json;
mod labels;
mod large;
mod layouts;
#[cfg(feature = "images")]
mod microscopy;
mod refusals;
mod rivet;
mod samples;
mod scc;
mod svg;
mod tables;
mod warnings;
mod writing;
