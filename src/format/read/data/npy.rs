//! NumPy's `.npy`: a header that is a Python dictionary, and then the raw numbers.

use super::array::Array;
use crate::control::Watch;
use crate::error::{Result, ensure, error};

/// What follows a key of the header.
fn after<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    Some(header.split_once(key)?.1.split_once(':')?.1.trim_start())
}

/// The type, the order and the shape that the header gives, and the bytes after it.
fn split(bytes: &[u8]) -> Option<(&str, bool, Vec<usize>, &[u8])> {
    let (length, rest) = bytes.get(8..)?.split_at_checked(if bytes[6] == 1 { 2 } else { 4 })?;
    let (header, data) =
        rest.split_at_checked(length.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte)))?;
    let header = std::str::from_utf8(header).ok()?;
    let described = after(header, "descr")?;
    let kind = described
        .strip_prefix(['\'', '"'])
        .and_then(|rest| rest.split(['\'', '"']).next())
        .unwrap_or("records");
    let extents = after(header, "shape")?.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    let shape =
        extents.filter(|extent| !extent.is_empty()).map(|extent| extent.trim_end_matches('L').parse().ok());
    Some((kind, after(header, "fortran_order")?.starts_with("True"), shape.collect::<Option<_>>()?, data))
}

fn half_precision(bits: u64) -> f64 {
    let fraction = (bits & 0x3ff) as f64;
    let magnitude = match bits >> 10 & 31 {
        0 => fraction * 2f64.powi(-24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => (1024.0 + fraction) * 2f64.powi(exponent as i32 - 25),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

/// A whole number as a grade, which must keep it apart from all others.
pub(super) fn exactly(value: i128) -> Result<f64> {
    ensure!(
        value as f64 as i128 == value,
        Parse,
        "the integer {value} is too large to be held exactly: subtract an offset"
    );
    Ok(value as f64)
}

pub(super) fn decode(bytes: &[u8], watch: &Watch) -> Result<Array> {
    let (kind, is_transposed, shape, data) =
        split(bytes).ok_or_else(|| error!(Parse, "the header of the .npy file is damaged"))?;
    let (is_big_endian, letter, size) = match *kind.as_bytes() {
        [order, letter @ b'f', size @ (b'2' | b'4' | b'8')]
        | [order, letter @ (b'i' | b'u' | b'b'), size @ (b'1' | b'2' | b'4' | b'8')] => {
            (order == b'>', letter, usize::from(size - b'0'))
        }
        _ => {
            return Err(error!(
                Parse,
                "the array holds {kind:?}, not real numbers: save it with astype(float)"
            ));
        }
    };
    let count = shape.iter().fold(1, |count: usize, &extent| count.saturating_mul(extent));
    ensure!(
        count.checked_mul(size) == Some(data.len()) && shape.iter().all(|&extent| extent <= bytes.len()),
        Parse,
        "the header announces the shape {shape:?}, but {} bytes follow it",
        data.len()
    );
    let _held = watch.hold(count * size_of::<f64>())?;
    let mut values = Vec::with_capacity(count);
    for position in 0..count {
        let stored = match is_transposed {
            true => {
                shape
                    .iter()
                    .rfold((0, position), |(stored, rest), extent| {
                        (stored * extent + rest % extent, rest / extent)
                    })
                    .0
            }
            false => position,
        };
        let (item, append) =
            (data[stored * size..][..size].iter(), |bits: u64, &byte: &u8| bits << 8 | u64::from(byte));
        let (bits, spare) =
            (if is_big_endian { item.fold(0, append) } else { item.rfold(0, append) }, 64 - 8 * size);
        values.push(match (letter, size) {
            (b'f', 2) => half_precision(bits),
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => f64::from_bits(bits),
            (b'i', _) => exactly(((bits << spare) as i64 >> spare).into())?,
            _ => exactly(bits.into())?,
        });
        watch.tick(4)?;
    }
    Ok(Array { shape, values })
}
