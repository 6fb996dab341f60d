//! The command line.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use indecomp::{Algorithm, Format, Options, Plot};
use lexopt::prelude::*;

use crate::tables::Places;

pub(crate) const HELP: &str = "\
Splits a multiparameter persistence module into its indecomposable summands.

Usage:
  indecomp decompose FILE [--basis] [--verify] [--json] [--algorithm paper] [-o OUT]
  indecomp present   FILE [--basis] [-o OUT]
  indecomp betti     FILE [--json] [--maps] [--whole] [-o OUT]
  indecomp blockcode FILE (--at X,Y,... | --grid V,W,...)... [--whole] [-o OUT]
  indecomp barcode   FILE [--base X,Y,...] [--direction X,Y,...] [-o OUT]
  indecomp plot      FILE [--top N | --summands I,J,...] [--axes A,B] [--slice V,...] -o OUT.svg

FILE holds data (a table of points or distances, .npy, an edge list, PNG, TIFF, JPEG), any input of
RIVET, or a complex or module in scc2020 or scc2020sum. It may be compressed with gzip, bzip2, xz
or zstd. - is standard input or output.

  indecomp plot cloud.csv --function dtm --degree 1 -o h1.svg

Commands:
  decompose            prints a summary, or with -o writes the summands as scc2020sum
  present              writes a minimal presentation as scc2020
  betti                prints the graded Betti numbers of the summands
  blockcode            prints the dimensions of the summands as a table
  barcode              prints the barcode along a line as a table
  plot                 draws the blockcode

For every command:
  -H, --degree Q       the homology degree; in scc2020 it counts blocks up from the last
  --prime P            the field's characteristic (default: the file's, else 2)
  --threads N          the most threads to use (default: one per core)
  --time-limit S       give up after S seconds
  --memory-limit SIZE  give up beyond SIZE bytes; K, M or G may follow
  -o, --output OUT     write to OUT, which a failed run leaves untouched; .json and .csv
                       choose those formats, and the extension of another is an error

For data:
  --function NAME      a function of the points, and an axis; may be repeated: dtm[:K],
                       knndensity[:K], balldensity[:R], gaussian[:S], eccentricity[:P],
                       column:NAME, column:N, or user for a RIVET file's own
  --bifil NAME         function (Rips; the default with a function), degree (Rips) or delaunay
  --maxdist R          the greatest scale
  --datatype NAME      points, points_fn, metric, metric_fn, image, graph, bifiltration or firep
  --channels I,J,...   an image's channels, numbered from 1 (default: all but transparency)
  --cliques            fill the cliques of a graph

For the axes of any input:
  --xreverse, --yreverse, --reverse A,B,...
                       the first, the second or these axes descend, and so are negated
  --xlabel TEXT, --ylabel TEXT
  --xbins K, --ybins K move the grades up to the ends of K equal bins
  --xgrid V,W,..., --ygrid V,W,...
                       move the grades up to these values; what lies beyond is dropped

For decompose:
  --basis              express the summands in the input's generators and relations; for a
                       complex or data also give each generator as a cycle (present does that too)
  --verify             check the result by independent linear algebra
  --json               write JSON (also for betti)
  --algorithm NAME     fast (default), or paper: Dey and Xin's as written, slow, and
                       not total on tied grades

For betti and blockcode:
  --whole              take the module as one summand, without decomposing it
  --maps               betti: write JSON, with the maps of the minimal free resolutions
  --at X,Y,...         blockcode: a grade; may be repeated
  --grid V,W,...       blockcode: ascending values; give it once for each parameter

For barcode:
  --base X,Y,...       the line is base + t * direction (default: zeros)
  --direction X,Y,...  not negative (default: ones)

For plot:
  --top N              the N most prominent summands (default: 6, or 40 bars)
  --summands I,J,...   these summands, numbered from 0 as decompose lists them
  --axes A,B           the parameters across and up, numbered from 1 (default: 1,2)
  --slice V,...        the values of the other parameters (default: their medians)

