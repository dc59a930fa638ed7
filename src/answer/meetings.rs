//! Which of some curves meet.

use itertools::Itertools;

use super::by_equation::exact_lines;
use crate::algebra::cancel::checkpoint;
use crate::analysis::Analysis;
use crate::curves::subject::Subject;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::space;

#[derive(Clone, Debug)]
pub enum Curve {
    Single(Class),
    Family(Class),
    /// Curves that meet only in a singular point are apart on the smooth model, where one of these joins them.
    Contracted(Class),
    /// A line or a conic that no curve of the smooth model maps onto one to one.
    InSpace(Box<SpaceCurve>),
    /// A line of a surface without a lattice, by its place among those that were asked for.
    Line(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Meetings {
    /// Each with whether it is real.
    pub curves: Vec<(Curve, bool)>,
    /// Two indices into the curves, and their intersection number on the smooth model, where that is not zero.
    /// Without a lattice, it is 1 for two lines that meet in space.
    pub pairs: Vec<(usize, usize, i64)>,
}

/// The curves of a subject, and after them the curves that are contracted to singular points.
pub fn meetings(analysis: &Analysis, subject: &Subject) -> Result<Meetings, Incomplete> {
    let Ok(model) = analysis.model() else { return of_lines(analysis, &subject.in_space()) };
    let classes = subject.classes().into_iter().chain(model.contracted.iter().cloned()).unique().collect_vec();
    let mut found = Meetings::default();
    for (index, class) in classes.iter().enumerate() {
        checkpoint();
        let kind = match model.contracted.contains(class) {
            true => Curve::Contracted,
            false if model.has_at_least(class, 2)? => Curve::Family,
            false => Curve::Single,
        };
        found.curves.push((kind(class.clone()), model.lattice().is_real(class)));
        let products = classes[..index].iter().enumerate().map(|(earlier, other)| (earlier, index, other.dot(class)));
        found.pairs.extend(products.filter(|&(.., product)| product != 0));
    }
    let in_space = subject.in_space();
    let classless = in_space.iter().filter(|curve| curve.classes.is_empty());
    found.curves.extend(classless.map(|curve| (Curve::InSpace(Box::new(curve.clone())), curve.real)));
    Ok(found)
}

fn of_lines(analysis: &Analysis, lines: &[SpaceCurve]) -> Result<Meetings, Incomplete> {
    let met = space::meetings::meetings(&exact_lines(analysis, lines)?)?;
    let pairs =
        met.iter().enumerate().flat_map(|(a, others)| others.iter().filter(move |&&b| a < b).map(move |&b| (a, b, 1)));
    let curves = lines.iter().enumerate().map(|(index, line)| (Curve::Line(index), line.real));
    Ok(Meetings { curves: curves.collect(), pairs: pairs.collect() })
}
