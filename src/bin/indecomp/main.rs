//! The `indecomp` program.

mod advice;
mod arguments;
mod choice;
mod progress;
mod tables;

use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use arguments::{Arguments, Command, HELP, Request};
use indecomp::{Coarsening, Decomposition, Label, Options, Presentation, Resolution, Warning};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> ExitCode {
    reuse_freed_memory();
    let outcome = match arguments::parse() {
        Ok(Request::Help) => print(HELP.trim_end()),
        Ok(Request::Version) => print(concat!("indecomp ", env!("CARGO_PKG_VERSION"))),
        Ok(Request::Run(arguments)) => Run { arguments: &arguments, start: Instant::now() }.run(),
        Err(fault) => {
            let _ = writeln!(io::stderr(), "indecomp: {fault}\nTry 'indecomp --help'.");
            return ExitCode::from(2);
        }
    };
    progress::erase();
    let Err(fault) = outcome else { return ExitCode::SUCCESS };
    let message = fault.downcast_ref().map_or_else(|| fault.to_string(), advice::for_error);
    let _ = writeln!(io::stderr(), "indecomp: {message}");
    ExitCode::FAILURE
}

/// glibc gives back to the system every block larger than all that were freed before, and each phase would
/// pay for fresh pages. So a large one is freed first, untouched. The library leaves its host's allocator alone.
fn reuse_freed_memory() {
    let mut block = Vec::<u8>::new();
    let _ = block.try_reserve_exact(8 << 20);
    std::hint::black_box(&mut block);
}

/// Standard output, where a reader that has seen enough is no error.
struct StandardOutput;

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut out = io::stdout().lock();
        match out.write_all(bytes).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(cause),
            _ => Ok(bytes.len()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn print(text: impl Display) -> Outcome {
    Ok(StandardOutput.write_all(format!("{text}\n").as_bytes())?)
}

fn remark(text: &str) {
    progress::erase();
    let _ = writeln!(io::stderr(), "{text}");
}

fn warn(warnings: &[Warning]) {
    warnings
        .iter()
        .for_each(|warning| remark(&format!("indecomp: warning: {}", advice::for_warning(warning))));
}

struct Run<'a> {
    arguments: &'a Arguments,
    start: Instant,
}

