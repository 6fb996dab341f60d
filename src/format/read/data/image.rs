//! PNG, TIFF and JPEG. Samples are taken as they are stored, without gamma, profile or rotation.

use std::fmt::Display;
use std::io::Cursor;

use tiff::ColorType;
use tiff::decoder::DecodingResult;
use tiff::tags::Tag;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::Binary;
use super::npy::exactly;
use crate::control::{Datatype, Lease, Recipe, Watch};
use crate::error::{Error, Result, ensure, error};
use crate::filtration::{Filtration, Table, count_pixels};

/// No codec here packs more samples than this into a byte.
const DENSEST: usize = 1 << 15;

pub(super) struct Image<'a> {
    shape: Vec<usize>,
    /// A row for each pixel, which is empty until it has been decoded.
    pixels: Table,
    has_alpha: bool,
    _held: Lease<'a>,
}

fn damaged(cause: impl Display) -> Error {
    error!(Parse, "the image cannot be decoded: {}", cause.to_string().trim().replace(char::is_control, " "))
}

impl<'a> Image<'a> {
    /// Makes room for what a header announces, if the limits and the size of the file allow it.
    fn announced(
        shape: &[usize],
        channels: usize,
        has_alpha: bool,
        file: &[u8],
        watch: &Watch<'a>,
    ) -> Result<Self> {
        let count = count_pixels(shape)?;
        let samples = count.saturating_mul(channels);
        ensure!(
            samples / DENSEST <= file.len(),
            Parse,
            "the image announces {count} pixels, which {} bytes cannot hold",
            file.len()
        );
        let _held = watch.hold(samples.saturating_mul(2 * size_of::<f64>()))?;
        Ok(Self { shape: shape.to_vec(), pixels: Table::new(count, channels, vec![]), has_alpha, _held })
    }

    /// Transparency is no parameter unless it is chosen.
    pub(super) fn filtration(self, recipe: &Recipe, watch: &Watch) -> Result<Filtration> {
        ensure!(
            recipe.datatype.is_none_or(|kind| kind == Datatype::Image),
            Argument,
            "the file is an image, which the datatype denies"
        );
        ensure!(
            self.pixels.values.len() == self.pixels.height * self.pixels.width,
            Parse,
            "the image has not the size that it announces"
        );
        let colours = || Some((0..self.pixels.width - usize::from(self.has_alpha)).collect());
        let recipe = Recipe { channels: recipe.channels.clone().or_else(colours), ..recipe.clone() };
        Filtration::of_image(&self.shape, self.pixels, &recipe, watch)
    }
}

pub(super) fn decode<'a>(format: Binary, file: &[u8], watch: &Watch<'a>) -> Result<Image<'a>> {
    match format {
        Binary::Png => png(file, watch),
        Binary::Jpeg => jpeg(file, watch),
        _ => tiff(file, watch),
    }
}

fn png<'a>(file: &[u8], watch: &Watch<'a>) -> Result<Image<'a>> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    let shape = [header.height as usize, header.width as usize];
    Image::announced(&shape, 1, false, file, watch)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (colours, depth) = reader.output_color_type();
    let mut image = Image::announced(&shape, colours.samples(), colours.samples() % 2 == 0, file, watch)?;
    let mut bytes = vec![0; reader.output_buffer_size().ok_or_else(|| damaged("it is too large"))?];
    let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
    let samples =
        bytes[..frame.buffer_size()].chunks_exact(if depth == png::BitDepth::Sixteen { 2 } else { 1 });
    image.pixels.values =
        samples.map(|sample| sample.iter().fold(0.0, |sum, &byte| 256.0 * sum + f64::from(byte))).collect();
    Ok(image)
}

