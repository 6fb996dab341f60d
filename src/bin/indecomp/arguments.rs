//! The command line.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use indecomp::{Algorithm, Format, Options, Plot};
use lexopt::prelude::*;

use crate::choice::Choice;
use crate::tables::Places;

pub(crate) const HELP: &str = include_str!("help.txt");
const COMMANDS: &str = "decompose, present, betti, blockcode, barcode, plot, view, hom or isomorphic";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Command {
    #[default]
    Decompose,
    Present,
    Betti,
    Blockcode,
    Barcode,
    Plot,
    View,
    Hom,
    Isomorphic,
}

pub(crate) enum Request {
    Help,
    Version,
    Run(Box<Arguments>),
}

#[derive(Default)]
pub(crate) struct Arguments {
    pub(crate) command: Command,
    pub(crate) inputs: Vec<PathBuf>,
    pub(crate) output: Option<PathBuf>,
    pub(crate) options: Options,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) plot: Plot,
    pub(crate) basis: bool,
    pub(crate) verify: bool,
    pub(crate) group: bool,
    pub(crate) json: bool,
    pub(crate) table: bool,
    pub(crate) choice: Choice,
    pub(crate) maps: bool,
    pub(crate) whole: bool,
    pub(crate) without_data: bool,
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

/// A list, in which FROM:TO:COUNT stands for evenly spaced values.
fn grid(text: &str) -> Option<Vec<f64>> {
    let values = |item: &str| match item.split(':').collect::<Vec<_>>()[..] {
        [value] => Some(vec![number(value)?]),
        [from, to, count] => {
            let (from, to) = (number::<f64>(from)?, number::<f64>(to)?);
            let last = number::<u32>(count).filter(|count| (2..=1 << 24).contains(count))? - 1;
            // Dividing last keeps 0:1:11 on the doubles that 0.1, 0.2 and 0.3 stand for.
            let between = |n: u32| from + (to - from) * f64::from(n) / f64::from(last);
            (to - from).is_finite().then(|| (0..last).map(between).chain([to]).collect())
        }
        _ => None,
    };
    Some(text.split(',').map(values).collect::<Option<Vec<_>>>()?.concat())
}

fn corners(text: &str) -> Option<Vec<f64>> {
    let (low, high) = text.split_once(':')?;
    let (low, high): (Vec<f64>, Vec<f64>) = (list(low)?, list(high)?);
    (low.len() == high.len()).then(|| [low, high].concat())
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
        let values = |parser| value(parser, flag, "a list such as 0.5,2 or a range FROM:TO:COUNT", grid);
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
            ("xgrid" | "ygrid", _) => self.coarse_grids[usize::from(flag == "ygrid")] = Some(values(parser)?),
            ("degree" | "homology", _) => {
                self.options = options.degree(value(parser, flag, "a whole number", number)?)
            }
            ("prime", _) => self.options = options.prime(value(parser, flag, "a prime below 2^31", number)?),
            ("field", _) => self.options = options.field(value(parser, flag, "a power of a prime", number)?),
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
            ("json", Command::Decompose | Command::Betti | Command::Hom | Command::Isomorphic) => {
                self.json = true
            }
            ("basis", Command::Decompose | Command::Present) => self.basis = true,
            ("verify", Command::Decompose | Command::Isomorphic) => self.verify = true,
            ("group", Command::Decompose) => self.group = true,
            ("algorithm", Command::Decompose) => {
                let named = |name: &str| {
                    [("fast", Algorithm::Fast), ("paper", Algorithm::Paper)].into_iter().find(|a| a.0 == name)
                };
                self.options = options.algorithm(value(parser, flag, "fast or paper", named)?.1);
            }
            ("maps", Command::Betti) => self.maps = true,
            ("table", Command::Decompose) => self.table = true,
            ("whole", Command::Betti | Command::Blockcode | Command::Plot) => self.whole = true,
            ("at", Command::Blockcode) => self.places.points.push(numbers(parser)?),
            ("grid", Command::Blockcode) => self.places.grid.push(values(parser)?),
            ("base", Command::Barcode) => self.base = Some(numbers(parser)?),
            ("direction", Command::Barcode) => self.direction = Some(numbers(parser)?),
            ("top", Command::Decompose | Command::Plot | Command::View) => {
                let count = value(parser, flag, "a whole number", number)?;
                (self.choice.top, self.plot) = (Some(count), plot.top(count));
            }
            ("min-prominence", Command::Decompose | Command::Plot | Command::View) => {
                self.choice.least =
                    Some(value(parser, flag, "a number", |text| number(text).filter(|x: &f64| !x.is_nan()))?)
            }
            ("box", Command::Decompose | Command::Plot | Command::View) => {
                let corners = value(parser, flag, "two corners such as 0,0:1,0.5", corners)?;
                (self.plot, self.choice.corners) = (plot.within(&corners), Some(corners));
            }
            ("summands", Command::Plot | Command::View) => {
                self.plot = plot.summands(&value(parser, flag, "a list such as 0,3,7", list)?);
                self.choice.is_listed = true;
            }
            ("no-data", Command::View) => self.without_data = true,
            ("slice", Command::Plot | Command::View) => self.plot = plot.slice(&numbers(parser)?),
            ("axes", Command::Plot | Command::View) => {
                let pair =
                    |text: &str| <[usize; 2]>::try_from(list(text)?).ok().filter(|axes| !axes.contains(&0));
                let [across, up] = value(parser, flag, "two parameters such as 1,3", pair)?;
                self.plot = plot.axes(across - 1, up - 1);
            }
            _ => return Err(format!("this command has no option --{flag}").into()),
        }
        Ok(())
    }

    /// Refuses flags that contradict each other.
    fn check(&self) -> Result<(), &'static str> {
        let Self { choice, table, json, basis, group, whole, .. } = self;
        let faults = [
            (*table && (*json || *basis || *group), "a table cannot be had with JSON, --basis or --group"),
            (choice.is_listed && choice.least.is_some(), "give --summands or --min-prominence, not both"),
            (
                *whole && (choice.is_listed || choice.selects()),
                "with --whole there are no summands to choose",
            ),
            (
                self.command == Command::Decompose && choice.corners.is_some() && !table && !choice.selects(),
                "--box needs --table, --top or --min-prominence",
            ),
        ];
        faults.into_iter().find(|fault| fault.0).map_or(Ok(()), |fault| Err(fault.1))
    }

    /// Lets the output's name choose JSON or a table, and refuses one that stands for a format which is not written.
    fn match_output(&mut self) -> indecomp::Result<()> {
        let Some(path) = &self.output else {
            // A selection is listed with the summands' own numbers, which a summary of it would not have.
            let is_chosen = self.choice.selects() || self.choice.corners.is_some();
            self.table |=
                self.command == Command::Decompose && is_chosen && !(self.json || self.basis || self.group);
            return Ok(());
        };
        let is_named =
            |name: &str| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(name));
        self.json |= is_named("json");
        self.table |= self.command == Command::Decompose && (is_named("csv") || is_named("tsv"));
        let format = match self.command {
            Command::Decompose | Command::Betti | Command::Hom | Command::Isomorphic
                if self.json || self.maps =>
            {
                Format::Json
            }
            Command::Decompose if self.table => Format::Table,
            Command::Decompose | Command::Present => Format::Scc,
            Command::Betti | Command::Hom | Command::Isomorphic => Format::Summary,
            Command::Blockcode | Command::Barcode => Format::Table,
            Command::Plot => Format::Svg,
            Command::View => Format::Html,
        };
        format.check_name(path)
    }
}

