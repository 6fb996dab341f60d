//! Reading. A format is recognised by its content.

mod blocks;
mod encoding;
mod rivet;
mod text;
mod token;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use blocks::Layout;
use text::Text;
use token::{is_keyword, natural, not_a, quoted, trim, without_comment};

use crate::algebra::check_prime;
use crate::control::{Options, Watch, supervise};
use crate::error::{Result, ensure, error};
use crate::homology::Complex;
use crate::presentation::{Presentation, check_ring};

/// A complex, and the degree that the caller or else the file means.
struct Contents {
    complex: Complex,
    degree: Option<usize>,
}

impl Contents {
    fn into_module(self, watch: &Watch) -> Result<Presentation> {
        let degree = self.degree.ok_or_else(|| {
            let sizes: Vec<String> = self.complex.levels.iter().rev().map(|cells| cells.count.to_string()).collect();
            error!(
                Parse,
                "the file is a complex or a resolution with blocks of sizes {}, and does not say which homology it means: \
                 give --degree (the option \"degree\") from 0 to {}, where 0 is the module that a resolution resolves",
                sizes.join(" "),
                sizes.len() - 1
            )
        })?;
        self.complex.into_module(degree, watch)
    }
}

/// The prime from the caller or the comments so far, and whether either gave one.
fn choose_prime(text: &mut Text) -> Result<(u32, bool)> {
    let given = text.watch.options().prime;
    if let (Some(given), Some(named)) = (given, text.prime) {
        ensure!(
            given == named,
            Argument,
            "the file names the prime {named}, but the prime {given} was asked for"
        );
    }
    text.is_prime_named |= given.is_some();
    let prime = *text.prime.get_or_insert(given.unwrap_or(2));
    Ok((prime, text.is_prime_named))
}

/// Reads one scc2020 complex, from its keyword on.
fn read_scc(text: &mut Text, degree: Option<usize>) -> Result<Contents> {
    let (line, number) = text.take("the keyword scc2020")?;
    ensure!(is_keyword(&line, "scc2020"), Parse, "line {number}: expected scc2020, found {}", quoted(&line));
    let (line, number) = text.take("the number of parameters")?;
    let word = trim(without_comment(&line));
    let parameters = natural(word.strip_suffix(b"Z").or(word.strip_suffix(b"z")).unwrap_or(word))
        .ok_or_else(|| {
            error!(Parse, "line {number}: expected the number of parameters, found {}", quoted(word))
        })?;
    check_ring(parameters, 2).map_err(|e| error!(Parse, "line {number}: {e}"))?;
    blocks::read(text, Layout { parameters, reversed: 0, is_firep: false, labels: vec![] }, degree)
}

/// Adds the next scc2020 module of the file to `sum`.
fn add_next(text: &mut Text, sum: &mut Presentation) -> Result<()> {
    let number = text.peek()?.map_or(0, |(_, number)| number);
    let next = read_scc(text, text.watch.options().degree)?.into_module(text.watch)?;
    if sum.generators.is_empty() {
        *sum = Presentation::zero(next.parameters, next.prime);
    }
    ensure!(
        next.generators.is_empty() || next.parameters == sum.parameters,
        Parse,
        "line {number}: this module has {} parameters, and the earlier ones have {}",
        next.parameters,
        sum.parameters
    );
    if next.generators.is_empty() { Ok(()) } else { sum.add_summand(&next) }
}

fn read_summands(text: &mut Text) -> Result<Presentation> {
    text.take("the keyword")?;
    let (line, number) = text.take("the number of summands")?;
    let count = natural(trim(without_comment(&line)))
        .ok_or_else(|| not_a("a number of summands", &line).at(format_args!("line {number}")))?;
    text.peek()?;
    let mut sum = Presentation::zero(2, 2);
    for n in 0..count {
        let next =
            text.peek()?.ok_or_else(|| error!(Parse, "the file ends after {n} of its {count} summands"))?;
        if !is_keyword(next.0, "scc2020") {
            text.take("the kind of a summand")?;
        }
        add_next(text, &mut sum)?;
    }
    if count == 0 {
        sum = Presentation::new(2, choose_prime(text)?.0)?;
    }
    Ok(sum)
}

