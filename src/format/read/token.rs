//! Words and numbers.

use crate::error::{Error, Result, ensure, error};

#[inline]
pub(super) fn is_space(byte: u8) -> bool {
    byte == b' ' || (b'\t'..=b'\r').contains(&byte)
}

#[inline]
pub(super) fn trim_start(mut text: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = text
        && is_space(*first)
    {
        text = rest;
    }
    text
}

pub(super) fn trim(text: &[u8]) -> &[u8] {
    trim_start(&text[..text.iter().rposition(|&byte| !is_space(byte)).map_or(0, |last| last + 1)])
}

#[inline]
pub(super) fn without_comment(line: &[u8]) -> &[u8] {
    &line[..memchr::memchr(b'#', line).unwrap_or(line.len())]
}

pub(super) fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| is_space(byte)).filter(|word| !word.is_empty())
}

/// Whether a line is just this keyword, in any letter case.
pub(super) fn is_keyword(line: &[u8], keyword: &str) -> bool {
    trim(without_comment(line)).eq_ignore_ascii_case(keyword.as_bytes())
}

/// Text from the file as a name. What is not UTF-8 is most likely Latin-1.
pub(super) fn as_name(text: &[u8]) -> String {
    let name = trim(text);
    String::from_utf8(name.to_vec()).unwrap_or_else(|_| name.iter().map(|&byte| char::from(byte)).collect())
}

/// Text from the file, made short and printable for a message.
pub(super) fn quoted(text: &[u8]) -> String {
    let shown = String::from_utf8_lossy(&text[..text.len().min(40)]);
    format!("\"{}{}\"", shown.escape_debug(), if text.len() > 40 { "..." } else { "" })
}

/// The error for text that starts with a word that is not `what`.
#[cold]
pub(super) fn not_a(what: &str, text: &[u8]) -> Error {
    let word = words(text).next().unwrap_or_default();
    let fault = error!(Parse, "{} is not {what}", quoted(word));
    match word.iter().find(|byte| b",/\"".contains(byte) || !byte.is_ascii()) {
        Some(b',') => fault.hint("write a decimal point and no commas, and put spaces between numbers"),
        Some(b'/') => fault.hint("write fractions as decimals"),
        Some(b'"') => fault.hint("remove the quotes"),
        Some(_) => fault.hint("use plain ASCII digits and spaces, without thousands separators"),
        None => fault,
    }
}

/// A whole number in any spelling, such as `12`, `+12`, `12.0` or `1.2e1`.
pub(super) fn integer(word: &[u8]) -> Option<i64> {
    let exact = std::str::from_utf8(word).ok()?.parse().ok();
    // Beyond 2^53 a float would round it. Nor may rounding make a long decimal whole.
    let digits =
        word.iter().take_while(|byte| !matches!(byte, b'e' | b'E')).filter(|byte| byte.is_ascii_digit());
    let significant = digits.enumerate().filter(|(_, digit)| **digit != b'0').last().map_or(0, |(n, _)| n);
    let rounded = || {
        fast_float2::parse(word).ok().filter(|x: &f64| x.fract() == 0.0 && x.abs() < 1e15 && significant < 15)
    };
    exact.or_else(|| rounded().map(|x| x as i64))
}

pub(super) fn natural(word: &[u8]) -> Option<usize> {
    integer(word)?.try_into().ok()
}

/// Takes an index off the front of `text`. It ends at a space or a colon.
#[inline]
pub(super) fn take_index(text: &mut &[u8]) -> Option<u32> {
    let (mut value, mut length) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = text.get(length).filter(|_| length < 9) {
        (value, length) = (10 * value + u32::from(digit - b'0'), length + 1);
    }
    let is_end = |&byte: &u8| is_space(byte) || byte == b':';
    if length == 0 || !text.get(length).is_none_or(is_end) {
        length = text.iter().position(is_end).unwrap_or(text.len());
        value = natural(&text[..length])?.try_into().ok()?;
    }
    *text = &text[length..];
    Some(value)
}

/// Takes the word at the front of `text`, which may be empty.
#[inline]
pub(super) fn take_word<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let word;
    (word, *text) = text.split_at(text.iter().position(|&byte| is_space(byte)).unwrap_or(text.len()));
    word
}

/// Moves up to `most` numbers from the front of `text` to `grades`, and returns how many.
#[inline]
pub(super) fn take_coordinates(text: &mut &[u8], most: usize, grades: &mut Vec<f64>) -> Result<usize> {
    for count in 0..most {
        *text = trim_start(text);
        if text.is_empty() {
            return Ok(count);
        }
        let parsed = fast_float2::parse_partial::<f64, _>(*text).ok();
        let Some((value, length)) =
            parsed.filter(|&(x, length)| !x.is_nan() && text.get(length).is_none_or(|&b| is_space(b)))
        else {
            return Err(not_a("a number", text));
        };
        ensure!(
            value.is_finite() || !text[length - 1].is_ascii_digit() && text[length - 1] != b'.',
            Parse,
            "{} is too large for a double",
            quoted(&text[..length])
        );
        // Adding zero turns -0 into 0.
        grades.push(value + 0.0);
        *text = &text[length..];
    }
    Ok(most)
}
