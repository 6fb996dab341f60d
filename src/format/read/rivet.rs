//! RIVET's headers, in both styles, and its bifiltrations.

use super::blocks::{self, Layout};
use super::text::Text;
use super::token::{
    is_keyword, natural, not_a, quoted, reverse, take_coordinates, take_word, trim, without_comment, words,
};
use super::{Contents, choose_prime};
use crate::error::{Result, ensure, error};
use crate::homology::{Cells, Complex, Detail, MAX_DIMENSION, sort_simplex};

/// Flags that steer RIVET's output, or apply only to point clouds, and leave the module alone.
const HARMLESS: [&str; 15] = [
    "--maxdist",
    "--function",
    "--bifil",
    "--verbosity",
    "-v",
    "--format",
    "-f",
    "--numthreads",
    "--binary",
    "--minpres",
    "--betti",
    "-b",
    "--bounds",
    "--koszul",
    "-k",
];

#[derive(Default)]
struct Header {
    datatype: Vec<u8>,
    labels: [String; 2],
    reversed: u32,
    degree: Option<usize>,
}

/// Whether this first line starts a RIVET file.
pub(super) fn recognises(line: &[u8]) -> bool {
    is_keyword(line, "firep") || is_keyword(line, "bifiltration") || is_flag(line)
}

fn is_flag(line: &[u8]) -> bool {
    let is_minus_infinity = line.get(..4).is_some_and(|start| start.eq_ignore_ascii_case(b"-inf"));
    matches!(line, [b'-', second, ..] if (*second == b'-' || second.is_ascii_alphabetic()) && !is_minus_infinity)
}

impl Header {
    /// Only the old style has a sign in front of a label. A word processor may have lengthened it.
    fn set_signed_label(&mut self, axis: usize, label: &[u8]) {
        let after = |sign: &str| label.strip_prefix(sign.as_bytes());
        let reversed = ["[-]", "[\u{2212}]", "[\u{2013}]"].into_iter().find_map(after);
        self.reversed |= u32::from(reversed.is_some()) << axis;
        self.set_label(axis, reversed.or(after("[+]")).unwrap_or(label));
    }

    fn set_label(&mut self, axis: usize, label: &[u8]) {
        let name = trim(label);
        // What is not UTF-8 is most likely Latin-1.
        self.labels[axis] = String::from_utf8(name.to_vec())
            .unwrap_or_else(|_| name.iter().map(|&byte| char::from(byte)).collect());
    }

    fn set_flag(&mut self, mut line: &[u8]) -> Result<()> {
        let flag = take_word(&mut line);
        let value = trim(without_comment(line));
        match String::from_utf8_lossy(flag).to_lowercase().as_str() {
            "--datatype" => self.datatype = value.to_vec(),
            "--xlabel" => self.set_label(0, line),
            "--ylabel" => self.set_label(1, line),
            "--xreverse" => self.reversed |= 1,
            "--yreverse" => self.reversed |= 2,
            "--homology" | "-h" => {
                self.degree = Some(natural(value).ok_or_else(|| not_a("a degree", value))?)
            }
            "--xbins" | "-x" | "--ybins" | "-y" => ensure!(
                natural(value) == Some(0),
                Parse,
                "{} would round the grades into bins, which changes the module and is not supported: remove the line",
                quoted(flag)
            ),
            other => ensure!(HARMLESS.contains(&other), Parse, "{} is not a flag of RIVET", quoted(flag)),
        }
        Ok(())
    }

    fn read(text: &mut Text) -> Result<Self> {
        let mut header = Self::default();
        while text.peek()?.is_some_and(|(line, _)| is_flag(line)) {
            let (line, number) = text.take("a flag")?;
            header.set_flag(&line).map_err(|e| e.at(format_args!("line {number}")))?;
        }
        let is_old = |line: &[u8]| is_keyword(line, "firep") || is_keyword(line, "bifiltration");
        if text.peek()?.is_some_and(|(line, _)| is_old(line)) {
            header.datatype = text.take("the keyword")?.0;
            for axis in 0..2 {
                let (label, number) = text.take("an axis label")?;
                let content = without_comment(&label);
                let is_data = content.contains(&b';') || words(content).count() > 2;
                let is_numeric = content.iter().all(|byte| b"0123456789 \t.+-eE;".contains(byte));
                ensure!(
                    !(is_data && is_numeric),
                    Parse,
                    "line {number}: expected an axis label, found {}",
                    quoted(&label)
                );
                header.set_signed_label(axis, &label);
            }
        }
        Ok(header)
    }
}

