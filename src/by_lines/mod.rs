//! Smooth cubics and smooth Darboux cyclides, known by their lines and with no parametrization.
//!
//! Each is the image of a del Pezzo surface Y in its anticanonical embedding. A cubic is Y itself, in P³. A cyclide is
//! the stereographic image of the meet of two quadrics in P⁴, whose fifth coordinate is y4 = (y1² + y2² + y3²)/y0.
//! The lines of Y generate its lattice, and every series is cut out by forms through some of them.

mod basepoints;
mod circles;
mod embedding;
mod lattice;
pub mod pencil;
pub mod point;
pub mod series;
#[cfg(test)]
mod tests;

use embedding::Embedding;
use itertools::Itertools;

use crate::algebra::ball::{BigBall, BigBalls};
use crate::in_space::SpaceCurve;
use crate::lattice::Lattice;
use crate::lattice::class::Class;
use crate::model::Model;
use crate::search::searcher::Searcher;
use crate::space::arrangement::{Arrangement, Line};
use crate::surface::equation::Equation;

#[derive(Debug)]
pub struct ByLines {
    pub model: Searcher,
    pub arrangement: Arrangement,
    /// The class of each line of the arrangement.
    pub classes: Vec<Class>,
    equation: Equation,
    embedding: Embedding,
}

impl ByLines {
    /// `None` unless the irreducible equation is that of a smooth cubic or of a smooth cyclide. The number of lines
    /// tells: a singular one is ruled, or has fewer than 27 or 16.
    pub fn new(equation: &Equation, lines: impl FnOnce() -> Option<Arrangement>) -> Option<Self> {
        let embedding = Embedding::of(equation)?;
        let arrangement = lines().filter(|found| !found.ruled)?;
        (arrangement.lines.len() == embedding.lines()).then_some(())?;
        let (lattice, classes) = lattice::of_lines(&embedding, &arrangement)?;
        let model = Searcher::new(Model::of_del_pezzo(lattice, 3).ok()?);
        Some(Self { model, arrangement, classes, equation: equation.clone(), embedding })
    }

    pub fn is_cubic(&self) -> bool {
        self.equation.degree() == 3
    }

    fn lattice(&self) -> &Lattice {
        self.model.lattice()
    }

    pub fn line_of(&self, class: &Class) -> Option<&Line> {
        self.classes.iter().position(|own| own == class).map(|index| &self.arrangement.lines[index])
    }

    /// The line of a class as a set of points.
    pub fn line_in_space(&self, class: &Class) -> Option<SpaceCurve> {
        Some(SpaceCurve { classes: vec![class.clone()], ..self.line_of(class)?.in_space() })
    }

    /// Two points that span a line of Y.
    fn span(&self, balls: &BigBalls, line: usize) -> [Vec<BigBall>; 2] {
        self.embedding.span(balls, &self.arrangement.lines[line])
    }

    /// The indices of the lines that have this product with a class.
    pub fn lines_with(&self, class: &Class, product: i64) -> Vec<usize> {
        self.classes.iter().positions(|line| line.dot(class) == product).collect()
    }
}
