//! The measurements, each beside its target.

use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::terminal::{BINARY, Output, Terminal, command};

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (200, 50);
const PAUSE: Duration = Duration::from_millis(30);

/// The keys for a list of more than 100,000 families on the Bordiga surface.
const LONG_LIST: &str = "s9\r";

/// Each phase, with a surface and keys that stay in it for long, the words that name it, and its thread.
const PHASES: [(&str, &str, &str, &str, &str); 11] = [
    ("finding basepoints", "orbit.toml", "", "opening…", "Open"),
    ("counting candidates", "bordiga", "s200\r", "counting candidates", "Search"),
    ("finding rigid curves", "bordiga", "s13\r", "rigid curves of degree", "Search"),
    ("searching", "del-pezzo-1", "s21\r", "searching", "Search"),
    ("judging the rest", "bordiga", "s8\r", "judging the rest", "Search"),
    ("multiple lines", "patch.toml", "3", "placing them in space", "Search"),
    ("circles", "wide.toml", "O", "meeting the absolute", "Search"),
    ("a verdict", "bordiga", "e12h-e1\r", "computing the page", "Page"),
    ("a linear series", "del-pezzo-1", "e6h\r~\r", "computing the page", "Page"),
    ("an implicit equation", "patch.toml", "i", "computing the page", "Page"),
    ("an export", "del-pezzo-2", "s10\r~E\r\r\r", "working…", "Form"),
];

struct Bench<'a> {
    home: &'a Path,
    is_met: bool,
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1000.0
}

fn percentile(mut samples: Vec<f64>, share: f64) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[((samples.len() - 1) as f64 * share).ceil() as usize]
}

/// A map in two parameters with random coefficients of up to so many digits.
fn patch(random: &mut fastrand::Rng, [a, b]: [u32; 2], digits: usize) -> String {
    let mut formula = || {
        let terms = itertools::iproduct!(0..=a, 0..=b).map(|(i, j)| {
            let coefficient: String = (0..digits).map(|_| random.char('1'..='9')).collect();
            format!("{coefficient}*u^{i}*v^{j}")
        });
        terms.collect::<Vec<_>>().join(" - ")
    };
    format!("variables = ['u', 'v']\nmap = ['{}', '{}', '{}']", formula(), formula(), formula())
}

fn write_surfaces(home: &Path) {
    let mut random = fastrand::Rng::with_seed(1);
    let write = |name: &str, text: &str| std::fs::write(home.join(name), text).unwrap();
    write("orbit.toml", "degree = 15\n[[basepoint]]\npolynomial = 'a^120-a-1'\npoint = ['a', 'a^17+3*a^99-a^53']");
    write("patch.toml", &patch(&mut random, [2, 3], 400));
    write("wide.toml", &patch(&mut random, [2, 9], 30));
    std::fs::create_dir(home.join("many")).unwrap();
    (0..1000).for_each(|index| write(&format!("many/patch-{index}.toml"), &patch(&mut random, [1, 2], 1)));
}