/// With a `degree`, or with the file's own if it `is_one_module`, the other cells are not kept.
pub(super) fn read(text: &mut Text, degree: Option<usize>, is_one_module: bool) -> Result<Contents> {
    let header = Header::read(text)?;
    let name = |axis: usize| match (&header.labels[axis], header.reversed >> axis & 1) {
        (label, 1) if !label.is_empty() => format!("−({label})"),
        (label, _) => label.clone(),
    };
    let labels = vec![name(0), name(1)];
    if is_keyword(&header.datatype, "firep") {
        return blocks::read(
            text,
            Layout { parameters: 2, reversed: header.reversed, is_firep: true, labels },
            degree,
        );
    }
    ensure!(
        !header.datatype.is_empty(),
        Parse,
        "the flags do not include \"--datatype firep\" or \"--datatype bifiltration\""
    );
    ensure!(
        is_keyword(&header.datatype, "bifiltration"),
        Parse,
        "the datatype {} is not supported: only firep and bifiltration are",
        quoted(&header.datatype)
    );
    let chosen = degree.or(header.degree).unwrap_or(0);
    let mut complex = read_simplices(text, degree.or(is_one_module.then_some(chosen)))?;
    complex.levels.iter_mut().for_each(|cells| reverse(&mut cells.grades, 2, header.reversed));
    Ok(Contents { complex: Complex { labels, ..complex }, degree: Some(chosen) })
}

fn read_simplices(text: &mut Text, degree: Option<usize>) -> Result<Complex> {
    ensure!(text.peek()?.is_some(), Parse, "the file ends where the first simplex should be");
    let mut complex = Complex { is_simplicial: true, ..Complex::new(2, choose_prime(text)?.0)? };
    let mut held = text.watch.hold(0)?;
    text.take_lines(usize::MAX, Some(&parse_simplex), |parsed| {
        complex.levels.resize_with(complex.levels.len().max(parsed.len()), Cells::default);
        for (dimension, (all, cells)) in complex.levels.iter_mut().zip(parsed).enumerate() {
            match degree.is_none_or(|degree| degree.abs_diff(dimension) <= 1) {
                true => all.absorb(cells),
                false => *all = Cells::counted(all.count + cells.count, Detail::Skipped),
            }
        }
        held.set(complex.levels.iter().map(Cells::bytes).sum())
    })?;
    held.keep();
    Ok(complex)
}

/// Parses `vertices ; x y x y ...`.
fn parse_simplex(line: &[u8], number: u64, levels: &mut Vec<Cells>) -> Result<()> {
    let line = without_comment(line);
    let at = memchr::memchr(b';', line)
        .ok_or_else(|| error!(Parse, "expected vertices, \";\" and grades, found {}", quoted(line)))?;
    let dimension = words(&line[..at]).count().wrapping_sub(1);
    ensure!(dimension <= MAX_DIMENSION, Parse, "a simplex needs from 1 to {} vertices", MAX_DIMENSION + 1);
    levels.resize_with(levels.len().max(dimension + 1), Cells::default);
    let cells = &mut levels[dimension];
    for word in words(&line[..at]) {
        cells.vertices.push(
            natural(word)
                .and_then(|n| n.try_into().ok())
                .ok_or_else(|| not_a("a vertex number below 2^32", word))?,
        );
    }
    sort_simplex(&mut cells.vertices[cells.count * (dimension + 1)..])?;
    let count = take_coordinates(&mut &line[at + 1..], usize::MAX, &mut cells.grades)?;
    ensure!(count > 0 && count % 2 == 0, Parse, "{count} coordinates, where each grade has 2");
    cells.note_line(number);
    cells.close_cell(count / 2);
    Ok(())
}
