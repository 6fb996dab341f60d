//! The file formats of `docs/formats.md`.

mod read;
mod write;

pub use write::{Format, Plot, write_file};
