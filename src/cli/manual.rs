//! The manual page and the shell completions, from the definition of the command line.

use std::io;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::arguments::Arguments;

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut bytes = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "ratsurf", &mut bytes);
    bytes
}

type Part = fn(&Man, &mut dyn io::Write) -> io::Result<()>;

/// A part of a page, without the definitions that come with each.
fn rendered(page: &Man, part: Part) -> io::Result<String> {
    let mut bytes = Vec::new();
    part(page, &mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).replacen(&Roff::new().render(), "", 1))
}

/// Its purpose, its usage and its own options.
fn subsection(command: &clap::Command, program: &clap::Command) -> io::Result<String> {
    let (name, mut roff) = (command.get_name(), Roff::new());
    let shared = program.get_arguments().filter(|flag| flag.is_global_set()).map(|flag| flag.clone().hide(true));
    let mut command = command.clone().args(shared).bin_name(format!("ratsurf {name}")).disable_help_flag(true);
    let usage = command.render_usage().to_string();
    roff.control("SS", [name]).text([roman(command.get_about().unwrap_or_default().to_string())]);
    roff.control("PP", []).text([bold(usage.trim_start_matches("Usage: "))]);
    let options = rendered(&Man::new(command), Man::render_options_section)?;
    Ok(roff.to_roff() + &options.replace(".SH OPTIONS\n", ""))
}

/// One page, which has all the commands.
pub fn page() -> io::Result<Vec<u8>> {
    let (command, mut text) = (Arguments::command(), Roff::new().render());
    let page = Man::new(command.clone());
    let opening: [Part; 5] = [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_description_section,
        Man::render_options_section,
    ];
    for part in opening {
        text += &rendered(&page, part)?;
    }
    text += ".SH COMMANDS\n";
    for subcommand in command.get_subcommands() {
        text += &subsection(subcommand, &command)?;
    }
    text += &rendered(&page, Man::render_extra_section)?.replace(".SH EXTRA\n", ".SH NOTES\n.nf\n");
    text += &format!(".fi\n{}", rendered(&page, Man::render_version_section)?);
    // Not every roff reads UTF-8.
    let spelled = |c: char| if c.is_ascii() { c.to_string() } else { format!("\\[u{:04X}]", u32::from(c)) };
    Ok(text.chars().map(spelled).collect::<String>().into_bytes())
}