impl Run<'_> {
    /// The options for the next call, with the time that is left.
    fn quiet_options(&self) -> Options {
        let options = self.arguments.options.clone();
        match self.arguments.time_limit {
            Some(limit) => options.time_limit(limit.saturating_sub(self.start.elapsed())),
            None => options,
        }
    }

    fn options(&self) -> Options {
        progress::attach(self.quiet_options(), self.start)
    }

    fn file(&self) -> Option<&Path> {
        self.arguments.output.as_deref().filter(|path| *path != Path::new("-"))
    }

    fn write(&self, write: impl FnOnce(&mut dyn Write, &Options) -> indecomp::Result<()>) -> Outcome {
        progress::erase();
        match self.file() {
            Some(path) => indecomp::write_file(path, |out| write(out, &self.options()))?,
            None => write(&mut StandardOutput, &self.quiet_options())?,
        }
        Ok(())
    }

    fn read(&self, input: &Path) -> indecomp::Result<Presentation> {
        let Arguments { command, basis, without_data, coarse_grids, .. } = self.arguments;
        let options = self.options().cycles(*basis || (*command == Command::View && !without_data));
        let module = if input == Path::new("-") {
            Presentation::read(io::stdin().lock(), &options)?
        } else {
            Presentation::read_file(input, &options)?
        };
        warn(module.warnings());
        let Some(last) = coarse_grids.iter().rposition(Option::is_some) else { return Ok(module) };
        let grid = |axis: usize| coarse_grids.get(axis)?.as_deref().map(Coarsening::Grid);
        let axes = (0..module.parameters().max(last + 1)).map(|axis| grid(axis).unwrap_or(Coarsening::Keep));
        module.coarsen(&axes.collect::<Vec<_>>(), &self.options())
    }

    fn run(&self) -> Outcome {
        let (arguments, module) = (self.arguments, self.read(&self.arguments.inputs[0])?);
        let parameters = module.parameters();
        let layout = tables::Layout::new(self.file(), module.labels());
        match arguments.command {
            Command::Decompose => self.decompose(module, &layout),
            Command::Present => {
                let minimal = { module }.minimise(&self.options())?;
                let is_for_aida = (minimal.field(), parameters) == (2, 2) && minimal.cycles().is_none();
                if is_for_aida && minimal.labels().any(Label::is_negated) {
                    remark(&format!(
                        "indecomp: warning: the file will not record that {}",
                        tables::axes(minimal.labels())
                    ));
                }
                self.write(|out, options| minimal.write_scc(out, options))
            }
            Command::Betti if arguments.whole => self.betti(&module.resolve(&self.options())?),
            Command::Betti => self.betti(&self.summands(module)?.resolve(&self.options())?),
            Command::Blockcode => {
                let dimensions = arguments.places.sample(parameters, |samples| match arguments.whole {
                    true => module.dimensions(samples, &self.options()),
                    false => self.summands(module)?.blockcode(samples, &self.options()),
                })?;
                self.write(|out, _| Ok(arguments.places.write(out, &layout, &dimensions, arguments.whole)?))
            }
            Command::Barcode => {
                let or = |given: &Option<Vec<f64>>, x| given.clone().unwrap_or_else(|| vec![x; parameters]);
                let (base, direction) = (or(&arguments.base, 0.0), or(&arguments.direction, 1.0));
                let bars = self.summands(module)?.barcode(&base, &direction, &self.options())?;
                self.write(|out, _| Ok(tables::write_bars(out, &layout, &bars)?))
            }
            Command::Hom | Command::Isomorphic => self.compare(&module, &self.read(&arguments.inputs[1])?),
            Command::Plot if arguments.whole => {
                self.write(|out, options| module.write_svg(out, &arguments.plot, options))
            }
            Command::Plot | Command::View => self.draw(&self.summands(module)?),
        }
    }

    fn draw(&self, summands: &Decomposition) -> Outcome {
        let Arguments { command, choice, inputs, .. } = self.arguments;
        let mut plot = self.arguments.plot.clone();
        if choice.least.is_some() {
            plot = plot.summands(&choice.positions(summands, &self.options())?);
        }
        // Only the file's name, since a page is often passed on.
        let name = inputs[0].file_name().filter(|name| *name != "-").unwrap_or_default();
        let plot = plot.title(&name.to_string_lossy());
        self.write(|out, options| match command {
            Command::View => summands.write_html(out, &plot, None, options),
            _ => summands.write_svg(out, &plot, options),
        })
    }

    /// Decomposes the module, and frees it.
    fn summands(&self, module: Presentation) -> indecomp::Result<Decomposition> {
        let Arguments { basis, verify, .. } = *self.arguments;
        let mut summands = module.decompose(&self.options().basis(basis).verify(verify))?;
        warn(summands.warnings());
        if verify {
            remark("verified: the change of basis turns the input into these summands");
        }
        if !basis {
            summands.forget_basis();
        }
        Ok(summands)
    }

    fn decompose(&self, module: Presentation, layout: &tables::Layout) -> Outcome {
        let (arguments, mut summands) = (self.arguments, self.summands(module)?);
        if arguments.table {
            let ranked = arguments.choice.ranked(&summands, &self.options())?;
            return self.write(|out, _| Ok(tables::write_summands(out, layout, &summands, &ranked)?));
        }
        if arguments.choice.selects() {
            let mut positions = arguments.choice.positions(&summands, &self.options())?;
            positions.sort_unstable();
            summands = summands.select(&positions)?;
        }
        let classes = arguments.group.then(|| summands.group(&self.options())).transpose()?;
        // A summary has no room for a basis.
        let is_summary = !arguments.basis && arguments.output.is_none();
        self.write(|out, options| match &classes {
            Some(classes) if arguments.json => classes.write_json(out, options),
            Some(classes) if is_summary => Ok(writeln!(out, "{classes}")?),
            Some(classes) => classes.write_sccsum(out, options),
            None if arguments.json => summands.write_json(out, options),
            None if is_summary => Ok(writeln!(out, "{summands}")?),
            None => summands.write_sccsum(out, options),
        })
    }

    fn compare(&self, source: &Presentation, target: &Presentation) -> Outcome {
        let Arguments { command, json, verify, .. } = *self.arguments;
        let options = self.options().basis(json).verify(verify);
        let maps = match command {
            Command::Hom => source.hom(target, &options)?,
            _ => source.isomorphism(target, &options)?,
        };
        if verify && maps.count() == 1 {
            remark("verified: the matrix is an isomorphism");
        }
        self.write(
            |out, options| if json { maps.write_json(out, options) } else { Ok(writeln!(out, "{maps}")?) },
        )
    }

    fn betti(&self, resolution: &Resolution) -> Outcome {
        self.write(|out, options| match (self.arguments.maps, self.arguments.json) {
            (true, _) => resolution.write_json_with_maps(out, options),
            (_, true) => resolution.write_json(out, options),
            _ => Ok(writeln!(out, "{resolution}")?),
        })
    }
}
