//! The file formats of `docs/formats.md`.

mod read;
mod write;

pub use write::{Plot, write_file};
