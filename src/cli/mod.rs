//! The commands, and the way into the explorer.

mod arguments;
mod catalog;
mod commands;
mod export;
mod manual;
mod output;
mod picture;
mod points;
mod progress;
mod stop;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::surface::open::is_formula;
use crate::surface::text::printable;
use crate::tui;
use arguments::{Arguments, Command};
use commands::{Context, load};
use progress::with_progress;
use stop::Stop;

const BAD_INPUT: u8 = 1;
const INCOMPLETE: u8 = 3;

/// The whole program, for the binary.
pub fn main() -> ExitCode {
    let arguments = match Arguments::try_parse_from(std::env::args_os().map(shielded)) {
        Ok(arguments) => arguments,
        Err(usage) => return explain_usage(&usage),
    };
    let plain_ascii = arguments.ascii;
    run(arguments).unwrap_or_else(|error| {
        output::complain(&format!("error: {error:#}"), plain_ascii);
        ExitCode::from(BAD_INPUT)
    })
}

/// Formulas that start with a minus sign get a space before it, or they would be taken for short flags.
fn shielded(argument: OsString) -> OsString {
    let is_flag = |text: &str| text.starts_with("--") || text.starts_with("-o");
    match argument.to_str().filter(|text| text.starts_with('-') && text.len() > 2 && !is_flag(text) && is_formula(text))
    {
        Some(formulas) => format!(" {formulas}").into(),
        None => argument,
    }
}

/// Help, the version, or a mistake in the arguments, which is quoted and so may hold anything.
fn explain_usage(usage: &clap::Error) -> ExitCode {
    let words = || std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let plain_ascii = words().any(|word| word == "--ascii");
    if !plain_ascii && words().all(|word| printable(&word) == word) {
        usage.exit()
    }
    let message = usage.render().to_string();
    match usage.use_stderr() {
        true => output::complain(&message, plain_ascii),
        false => drop(writeln!(io::stdout(), "{}", output::harmless(&message, plain_ascii))),
    }
    ExitCode::from(usage.exit_code() as u8)
}

fn run(mut arguments: Arguments) -> anyhow::Result<ExitCode> {
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global()?;
    }
    let folder = arguments.start.as_ref().map(PathBuf::from).filter(|path| path.is_dir());
    let has_surface = match &arguments.command {
        None => arguments.start.is_some() && folder.is_none(),
        Some(Command::Catalog { folder }) => folder.as_ref().is_some_and(|path| !path.is_dir()),
        Some(command) => !matches!(command, Command::Classes { .. } | Command::Completions { .. } | Command::Man),
    };
    if !has_surface && !arguments.settings.is_empty() {
        let message = "--set needs one surface, as in `ratsurf catalog torus-family --set R=1..3`";
        return Ok(explain_usage(&Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, message)));
    }
    let command = match (arguments.command.take(), arguments.start.take()) {
        (Some(_), Some(start)) => {
            let message = format!("the command comes first: write `ratsurf COMMAND {start}`");
            return Ok(explain_usage(&Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, message)));
        }
        (Some(command), None) => command,
        (None, start) if io::stdout().is_terminal() && !arguments.json => return explore(arguments, start, folder),
        (None, Some(surface)) if folder.is_none() => Command::Info { surface },
        (None, _) => Command::Catalog { folder },
    };
    let stop = Stop::listen(arguments.timeout)?;
    let context = Context {
        json: arguments.json,
        sphere: arguments.sphere,
        ascii: arguments.ascii,
        settings: &arguments.settings,
        stop: &stop,
    };
    let answer = with_progress(|watch| context.answer(&command, watch))?;
    stop.work_is_done();
    let status = if answer.incomplete.is_some() { ExitCode::from(INCOMPLETE) } else { ExitCode::SUCCESS };
    output::print(answer, arguments.ascii)?;
    Ok(status)
}

fn explore(arguments: Arguments, start: Option<String>, folder: Option<PathBuf>) -> anyhow::Result<ExitCode> {
    let start = match (folder, start) {
        (Some(folder), _) => tui::Start::Folder(folder),
        (None, Some(name)) => {
            let file = with_progress(|watch| load(&name, &arguments.settings, watch))?;
            tui::Start::Surface(Box::new(file), Path::new(&name).is_file().then(|| name.into()))
        }
        (None, None) => tui::Start::Catalog,
    };
    let Arguments { theme, ascii, mouse, sphere, .. } = arguments;
    tui::run(start, tui::Options { theme, ascii, mouse, sphere })?;
    Ok(ExitCode::SUCCESS)
}
