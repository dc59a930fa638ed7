//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, value_parser};

use super::export::{Curves, Kind};
use super::picture::Look;
use super::points::Through;
use crate::search::families::LARGEST_QUERY;
use crate::surface::helpers::Setting;

const EXAMPLES: &str = "\
SURFACE is a TOML file, the name of a built-in surface, - for standard input,
or the formulas or the equation themselves.

Examples:
  ratsurf                             browse the built-in catalog
  ratsurf lines clebsch               the 27 lines
  ratsurf explain two-nodes e0-e1-e5  why a class is no curve
  ratsurf lines 'x^3+y^3+z^3 = 1'
  ratsurf circles 'u, v, u^2+4v^2' --json
  ratsurf catalog torus-family --set R=0.5..1.5:0.25

Exit status: 0 done, 1 bad input, 2 bad usage, 3 incomplete.";

/// Explore the lines, conics, circles and other curves on a real rational surface.
#[derive(Debug, Parser)]
#[command(name = "ratsurf", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// Open the explorer on this surface, or on this folder as a catalog
    #[arg(value_name = "SURFACE or FOLDER")]
    pub start: Option<String>,
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Give a name of the surface's [where] a value, as in R=3; for `catalog` also a range, as in R=1..3:0.5
    #[arg(long = "set", global = true, value_name = "NAME=VALUE")]
    pub settings: Vec<Setting>,
    /// Work on the sphere model, whose conics are the circles and lines
    #[arg(long, global = true)]
    pub sphere: bool,
    /// Print one JSON document
    #[arg(long, global = true)]
    pub json: bool,
    /// Stop after this long, and print what was found
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    pub threads: Option<NonZeroUsize>,
    /// Use ASCII alone
    #[arg(long, global = true)]
    pub ascii: bool,
    /// The explorer's theme: default, dark, light, high-contrast, or a file
    #[arg(long, value_name = "NAME")]
    pub theme: Option<String>,
    /// Let the explorer use the mouse
    #[arg(long)]
    pub mouse: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Show the basepoints, the lattice, the involution and the contracted curves
    Info { surface: String },
    /// Find the families of curves of a degree and a genus
    Curves {
        /// The degree of the curves on the surface
        #[arg(long, value_name = "A", value_parser = value_parser!(u32).range(1..=i64::from(LARGEST_QUERY)))]
        degree: u32,
        /// Their arithmetic genus on the smooth model
        #[arg(long, value_name = "G", default_value_t = 0, value_parser = value_parser!(u32).range(0..=i64::from(LARGEST_QUERY)))]
        genus: u32,
        #[command(flatten)]
        search: Search,
    },
    /// Find the lines, each with a point and a direction
    Lines {
        #[command(flatten)]
        search: Search,
        #[command(flatten)]
        through: Through,
    },
    /// Find the conics, with their types and their planes
    Conics {
        #[command(flatten)]
        search: Search,
        #[command(flatten)]
        through: Through,
    },
    /// Find the real circles
    Circles {
        surface: String,
        #[command(flatten)]
        through: Through,
    },
    /// Give the verdict on a class, step by step
    Explain {
        surface: String,
        /// Such as e0-e1-e5, h-2e0+e1 or -k
        #[arg(allow_hyphen_values = true)]
        class: String,
    },
    /// Give the linear series of a class, and its parametrized curve or family
    Series {
        surface: String,
        /// Such as e0-e1-e5, h-2e0+e1 or -k
        #[arg(allow_hyphen_values = true)]
        class: String,
        #[command(flatten)]
        through: Through,
        /// Give the exact forms however long they are, as --json does
        #[arg(long)]
        exact: bool,
    },
    /// Give the implicit equation of a surface in P³
    Implicit { surface: String },
    /// List the lattice classes of a degree and a square, with no geometry
    Classes {
        /// Such as 3e0-e1-...-e8
        #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
        hyperplane: String,
        /// The product with the hyperplane class
        #[arg(long, value_name = "A", allow_negative_numbers = true, value_parser = value_parser!(i64).range(-10_000..=10_000))]
        degree: i64,
        /// The self-intersection
        #[arg(long, value_name = "B", allow_negative_numbers = true, value_parser = value_parser!(i64).range(-100_000_000..=100_000_000))]
        square: i64,
    },
    /// Give one row for each surface of the built-in catalog or of a folder, or for each value of a surface's constants
    Catalog {
        #[arg(value_name = "FOLDER or SURFACE")]
        folder: Option<PathBuf>,
    },
    /// Write a surface and its curves for another program, or as a picture
    Export {
        surface: String,
        #[command(flatten)]
        curves: Curves,
        /// json, latex, sage, singular, macaulay2, obj, dot, forest or png [default: by the file's extension]
        #[arg(long, value_parser = Kind::parse, required_unless_present_any = ["output", "json"])]
        format: Option<Kind>,
        /// Write to this file; - is standard output, as without the flag
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
        #[command(flatten)]
        look: Box<Look>,
    },
    /// Print shell completions
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

#[derive(Debug, Args)]
pub struct Search {
    pub surface: String,
    /// Only families with this many sections: 1 for single curves, 2 for pencils
    #[arg(long, value_name = "N")]
    pub h0: Option<usize>,
    /// Only real families
    #[arg(long)]
    pub real: bool,
    /// Also list the rejected candidates with their verdicts
    #[arg(long)]
    pub all: bool,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 2.5".into())
}

fn threads(text: &str) -> Result<NonZeroUsize, String> {
    text.parse()
        .ok()
        .filter(|count: &NonZeroUsize| count.get() <= 1024)
        .ok_or_else(|| "expected a number from 1 to 1024".into())
}