Exit status: 0 done, 1 bad input or a limit, 2 bad usage.
";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Command {
    #[default]
    Decompose,
    Present,
    Betti,
    Blockcode,
    Barcode,
    Plot,
}

pub(crate) enum Request {
    Help,
    Version,
    Run(Box<Arguments>),
}

#[derive(Default)]
pub(crate) struct Arguments {
    pub(crate) command: Command,
    pub(crate) input: PathBuf,
    pub(crate) output: Option<PathBuf>,
    pub(crate) options: Options,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) plot: Plot,
    pub(crate) basis: bool,
    pub(crate) verify: bool,
    pub(crate) json: bool,
    pub(crate) maps: bool,
    pub(crate) whole: bool,
    /// The values that the first two axes are coarsened to.
    pub(crate) coarse_grids: [Option<Vec<f64>>; 2],
    pub(crate) places: Places,
    pub(crate) base: Option<Vec<f64>>,
    pub(crate) direction: Option<Vec<f64>>,
}

/// Parses the value of `flag`, which should be `what`.
fn value<T>(
    parser: &mut lexopt::Parser,
    flag: &str,
    what: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<T, lexopt::Error> {
    let text = parser.value()?.string()?;
    parse(&text).ok_or_else(|| format!("--{flag} takes {what}, not {text:?}").into())
}

fn number<T: FromStr>(text: &str) -> Option<T> {
    text.trim().parse().ok()
}

fn list<T: FromStr>(text: &str) -> Option<Vec<T>> {
    text.split(',').map(number).collect()
}

fn size(text: &str) -> Option<usize> {
    let text = text.to_ascii_uppercase();
    let text = text.trim_end_matches('B');
    let unit = "KMG".chars().zip(1..).find_map(|(letter, power)| Some((text.strip_suffix(letter)?, power)));
    let (digits, power) = unit.unwrap_or((text, 0));
    number::<f64>(digits).filter(|&count| count > 0.0).map(|count| (count * 1024f64.powi(power)) as usize)
}

impl Arguments {
    fn set(&mut self, flag: &str, parser: &mut lexopt::Parser) -> Result<(), lexopt::Error> {
        let (options, plot) = (self.options.clone(), self.plot.clone());
        let numbers = |parser| value(parser, flag, "a list such as 0.5,2", list::<f64>);
        match (flag, self.command) {
            ("output", _) => self.output = Some(parser.value()?.into()),
            ("xreverse" | "yreverse" | "cliques", _) => {
                self.options = options.set(flag, "1").map_err(|e| e.to_string())?
            }
            (
                "datatype" | "bifil" | "function" | "maxdist" | "channels" | "reverse" | "xlabel" | "ylabel"
                | "xbins" | "ybins",
                _,
            ) => self.options = options.set(flag, &parser.value()?.string()?).map_err(|e| e.to_string())?,
            ("xgrid" | "ygrid", _) => {
                self.coarse_grids[usize::from(flag == "ygrid")] = Some(numbers(parser)?)
            }
            ("degree" | "homology", _) => {
                self.options = options.degree(value(parser, flag, "a whole number", number)?)
            }
            ("prime", _) => self.options = options.prime(value(parser, flag, "a prime below 2^31", number)?),
            ("threads", _) => self.options = options.threads(value(parser, flag, "a whole number", number)?),
            ("memory-limit", _) => {
                self.options = options.memory_limit(value(parser, flag, "a size such as 500M", size)?)
            }
            ("time-limit", _) => {
                let seconds = |text: &str| {
                    Duration::try_from_secs_f64(number(text)?).ok().filter(|limit| !limit.is_zero())
                };
                self.time_limit = Some(value(parser, flag, "a positive number of seconds", seconds)?);
            }
            ("json", Command::Decompose | Command::Betti) => self.json = true,
            ("basis", Command::Decompose | Command::Present) => self.basis = true,
            ("verify", Command::Decompose) => self.verify = true,
            ("algorithm", Command::Decompose) => {
                let named = |name: &str| {
                    [("fast", Algorithm::Fast), ("paper", Algorithm::Paper)].into_iter().find(|a| a.0 == name)
                };
                self.options = options.algorithm(value(parser, flag, "fast or paper", named)?.1);
            }
            ("maps", Command::Betti) => self.maps = true,
            ("whole", Command::Betti | Command::Blockcode) => self.whole = true,
            ("at", Command::Blockcode) => self.places.points.push(numbers(parser)?),
            ("grid", Command::Blockcode) => self.places.grid.push(numbers(parser)?),
            ("base", Command::Barcode) => self.base = Some(numbers(parser)?),
            ("direction", Command::Barcode) => self.direction = Some(numbers(parser)?),
            ("top", Command::Plot) => self.plot = plot.top(value(parser, flag, "a whole number", number)?),
            ("summands", Command::Plot) => {
                self.plot = plot.summands(&value(parser, flag, "a list such as 0,3,7", list)?)
            }
            ("slice", Command::Plot) => self.plot = plot.slice(&numbers(parser)?),
            ("axes", Command::Plot) => {
                let pair =
                    |text: &str| <[usize; 2]>::try_from(list(text)?).ok().filter(|axes| !axes.contains(&0));
                let [across, up] = value(parser, flag, "two parameters such as 1,3", pair)?;
                self.plot = plot.axes(across - 1, up - 1);
            }
            _ => return Err(format!("this command has no option --{flag}").into()),
        }
        Ok(())
    }

    /// Lets the output's name choose JSON, and refuses one that stands for a format which is not written.
    fn match_output(&mut self) -> indecomp::Result<()> {
        let Some(path) = &self.output else { return Ok(()) };
        self.json |= path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        let format = match self.command {
            Command::Decompose | Command::Betti if self.json || self.maps => Format::Json,
            Command::Decompose | Command::Present => Format::Scc,
            Command::Betti => Format::Summary,
            Command::Blockcode | Command::Barcode => Format::Table,
            Command::Plot => Format::Svg,
        };
        format.check_name(path)
    }
}

pub(crate) fn parse() -> Result<Request, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let command = match parser
        .next()?
        .ok_or("name a command: decompose, present, betti, blockcode, barcode or plot")?
    {
        Short('h') | Long("help") => return Ok(Request::Help),
        Short('V') | Long("version") => return Ok(Request::Version),
        Value(name) => match name.string()?.as_str() {
            "decompose" => Command::Decompose,
            "present" => Command::Present,
            "betti" => Command::Betti,
            "blockcode" => Command::Blockcode,
            "barcode" => Command::Barcode,
            "plot" => Command::Plot,
            "help" => return Ok(Request::Help),
            other => {
                return Err(format!(
                    "{other:?} is not a command: use decompose, present, betti, blockcode, barcode or plot"
                )
                .into());
            }
        },
        other => return Err(other.unexpected()),
    };
    let mut arguments = Arguments { command, ..Arguments::default() };
    let mut input = None;
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Request::Help),
            Short('o') => arguments.set("output", &mut parser)?,
            Short('H') => arguments.set("degree", &mut parser)?,
            Short('x') => arguments.set("xbins", &mut parser)?,
            Short('y') => arguments.set("ybins", &mut parser)?,
            Long(flag) => arguments.set(&String::from(flag), &mut parser)?,
            Value(path) if input.is_none() => input = Some(path),
            other => return Err(other.unexpected()),
        }
    }
    arguments.input = input.ok_or("name the input FILE, or - for standard input")?.into();
    if command == Command::Plot && arguments.output.is_none() {
        return Err("plot needs -o OUT.svg".into());
    }
    if command == Command::Blockcode && arguments.places.points.is_empty() == arguments.places.grid.is_empty()
    {
        return Err("blockcode needs either --at or --grid".into());
    }
    arguments.match_output().map_err(|e| e.to_string())?;
    Ok(Request::Run(Box::new(arguments)))
}
