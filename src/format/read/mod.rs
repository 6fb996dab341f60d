//! Reading. A format is recognised by its content.

mod blocks;
mod data;
mod encoding;
mod rivet;
mod scc;
mod text;
mod token;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use data::Binary;
use text::Text;
use token::{is_keyword, quoted};

use crate::algebra::check_prime;
use crate::control::{Options, Recipe, Watch, supervise};
use crate::error::{Result, ensure, error};
use crate::filtration::Filtration;
use crate::homology::Complex;
use crate::presentation::{Bins, Label, Labels, Presentation};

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

/// Negates the `reversed` axes, a bit for each.
fn reverse(complex: &mut Complex, reversed: u32) {
    let parameters = complex.parameters;
    for axis in (0..parameters).filter(|axis| reversed >> axis & 1 == 1) {
        let grades = complex
            .levels
            .iter_mut()
            .flat_map(|cells| cells.grades.iter_mut().skip(axis).step_by(parameters));
        grades.for_each(|x| *x = 0.0 - *x);
        complex.labels.set(axis, Label::new("", true));
    }
}

/// Why a first line is not one that is known, unless the file may be a table.
fn likely_cause(line: &[u8]) -> Option<&'static str> {
    let is_known =
        |part: &[u8]| scc::recognises(part) || is_keyword(part, "firep") || is_keyword(part, "bifiltration");
    match line[0] {
        _ if line.contains(&0) || line.starts_with(b"\x89") => Some("the file is not text"),
        _ if line
            .split(|byte| b"\"',;".contains(byte))
            .find(|part| !part.is_empty())
            .is_some_and(|part| is_known(part) || part.starts_with(b"--")) =>
        {
            Some("remove the quotes and separators that a spreadsheet adds")
        }
        _ if is_keyword(line, "x-grades") => Some("RIVET's input is read, not its output"),
        b'{' => Some("JSON is written, not read"),
        _ => None,
    }
}

/// What a file holds: one complex, the direct sum of several modules, or data and the degree that is meant.
enum Found {
    One(Contents),
    Sum(Presentation),
    Data(Filtration, usize),
}

impl Found {
    /// Names and bins the axes of a complex or a module. The file's comments have named some.
    fn finish(&mut self, recipe: &Recipe, commented: &Labels, watch: &Watch) -> Result<()> {
        let (parameters, labels, mut grades) = match self {
            Self::One(Contents { complex, .. }) => (
                complex.parameters,
                &mut complex.labels,
                complex.levels.iter_mut().map(|cells| &mut cells.grades).collect(),
            ),
            Self::Sum(module) => {
                (module.parameters, &mut module.labels, vec![&mut module.generators, &mut module.relations])
            }
            Self::Data(..) => return Ok(()),
        };
        watch.options().recipe.allow_only(&[], "a complex or a module")?;
        recipe.check_axes(parameters)?;
        for (axis, label) in commented.first(parameters).enumerate() {
            labels.set(axis, Label::new(label.name(), label.is_negated() != labels.get(axis).is_negated()));
        }
        labels.rename(recipe);
        for axis in (0..parameters).filter(|&axis| recipe.bin_count(axis) > 0) {
            Bins::apply(recipe.bin_count(axis), &mut grades, parameters, axis);
        }
        watch.poll()
    }
}

fn read_text(text: &mut Text, is_one_module: bool) -> Result<(Found, Recipe)> {
    let recipe = &text.watch.options().recipe;
    let is_data = recipe.datatype.is_some() || data::says_how(recipe);
    let Some((first, number)) = text.peek()? else {
        ensure!(is_data, Parse, "the file is empty");
        return rivet::read(text, is_one_module);
    };
    if scc::recognises(first) {
        return Ok((scc::read(text)?, recipe.clone()));
    } else if rivet::recognises(first) {
        return rivet::read(text, is_one_module);
    }
    let unknown =
        error!(Parse, "line {number}: expected scc2020, a RIVET header or a table, found {}", quoted(first));
    if let Some(cause) = likely_cause(first) {
        return Err(unknown.hint(cause));
    }
    rivet::read(text, is_one_module)
}

fn read_any(source: &mut dyn Read, size: usize, is_one_module: bool, watch: &Watch) -> Result<Found> {
    watch.options().prime.map(check_prime).transpose()?;
    watch.phase("reading", size)?;
    let mut start = vec![];
    source.take(8).read_to_end(&mut start).map_err(encoding::failed)?;
    let source = &mut start.as_slice().chain(source);
    if let Some(format) = Binary::recognise(&start) {
        return Ok(Found::Data(format.read(source, watch)?, watch.options().degree.unwrap_or(0)));
    }
    let mut text = Text::new(source, size, watch)?;
    let (mut found, recipe) = read_text(&mut text, is_one_module)?;
    if let Some((line, number)) = text.peek()? {
        return Err(error!(
            Parse,
            "line {number}: {} comes after all the lines that the header announces",
            quoted(line)
        ));
    }
    found.finish(&recipe, &text.labels, watch).map(|()| found)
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
    /// Reads the module that a file means: scc2020, scc2020sum, any input of RIVET, or what
    /// [`Filtration::read`] does.
    ///
    /// A presentation keeps the file's numbering. A complex or data gives its homology in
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
            Found::Data(filtration, degree) => filtration.homology_in(degree, watch),
        })
    }
}

impl Complex {
    /// Reads scc2020, scc2020sum, firep or a RIVET bifiltration, as a complex that can serve several degrees.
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
            Found::Data(..) => Err(error!(
                Argument,
                "the file holds data, not cells: read it as a filtration or as a module"
            )),
        })
    }
}

impl Filtration {
    /// Reads points, distances, an image or a graph: a table, `.npy`, an edge list, RIVET's inputs, and
    /// with the feature `images` PNG, TIFF or JPEG. [`Options::set`] says how they are filtered.
    pub fn read(mut source: impl Read, options: &Options) -> Result<Self> {
        Self::read_sized(&mut source, 0, options)
    }

    /// Like [`read`](Self::read), from a file. Errors name the path.
    pub fn read_file(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        from_file(path.as_ref(), |file, size| Self::read_sized(file, size, options))
    }

    fn read_sized(source: &mut dyn Read, size: usize, options: &Options) -> Result<Self> {
        supervise(options, |watch| match read_any(source, size, false, watch)? {
            Found::Data(filtration, _) => Ok(filtration),
            _ => Err(error!(Argument, "the file holds cells, not data: read it as a complex or as a module")),
        })
    }
}
