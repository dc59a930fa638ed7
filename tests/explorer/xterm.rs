//! Sixel in a real terminal: xterm, on a display of its own whose pixels are read from a file.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::terminal::{BINARY, PATIENCE};

/// It ends its programs when it is dropped, the last one first.
struct Display {
    programs: Vec<Child>,
    name: String,
    home: TempDir,
}

impl Display {
    fn start() -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut server = Command::new("Xvfb");
        server.args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "800x600x24", "-fbdir"]).arg(home.path());
        let (mut server, mut number) =
            (server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap(), String::new());
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { programs: vec![server], name: format!(":{}", number.trim()), home }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env_clear().env("PATH", std::env::var_os("PATH").unwrap_or_default()).current_dir(self.home.path());
        command.env("DISPLAY", &self.name).env("HOME", self.home.path()).env("LANG", "C.UTF-8").env("RATSURF", BINARY);
        command
    }

    fn xdotool(&self, arguments: &[&str]) {
        assert!(self.command("xdotool").args(arguments).status().unwrap().success());
    }

    /// The pixels that have the sand colour of a surface's outside, which no text has.
    fn sand(&self) -> usize {
        let file = std::fs::read(self.home.path().join("Xvfb_screen0")).unwrap();
        let is_sand = |pixel: &&[u8]| {
            let [blue, green, red] = [pixel[0], pixel[1], pixel[2]].map(i32::from);
            blue > 60 && (15..45).contains(&(green - blue)) && (4..22).contains(&(red - green))
        };
        file.rchunks_exact(4).take(800 * 600).filter(is_sand).count()
    }

    #[track_caller]
    fn until(&self, what: &str, holds: impl Fn(usize) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self.sand()) {
            assert!(Instant::now() < deadline, "waited in vain for {what}: {} pixels", self.sand());
            std::thread::sleep(Duration::from_millis(50));
        }
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        for mut program in self.programs.drain(..).rev() {
            // Asked to end, the server takes its socket away.
            let _ = Command::new("sh").args(["-c", &format!("kill {}", program.id())]).status();
            let _ = program.wait();
        }
    }
}

#[test]
fn xterm_shows_the_picture_and_keeps_none_of_it() {
    for program in ["Xvfb", "xterm", "xdotool"] {
        if !Command::new("sh").args(["-c", &format!("command -v {program}")]).output().unwrap().status.success() {
            assert!(
                !std::env::var("RATSURF_REQUIRE").unwrap_or_default().contains("xterm"),
                "{program} is not installed"
            );
            return writeln!(std::io::stderr(), "{program} is not installed, so sixel is not tested in xterm").unwrap();
        }
    }
    let mut display = Display::start();
    let mut xterm = display.command("xterm");
    xterm.args(["-ti", "vt340", "-xrm", "*numColorRegisters: 256", "-geometry", "120x40+0+0", "-e", "sh", "-i"]);
    display.programs.push(xterm.stderr(Stdio::null()).spawn().unwrap());
    display.xdotool(&["search", "--sync", "--onlyvisible", "--class", "xterm", "mousemove", "50", "50"]);
    display.xdotool(&["type", "\"$RATSURF\" torus\n4"]);
    let (is_shown, is_gone) = (|sand| sand > 30_000, |sand| sand == 0);
    display.until("the picture", is_shown);
    for (away, back) in [("3", "4"), ("question", "?"), ("g", "ggg"), ("ctrl+z", "fg\n")] {
        display.xdotool(&["key", away]);
        display.until(away, is_gone);
        display.xdotool(&["type", back]);
        display.until(back, is_shown);
    }
    display.xdotool(&["search", "--onlyvisible", "--class", "xterm", "windowsize", "400", "260"]);
    display.until("a smaller picture", |sand| (3000..25_000).contains(&sand));
    display.xdotool(&["key", "q"]);
    display.until("the end", is_gone);
}