pub(crate) fn parse() -> Result<Request, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let command = match parser.next()?.ok_or_else(|| format!("name a command: {COMMANDS}"))? {
        Short('h') | Long("help") => return Ok(Request::Help),
        Short('V') | Long("version") => return Ok(Request::Version),
        Value(name) => match name.string()?.as_str() {
            "decompose" => Command::Decompose,
            "present" => Command::Present,
            "betti" => Command::Betti,
            "blockcode" => Command::Blockcode,
            "barcode" => Command::Barcode,
            "plot" => Command::Plot,
            "view" => Command::View,
            "hom" => Command::Hom,
            "isomorphic" => Command::Isomorphic,
            "help" => return Ok(Request::Help),
            other => {
                return Err(format!("{other:?} is not a command: use {COMMANDS}").into());
            }
        },
        other => return Err(other.unexpected()),
    };
    let mut arguments = Arguments { command, ..Arguments::default() };
    let files = if matches!(command, Command::Hom | Command::Isomorphic) { 2 } else { 1 };
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Request::Help),
            Short('o') => arguments.set("output", &mut parser)?,
            Short('H') => arguments.set("degree", &mut parser)?,
            Short('x') => arguments.set("xbins", &mut parser)?,
            Short('y') => arguments.set("ybins", &mut parser)?,
            Long(flag) => arguments.set(&String::from(flag), &mut parser)?,
            Value(path) if arguments.inputs.len() < files => arguments.inputs.push(path.into()),
            other => return Err(other.unexpected()),
        }
    }
    if arguments.inputs.len() < files {
        let wanted = if files == 1 { "the input FILE" } else { "the two inputs A and B" };
        return Err(format!("name {wanted}, or - for standard input").into());
    }
    if arguments.inputs == ["-", "-"].map(PathBuf::from) {
        return Err("only one of A and B can be standard input".into());
    }
    if command == Command::Plot && arguments.output.is_none() {
        return Err("plot needs -o OUT.svg".into());
    }
    if command == Command::View && arguments.output.is_none() {
        return Err("view needs -o OUT.html".into());
    }
    if command == Command::Blockcode && arguments.places.points.is_empty() == arguments.places.grid.is_empty()
    {
        return Err("blockcode needs either --at or --grid".into());
    }
    arguments.match_output().map_err(|e| e.to_string())?;
    arguments.check()?;
    Ok(Request::Run(Box::new(arguments)))
}
