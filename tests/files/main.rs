//! Reading and writing the formats of `docs/formats.md`.

mod arrays;
mod common;
mod edge_lists;
mod encodings;
#[cfg(feature = "images")]
mod images;
mod json;
mod labels;
mod large;
mod refusals;
mod rivet;
mod samples;
mod scc;
mod svg;
mod tables;
mod writing;
