//! The commands, and the way into the explorer.

mod arguments;
mod catalog;
mod commands;
mod output;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use serde_json::json;

use crate::algebra::cancel::Cancel;
use crate::surface::file::SurfaceFile;
use crate::tui;
use arguments::{Arguments, Command};
use commands::Context;
use output::{Answer, Body};

const BAD_INPUT: u8 = 1;
const INCOMPLETE: u8 = 3;

/// The whole program, for the binary.
pub fn main() -> ExitCode {
    run(Arguments::parse()).unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "error: {error:#}");
        ExitCode::from(BAD_INPUT)
    })
}

fn run(mut arguments: Arguments) -> anyhow::Result<ExitCode> {
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global()?;
    }
    let folder = arguments.start.as_ref().map(PathBuf::from).filter(|path| path.is_dir());
    let command = match (arguments.command.take(), arguments.start.take()) {
        (Some(_), Some(start)) => {
            let message = format!("the command comes first: write `ratsurf COMMAND {start}`");
            Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit()
        }
        (Some(command), None) => command,
        (None, start) if io::stdout().is_terminal() && !arguments.json => return explore(arguments, start, folder),
        (None, Some(surface)) if folder.is_none() => Command::Info { surface },
        (None, _) => Command::Catalog { folder },
    };
    let cancel = Cancel::new();
    stop_when_asked(&cancel, &arguments)?;
    let stopped = arguments
        .timeout
        .map_or("interrupted".into(), |limit| format!("stopped at the time limit of {} s", limit.as_secs_f64()));
    let context = Context { json: arguments.json, sphere: arguments.sphere, stopped };
    let answer = cancel.run(|| context.answer(&command)).unwrap_or_else(|_| {
        let searches = matches!(
            command,
            Command::Curves { .. } | Command::Lines(_) | Command::Conics(_) | Command::Circles { .. }
        );
        let document = if searches { json!({"families": []}) } else { json!({}) };
        Ok(Answer { body: context.body(|| document, Vec::new), incomplete: Some(context.stopped.clone()) })
    })?;
    let status = if answer.incomplete.is_some() { ExitCode::from(INCOMPLETE) } else { ExitCode::SUCCESS };
    output::print(answer, arguments.ascii)?;
    Ok(status)
}

/// At the timeout, or at Ctrl-C on a terminal. A second Ctrl-C ends the process at once.
fn stop_when_asked(cancel: &Cancel, arguments: &Arguments) -> io::Result<()> {
    if let Some(limit) = arguments.timeout {
        let cancel = cancel.clone();
        std::thread::spawn(move || {
            std::thread::sleep(limit);
            cancel.cancel();
        });
    }
    if io::stderr().is_terminal() {
        signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, cancel.flag())?;
        signal_hook::flag::register(signal_hook::consts::SIGINT, cancel.flag())?;
    }
    Ok(())
}

fn explore(arguments: Arguments, start: Option<String>, folder: Option<PathBuf>) -> anyhow::Result<ExitCode> {
    let start = match (folder, start) {
        (Some(folder), _) => tui::Start::Folder(folder),
        (None, Some(name)) => {
            tui::Start::Surface(Box::new(SurfaceFile::open(&name)?), Path::new(&name).is_file().then(|| name.into()))
        }
        (None, None) => tui::Start::Catalog,
    };
    let Arguments { theme, ascii, mouse, sphere, .. } = arguments;
    tui::run(start, tui::Options { theme, ascii, mouse, sphere })?;
    Ok(ExitCode::SUCCESS)
}

/// Shell completions, or the manual page.
fn documentation(shell: Option<clap_complete::Shell>) -> io::Result<Answer> {
    let mut bytes = Vec::new();
    match shell {
        Some(shell) => clap_complete::generate(shell, &mut Arguments::command(), "ratsurf", &mut bytes),
        None => {
            let mut command = Arguments::command();
            command.build();
            clap_mangen::Man::new(command.clone()).render(&mut bytes)?;
            for subcommand in command
                .get_subcommands()
                .filter(|subcommand| subcommand.get_arguments().any(|a| a.get_long().is_some()))
            {
                let mut options = Vec::new();
                clap_mangen::Man::new(subcommand.clone()).render_options_section(&mut options)?;
                let heading = format!(".SH \"OPTIONS OF {}\"", subcommand.get_name().to_uppercase());
                bytes.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS", &heading).bytes());
            }
        }
    }
    Ok(Answer { body: Body::Raw(bytes), incomplete: None })
}
