//! Reading and writing the formats of `docs/formats.md`.

mod common;
mod encodings;
mod json;
mod large;
mod refusals;
mod rivet;
mod samples;
mod scc;
mod svg;
mod writing;
