//! How quickly the explorer answers, and how little it sends: `cargo bench --bench explorer`.
//!
//! It drives the real binary in a pseudo-terminal, and needs Linux to see the threads.

#[cfg(target_os = "linux")]
#[path = "../../tests/explorer/terminal.rs"]
mod terminal;

#[cfg(target_os = "linux")]
mod measure;

fn main() -> std::process::ExitCode {
    #[cfg(target_os = "linux")]
    if !measure::all() {
        return std::process::ExitCode::FAILURE;
    }
    std::process::ExitCode::SUCCESS
}
