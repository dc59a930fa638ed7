//! A program in a pseudo-terminal, and the screen that a user would see. The benchmark shares it.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

pub const BINARY: &str = env!("CARGO_BIN_EXE_ratsurf");

/// Far more than anything takes, on however slow a machine.
pub const PATIENCE: Duration = Duration::from_secs(90);

pub struct Output {
    pub parser: vt100::Parser,
    pub bytes: Vec<u8>,
    /// The reader is to let go of the terminal.
    is_closing: bool,
}

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    pub line: Option<(Box<dyn MasterPty + Send>, Box<dyn Write + Send>)>,
    output: Arc<(Mutex<Output>, Condvar)>,
    reader: Option<JoinHandle<()>>,
}

/// A command that sees nothing of this machine's settings.
pub fn command(program: &str, arguments: &[&str], home: &Path) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments);
    command.env_clear();
    command.env("PATH", std::env::var_os("PATH").unwrap_or_default());
    command.env("TERM", "xterm-256color");
    command.env("LANG", "C.UTF-8");
    command.env("HOME", home);
    command.cwd(home);
    command
}

impl Terminal {
    pub fn run(command: CommandBuilder, (cols, rows): (u16, u16)) -> Self {
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let parser = vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0);
        let output = Output { parser, bytes: Vec::new(), is_closing: false };
        let output = Arc::new((Mutex::new(output), Condvar::new()));
        let (mut source, writer) = (pair.master.try_clone_reader().unwrap(), pair.master.take_writer().unwrap());
        let (child, shared) = (pair.slave.spawn_command(command).unwrap(), output.clone());
        let reader = std::thread::spawn(move || {
            let mut chunk = [0; 1 << 16];
            while let Ok(count @ 1..) = source.read(&mut chunk) {
                let mut output = shared.0.lock().unwrap();
                output.parser.process(&chunk[..count]);
                output.bytes.extend(&chunk[..count]);
                shared.1.notify_all();
                if output.is_closing {
                    return;
                }
            }
        });
        Self { child, line: Some((pair.master, writer)), output, reader: Some(reader) }
    }

    pub fn output(&self) -> MutexGuard<'_, Output> {
        self.output.0.lock().unwrap()
    }

    pub fn text(&self) -> String {
        self.output().parser.screen().contents()
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.line.as_mut().unwrap().1.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Whether the condition came to hold in time.
    pub fn within(&self, limit: Duration, condition: impl Fn(&Output) -> bool) -> bool {
        !self.output.1.wait_timeout_while(self.output(), limit, |output| !condition(output)).unwrap().1.timed_out()
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, condition: impl Fn(&Output) -> bool) -> &mut Self {
        assert!(self.within(PATIENCE, condition), "waited in vain for {what}:\n{}", self.text());
        self
    }

    #[track_caller]
    pub fn shows(&mut self, words: &str) -> &mut Self {
        self.until(words, |output| output.parser.screen().contents().contains(words))
    }

    /// Waits until nothing has been written for a while, and gives the number of bytes so far.
    pub fn quiet(&self, pause: Duration) -> usize {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let count = self.output().bytes.len();
            if !self.within(pause, |output| output.bytes.len() > count) {
                return count;
            }
            assert!(Instant::now() < deadline, "the output never ends:\n{}", self.text());
        }
    }

    /// Closes this side of the terminal, as a dropped connection does.
    pub fn hang_up(&mut self) {
        self.output().is_closing = true;
        // A repaint wakes the reader.
        self.send("\x0c");
        self.reader.take().unwrap().join().unwrap();
        self.line = None;
    }

    /// Waits for the end of the program, and of its output.
    #[track_caller]
    pub fn exit(&mut self) -> ExitStatus {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(status) = self.child.try_wait().unwrap() {
                self.reader.take().into_iter().for_each(|reader| reader.join().unwrap());
                return status;
            }
            assert!(Instant::now() < deadline, "it does not end:\n{}", self.text());
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    /// The files of this name of all the program's threads. Only Linux has them.
    pub fn of_threads(&self, name: &str) -> Vec<String> {
        let tasks = std::fs::read_dir(format!("/proc/{}/task", self.child.process_id().unwrap())).into_iter().flatten();
        tasks.filter_map(|task| std::fs::read_to_string(task.ok()?.path().join(name)).ok()).collect()
    }

    /// The processor time of its living threads, in clock ticks, and how often they have gone to sleep.
    pub fn activity(&self) -> (u64, u64) {
        let number = |word: &str| word.trim().parse::<u64>().unwrap();
        let ticks = |stat: &String| {
            stat.rsplit(')').next().unwrap().split_whitespace().skip(11).take(2).map(number).sum::<u64>()
        };
        let sleeps =
            |status: &String| status.lines().find_map(|line| line.strip_prefix("voluntary_ctxt_switches:")).map(number);
        (self.of_threads("stat").iter().map(ticks).sum(), self.of_threads("status").iter().filter_map(sleeps).sum())
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}
