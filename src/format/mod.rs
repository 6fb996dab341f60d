//! The file formats of `docs/formats.md`, and the pictures of `docs/pictures.md`.

mod picture;
mod read;
mod write;

pub use picture::Plot;
pub(crate) use picture::{Marked, Picture, Sampled, Shape};
pub use read::{Input, read_lines};
pub use write::{Format, write_file};
