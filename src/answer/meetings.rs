//! Which of some curves meet.

use itertools::Itertools;

use crate::algebra::cancel::checkpoint;
use crate::analysis::Analysis;
use crate::curves::subject::Subject;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;

#[derive(Clone, Debug)]
pub enum Curve {
    Single(Class),
    Family(Class),
    /// Curves that meet only in a singular point are apart on the smooth model, where one of these joins them.
    Contracted(Class),
    /// A line or a conic that no curve of the smooth model maps onto one to one.
    InSpace(Box<SpaceCurve>),
}

#[derive(Clone, Debug, Default)]
pub struct Meetings {
    /// Each with whether it is real.
    pub curves: Vec<(Curve, bool)>,
    /// Two indices into the curves, and their intersection number on the smooth model, where that is not zero.
    pub pairs: Vec<(usize, usize, i64)>,
}

/// The curves of a subject, and after them the curves that are contracted to singular points.
pub fn meetings(analysis: &Analysis, subject: &Subject) -> Result<Meetings, Incomplete> {
    let model = analysis.model()?;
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
