//! The `ratsurf` command.

fn main() -> std::process::ExitCode {
    ratsurf::main()
}
