//! The `indecomp` program.

mod arguments;
mod progress;

use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use arguments::{Arguments, Command, HELP, Request};
use indecomp::{ErrorKind, Options, Presentation};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> ExitCode {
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
    // The library knows only what was left of the limit for its last call.
    let is_late =
        fault.downcast_ref::<indecomp::Error>().is_some_and(|fault| fault.kind() == ErrorKind::TimeLimit);
    let _ =
        writeln!(io::stderr(), "indecomp: {}", if is_late { "the time limit ran out".into() } else { fault });
    ExitCode::FAILURE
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

    fn read(&self) -> indecomp::Result<Presentation> {
        let Arguments { input, basis, .. } = self.arguments;
        let options = self.options().cycles(*basis);
        if input == Path::new("-") {
            Presentation::read(io::stdin().lock(), &options)
        } else {
            Presentation::read_file(input, &options)
        }
    }

    fn run(&self) -> Outcome {
        let (arguments, module) = (self.arguments, self.read()?);
        if arguments.command == Command::Present {
            let minimal = { module }.minimise(&self.options())?;
            return self.write(|out, options| minimal.write_scc(out, options));
        }
        let mut decomposition =
            module.decompose(&self.options().basis(arguments.basis || arguments.verify))?;
        if arguments.verify {
            decomposition.verify(&module, &self.options())?;
            progress::erase();
            let _ =
                writeln!(io::stderr(), "verified: the change of basis turns the input into these summands");
        }
        drop(module);
        if !arguments.basis {
            decomposition.forget_basis();
        }
        if !decomposition.is_total() && (arguments.json || arguments.output.is_some()) {
            let _ = writeln!(
                io::stderr(),
                "warning: the paper's algorithm met tied grades, so the summands may be decomposable"
            );
        }
        match arguments.command {
            Command::Plot => {
                self.write(|out, options| decomposition.write_svg(out, &arguments.plot, options))
            }
            Command::Betti => {
                let resolution = { decomposition }.resolve(&self.options())?;
                self.write(|out, options| {
                    if arguments.json {
                        resolution.write_json(out, options)
                    } else {
                        Ok(writeln!(out, "{resolution}")?)
                    }
                })
            }
            _ if arguments.json => self.write(|out, options| decomposition.write_json(out, options)),
            // A summary has no room for a basis.
            _ if arguments.output.is_some() || arguments.basis => {
                self.write(|out, options| decomposition.write_sccsum(out, options))
            }
            _ => self.write(|out, _| Ok(writeln!(out, "{decomposition}")?)),
        }
    }
}
