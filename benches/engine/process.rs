//! What one process costs.

use std::fmt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

/// A call is repeated until it has had this many runs, or this much time.
const RUNS: usize = 9;
const ENOUGH: Duration = Duration::from_secs(2);

#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    bytes: u64,
    pub finished: bool,
}

impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (milliseconds, megabytes) = (self.time.as_secs_f64() * 1e3, self.bytes as f64 / 1e6);
        write!(
            formatter,
            "{milliseconds:>9.1} ms{megabytes:>7.1} MB{}",
            if self.finished { "" } else { "  NOT FINISHED" }
        )
    }
}

fn run(command: &mut Command) -> std::io::Result<Cost> {
    let start = Instant::now();
    let usage = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
    Ok(Cost { time: start.elapsed(), bytes: usage.rusage.maxrss, finished: usage.status.success() })
}

/// The run of median time.
pub fn measure(command: &mut Command) -> std::io::Result<Cost> {
    let (mut runs, begun) = (Vec::new(), Instant::now());
    while runs.len() < RUNS && begun.elapsed() < ENOUGH {
        runs.push(run(command)?);
    }
    runs.sort_by_key(|cost| cost.time);
    Ok(runs[runs.len() / 2])
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ratsurf"));
    command.args(arguments).args(["--json", "--timeout", "60"]);
    command
}

pub fn ratsurf(arguments: &[&str]) -> Cost {
    measure(&mut command(arguments)).expect("ratsurf starts")
}

/// [`ratsurf`] with a single run.
pub fn once(arguments: &[&str]) -> Cost {
    run(&mut command(arguments)).expect("ratsurf starts")
}