/// Why a first line may not be one that is known.
fn likely_cause(line: &[u8]) -> &'static str {
    let mut parts = line.split(|byte| b"\"',;".contains(byte));
    let is_known = |part: &[u8]| is_keyword(part, "scc2020") || is_sum(part) || rivet::recognises(part);
    match line[0] {
        _ if line.contains(&0) || line.starts_with(b"\x89") => "the file is not text",
        _ if parts.any(is_known) => "remove the quotes and separators that a spreadsheet adds",
        _ if is_keyword(line, "x-grades") => "RIVET's input is read, not its output",
        b'{' => "JSON is written, not read",
        b'0'..=b'9' | b'-' => "the header is missing, or these are points and not a filtration",
        _ => "a title needs a # in front",
    }
}

fn is_sum(line: &[u8]) -> bool {
    is_keyword(line, "scc2020sum") || is_keyword(line, "sccsum")
}

/// What a file holds: one complex, or the direct sum of several modules.
enum Found {
    One(Contents),
    Sum(Presentation),
}

fn read_any(source: &mut dyn Read, size: usize, is_one_module: bool, watch: &Watch) -> Result<Found> {
    watch.options().prime.map(check_prime).transpose()?;
    watch.phase("reading", size)?;
    let (mut text, degree) = (Text::new(source, size, watch)?, watch.options().degree);
    let (first, number) = text.peek()?.ok_or_else(|| error!(Parse, "the file is empty"))?;
    let found = if is_keyword(first, "scc2020") {
        let contents = read_scc(&mut text, degree)?;
        let has_next = |text: &mut Text| {
            text.peek().map(|next| next.is_some_and(|(line, _)| is_keyword(line, "scc2020")))
        };
        if has_next(&mut text)? {
            let mut sum = contents.into_module(watch)?;
            while has_next(&mut text)? {
                add_next(&mut text, &mut sum)?;
            }
            Found::Sum(sum)
        } else {
            Found::One(contents)
        }
    } else if is_sum(first) {
        Found::Sum(read_summands(&mut text)?)
    } else if rivet::recognises(first) {
        Found::One(rivet::read(&mut text, degree, is_one_module)?)
    } else {
        let fault = error!(
            Parse,
            "line {number}: expected scc2020, scc2020sum, firep, bifiltration or a RIVET flag, found {}",
            quoted(first)
        );
        return Err(fault.hint(likely_cause(first)));
    };
    if let Some((line, number)) = text.peek()? {
        return Err(error!(
            Parse,
            "line {number}: {} comes after all the lines that the header announces",
            quoted(line)
        ));
    }
    Ok(found)
}

fn from_file<T>(path: &Path, read: impl FnOnce(&mut dyn Read, usize) -> Result<T>) -> Result<T> {
    let opened = File::open(path).map_err(|cause| error!(Io, "cannot open: {cause}"));
    let result = opened.and_then(|mut file| {
        let size = file.metadata().map_or(0, |metadata| metadata.len() as usize);
        read(&mut file, size)
    });
    result.map_err(|e| e.at(path.display()))
}

impl Presentation {
    /// Reads the module that a file means: scc2020, scc2020sum, firep or a RIVET bifiltration.
    ///
    /// A presentation keeps the file's numbering. A complex gives its homology in
    /// [`Options::degree`], or in the degree that the format implies.
    pub fn read(mut source: impl Read, options: &Options) -> Result<Self> {
        Self::read_sized(&mut source, 0, options)
    }

    /// Like [`read`](Self::read), from a file. Errors name the path.
    pub fn read_file(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        from_file(path.as_ref(), |file, size| Self::read_sized(file, size, options))
    }

    fn read_sized(source: &mut dyn Read, size: usize, options: &Options) -> Result<Self> {
        supervise(options, |watch| match read_any(source, size, true, watch)? {
            Found::One(contents) => contents.into_module(watch),
            Found::Sum(module) => Ok(module),
        })
    }
}

impl Complex {
    /// Reads any format that [`Presentation::read`] does, as a complex that can serve several degrees.
    /// With [`Options::degree`] it keeps only the cells which that degree needs.
    pub fn read(mut source: impl Read, options: &Options) -> Result<Self> {
        Self::read_sized(&mut source, 0, options)
    }

    /// Like [`read`](Self::read), from a file. Errors name the path.
    pub fn read_file(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        from_file(path.as_ref(), |file, size| Self::read_sized(file, size, options))
    }

    fn read_sized(source: &mut dyn Read, size: usize, options: &Options) -> Result<Self> {
        supervise(options, |watch| match read_any(source, size, false, watch)? {
            Found::One(contents) => Ok(contents.complex),
            Found::Sum(module) => Ok(Self::of_module(module)),
        })
    }
}