impl Bench<'_> {
    fn start(&self, arguments: &[&str], size: (u16, u16)) -> Terminal {
        Terminal::run(command(BINARY, arguments, self.home), size)
    }

    fn report(&mut self, what: &str, value: f64, unit: &str, target: Option<f64>) {
        let is_met = target.is_none_or(|target| value <= target);
        let verdict = target.map(|target| format!("{} {target}", if is_met { "within" } else { "MISSES" }));
        println!("{what:<62} {value:>8.1} {unit:<8} {}", verdict.unwrap_or_default());
        self.is_met &= is_met;
    }

    fn first_frame(&mut self, what: &str, arguments: &[&str]) {
        let time = |_| {
            let began = Instant::now();
            let mut terminal = self.start(arguments, SMALL);
            terminal.shows("q quit");
            milliseconds(began.elapsed())
        };
        let median = percentile((0..21).map(time).collect(), 0.5);
        self.report(&format!("first frame, {what}, median"), median, "ms", Some(50.0));
    }

    /// The time from each key until the screen shows the selection on another row.
    fn latency(&mut self, what: &str, terminal: &mut Terminal, must_show: &str) {
        let mark = |output: &Output| {
            let screen = output.parser.screen();
            (3..screen.size().0.get()).find(|&row| screen.cell(row, 1).is_some_and(|cell| cell.contents() == "▸"))
        };
        let (top, mut samples) = (mark(&terminal.output()), Vec::new());
        while samples.len() < 400 && terminal.text().contains(must_show) {
            // Down from the top and back to it: both move the mark, whatever streams in meanwhile.
            let (is_down, began) = (samples.len() % 2 == 0, Instant::now());
            terminal.send(if is_down { "j" } else { "g" });
            terminal.until("the mark to move", |output| mark(output).is_some_and(|row| (Some(row) != top) == is_down));
            samples.push(milliseconds(began.elapsed()));
            sleep(Duration::from_millis(3));
        }
        self.report(&format!("key {what}, median of {}", samples.len()), percentile(samples.clone(), 0.5), "ms", None);
        self.report(&format!("key {what}, 99th percentile"), percentile(samples, 0.99), "ms", Some(16.0));
    }

    /// The time from a step of a constant until the strip has the counts of the new value, beside the picture.
    fn turning(&mut self, surface: &str) {
        let columns = |output: &Output| {
            let screen = output.parser.screen().contents();
            let counts = screen.lines().find_map(|line| line.trim_start().strip_prefix("circles "));
            counts.map_or(0, |counts| counts.split_whitespace().count())
        };
        let mut terminal = self.start(&[surface], LARGE);
        terminal.shows("Lines: ").send("4").quiet(10 * PAUSE);
        let step = |visits: usize| {
            let began = Instant::now();
            terminal.send("(").until("the new counts", |output| columns(output) >= visits);
            let time = milliseconds(began.elapsed());
            terminal.quiet(10 * PAUSE);
            time
        };
        // The first step brings the strip. Its new value is counted first, and the value that it left after that.
        let slowest = percentile([1, 3, 4, 5, 6, 7].into_iter().map(step).collect(), 1.0);
        self.report(&format!("a step of a constant on {surface}, the slowest of 6"), slowest, "ms", Some(100.0));
    }

    /// The most bytes for one row down, over enough rows to scroll.
    fn traffic(&mut self, what: &str, terminal: &mut Terminal) {
        terminal.send("g").quiet(PAUSE * 10);
        let is_done = |output: &Output| !output.parser.screen().contents().contains("computing");
        let mut before = terminal.until("the counts", is_done).quiet(PAUSE * 10);
        let step = |_| {
            terminal.send("j").quiet(PAUSE);
            let after = terminal.until("the page", is_done).quiet(PAUSE);
            (after - std::mem::replace(&mut before, after)) as f64
        };
        let most = percentile((0..80).map(step).collect(), 1.0);
        self.report(&format!("moving the selection, {what}, at most"), most, "bytes", Some(2000.0));
    }

    fn idle(&mut self, what: &str, terminal: &Terminal) {
        let (bytes, (ticks, sleeps)) = (terminal.quiet(PAUSE * 30), terminal.activity());
        sleep(Duration::from_secs(2));
        let (written, after) = (terminal.output().bytes.len() - bytes, terminal.activity());
        self.report(&format!("idle for 2 s, {what}: output"), written as f64, "bytes", Some(0.0));
        self.report(&format!("idle for 2 s, {what}: processor"), after.0.abs_diff(ticks) as f64, "ticks", Some(0.0));
        self.report(
            &format!("idle for 2 s, {what}: threads woken"),
            after.1.abs_diff(sleeps) as f64,
            "times",
            Some(0.0),
        );
    }

    /// From Esc until the job's thread has ended. `~` among the keys waits for the work so far.
    fn cancellation(&mut self, (phase, surface, keys, words, thread): (&str, &str, &str, &str, &str)) {
        let attempt = |delay: u64| {
            let mut terminal = self.start(&[surface], SMALL);
            if !keys.is_empty() {
                terminal.shows("Intersection matrix");
            }
            for (index, keys) in keys.split('~').enumerate() {
                if index > 0 {
                    terminal.quiet(PAUSE * 10);
                }
                terminal.send(keys);
            }
            terminal.within(Duration::from_secs(8), |output| output.parser.screen().contents().contains(words));
            sleep(Duration::from_millis(delay));
            terminal.text().contains(words).then(|| {
                // Threads that the job has started bear its name too, but they do not end with it.
                let named = |terminal: &Terminal| -> Vec<String> {
                    let stats = terminal.of_threads("stat");
                    stats.iter().filter_map(|stat| Some(stat.split_once(&format!(" ({thread})"))?.0.into())).collect()
                };
                let (running, began) = (named(&terminal), Instant::now());
                terminal.send("\x1b");
                while !running.is_empty() && running.iter().all(|id| named(&terminal).contains(id)) {
                    sleep(Duration::from_micros(500));
                }
                milliseconds(began.elapsed())
            })
        };
        let times: Vec<_> = [0, 70, 200, 450, 900, 2500].into_iter().map_while(attempt).collect();
        match times.len() {
            0 => println!("cancelling: {phase} ended too soon to be measured"),
            count => {
                self.report(&format!("cancelling {phase}, worst of {count}"), percentile(times, 1.0), "ms", Some(100.0))
            }
        }
    }

    fn long_search(&mut self) {
        let mut terminal = self.start(&["del-pezzo-1"], LARGE);
        terminal.shows("Intersection matrix").send("s21\r").shows("Degree 21").shows("▸✓").shows("┃ ✓");
        self.latency("during a long search, 200×50", &mut terminal, "Esc stop");

        let mut terminal = self.start(&["bordiga"], SMALL);
        terminal.shows("Intersection matrix").send("s200\r").shows("Esc stop");
        sleep(PAUSE * 10);
        let before = terminal.output().bytes.len();
        sleep(Duration::from_secs(2));
        let rate = (terminal.output().bytes.len() - before) as f64 / 2.0;
        self.report("progress of a search", rate, "bytes/s", None);
        terminal.hang_up();
        let began = Instant::now();
        terminal.exit();
        self.report("ending after the connection drops", milliseconds(began.elapsed()), "ms", Some(1000.0));
    }

    fn long_list(&mut self, size: (u16, u16)) {
        let (mut terminal, name) = (self.start(&["bordiga"], size), format!("{}×{}", size.0, size.1));
        terminal.shows("Intersection matrix").send(LONG_LIST).shows("Degree 9").shows("done in").quiet(PAUSE * 10);
        self.latency(&format!("in a list of over 100,000 rows, {name}"), &mut terminal, "done in");
        if size == LARGE {
            let began = Instant::now();
            terminal.send("R").shows("▼").shows("done in");
            self.report("sorting that list, in the background", milliseconds(began.elapsed()), "ms", None);
            self.idle("that list", &terminal);
        }
    }

    /// Each of these rows has another page beside it.
    fn verdicts(&mut self, size: (u16, u16)) {
        let mut terminal = self.start(&["cubic-a3"], size);
        terminal.shows("Intersection matrix").send("s4\r").shows("Degree 4").shows("done in");
        self.traffic(&format!("candidates, {}×{}", size.0, size.1), &mut terminal);
    }

    fn catalogs(&mut self) {
        let mut terminal = self.start(&["many"], LARGE);
        terminal.shows("computing:").shows("▸patch-0");
        self.latency("while a folder of 1,000 files fills in", &mut terminal, "computing:");
        drop(terminal);
        for size in [SMALL, LARGE] {
            let mut terminal = self.start(&[], size);
            terminal.shows("Counts are real/all");
            self.traffic(&format!("catalog, {}×{}", size.0, size.1), &mut terminal);
            if size == SMALL {
                self.idle("the catalog", &terminal);
            }
        }
    }
}

/// Whether every target was met.
pub fn all() -> bool {
    let home = tempfile::tempdir().unwrap();
    write_surfaces(home.path());
    let mut bench = Bench { home: home.path(), is_met: true };
    bench.first_frame("the built-in catalog", &[]);
    bench.first_frame("a surface", &["clebsch"]);
    bench.first_frame("a folder of 1,000 files", &["many"]);
    bench.long_search();
    bench.long_list(SMALL);
    bench.long_list(LARGE);
    bench.verdicts(SMALL);
    bench.verdicts(LARGE);
    bench.catalogs();
    ["torus-family", "cubic-family", "cyclide-family"].into_iter().for_each(|surface| bench.turning(surface));
    PHASES.into_iter().for_each(|phase| bench.cancellation(phase));
    bench.is_met
}