fn jpeg<'a>(file: &[u8], watch: &Watch<'a>) -> Result<Image<'a>> {
    // Unless it is strict, the decoder fills in what a truncated file lacks.
    let options =
        DecoderOptions::default().set_strict_mode(true).set_max_width(1 << 16).set_max_height(1 << 16);
    let mut decoder = zune_jpeg::JpegDecoder::new_with_options(Cursor::new(file), options);
    decoder.decode_headers().map_err(damaged)?;
    ensure!(
        memchr::memmem::rfind(file, b"\xff\xd9").is_some(),
        Parse,
        "the image cannot be decoded: its end is missing"
    );
    let header = decoder.info().ok_or_else(|| damaged("it has no header"))?;
    let colours = if header.components == 1 { ColorSpace::Luma } else { ColorSpace::RGB };
    decoder.set_options(options.jpeg_set_out_colorspace(colours));
    let shape = [header.height.into(), header.width.into()];
    let mut image = Image::announced(&shape, colours.num_components(), false, file, watch)?;
    image.pixels.values = decoder.decode().map_err(damaged)?.into_iter().map(f64::from).collect();
    Ok(image)
}

/// Several pages are the slices of a volume. Thumbnails are passed over.
fn tiff<'a>(file: &[u8], watch: &Watch<'a>) -> Result<Image<'a>> {
    let mut limits = tiff::decoder::Limits::default();
    limits.decoding_buffer_size = file.len().saturating_mul(DENSEST).min(1 << 31);
    let mut decoder = tiff::decoder::Decoder::new(Cursor::new(file)).map_err(damaged)?.with_limits(limits);
    let (mut pages, mut layout) = (vec![], None);
    for page in 0.. {
        let subfile: Option<u32> = decoder.find_tag_unsigned(Tag::NewSubfileType).map_err(damaged)?;
        if page == 0 || subfile.is_none_or(|flags| flags & 1 == 0) {
            let own = (decoder.dimensions().map_err(damaged)?, decoder.colortype().map_err(damaged)?);
            ensure!(
                *layout.get_or_insert(own) == own,
                Parse,
                "page {} differs from the first in size or colours",
                page + 1
            );
            pages.push(page);
        }
        watch.poll()?;
        if !decoder.more_images() {
            break;
        }
        decoder.next_image().map_err(damaged)?;
    }
    let ((width, height), colours) = layout.expect("the first page counts");
    let is_plain = !matches!(colours, ColorType::Palette(_) | ColorType::YCbCr(_) | ColorType::Lab(_));
    ensure!(
        is_plain && [8, 16, 32, 64].contains(&colours.bit_depth()),
        Parse,
        "the image has the colours {colours:?}: save it as grey or RGB, with 8 bits or more"
    );
    let (shape, channels) = ([pages.len(), height as usize, width as usize], colours.num_samples().into());
    let has_alpha = matches!(colours, ColorType::GrayA(_) | ColorType::RGBA(_) | ColorType::CMYKA(_));
    let mut image =
        Image::announced(&shape[usize::from(pages.len() == 1)..], channels, has_alpha, file, watch)?;
    for page in pages {
        decoder.seek_to_image(page).map_err(damaged)?;
        let mut stored = DecodingResult::U8(vec![]);
        let planes = decoder.read_image_to_buffer(&mut stored).map_err(damaged)?.planes.max(1);
        let samples = numbers(stored)?;
        let plane = samples.len() / planes;
        image.pixels.values.extend((0..plane * planes).map(|n| samples[n % planes * plane + n / planes]));
        watch.poll()?;
    }
    Ok(image)
}

fn numbers(samples: DecodingResult) -> Result<Vec<f64>> {
    fn widen<T: Into<f64>>(samples: Vec<T>) -> Result<Vec<f64>> {
        Ok(samples.into_iter().map(T::into).collect())
    }
    match samples {
        DecodingResult::U8(samples) => widen(samples),
        DecodingResult::U16(samples) => widen(samples),
        DecodingResult::U32(samples) => widen(samples),
        DecodingResult::I8(samples) => widen(samples),
        DecodingResult::I16(samples) => widen(samples),
        DecodingResult::I32(samples) => widen(samples),
        DecodingResult::F16(samples) => widen(samples),
        DecodingResult::F32(samples) => widen(samples),
        DecodingResult::F64(samples) => Ok(samples),
        DecodingResult::U64(samples) => samples.into_iter().map(|sample| exactly(sample.into())).collect(),
        DecodingResult::I64(samples) => samples.into_iter().map(|sample| exactly(sample.into())).collect(),
    }
}
