//! The classes of the irreducible components of a curve of the domain, without a walk.

use itertools::Itertools;

use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::embedding::{Embeddings, Subfield, refine};
use crate::algebra::factor::absolute_factors;
use crate::algebra::ring::Ring;
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::Jet;
use crate::lattice::class::{Class, Head};
use crate::series::sections::Sections;
use crate::surface::domain::{Degree, Form};

/// One irreducible curve of the domain.
struct Embedded {
    equation: Form,
    degree: Degree,
    subfield: Subfield,
}

/// The strict transforms of the lines outside the affine part. Each is the form 1, in the degree of a generator.
pub fn boundary_classes(forest: &Forest) -> Vec<Class> {
    let one = Bivariates(forest.coefficients.field()).one();
    let degrees = Head::generators(forest.lattice.h.head().domain()).into_iter().filter_map(Head::degree);
    degrees.map(|degree| forest.strict_transform(&one, degree)).collect()
}

/// The strict transforms of the complex components of a reduced curve over the field of coefficients, sorted.
///
/// Balls bound the multiplicity of each component at a basepoint from above, and that of the whole curve is computed
/// exactly. So once the bounds add up to it, they are all sharp.
pub fn component_classes(sections: &Sections, curve: &Form) -> Vec<Class> {
    let (forest, domain) = (&sections.forest, sections.forest.lattice.h.head().domain());
    let degree_of = |equation: &Form| domain.degree_of(std::slice::from_ref(equation));
    let mut components = Vec::new();
    for orbit in absolute_factors(forest.coefficients.field(), curve) {
        let embeddings = Embeddings::of(&orbit.extension.field);
        for subfield in embeddings.over(&forest.coefficients, &orbit.extension.base_generator) {
            components.push(Embedded {
                equation: orbit.equation.clone(),
                degree: degree_of(&orbit.equation),
                subfield,
            });
        }
    }
    if components.is_empty() {
        return Vec::new();
    }
    let whole = forest.strict_transform(curve, degree_of(curve));
    if components.len() == 1 {
        return vec![whole];
    }
    refine(128, |balls| shared_out(sections, balls, &components, &whole)).into_iter().sorted().collect()
}

/// The classes of the components of `whole`, if these balls prove them. A point comes after those that it lies over, so
/// the multiplicities on the way to it are proved when it is reached.
fn shared_out(sections: &Sections, balls: &BigBalls, components: &[Embedded], whole: &Class) -> Option<Vec<Class>> {
    let (forest, charts) = (&sections.forest, sections.charts(balls));
    let in_balls = |part: &Embedded| part.equation.map_entries(balls, |c| part.subfield.ball(c, balls.bits));
    let equations: Vec<Bivariate<BigBall>> = components.iter().map(in_balls).collect();
    let mut found = vec![vec![0; forest.len()]; components.len()];
    for (point, &total) in whole.multiplicities().iter().enumerate().filter(|(_, total)| **total > 0) {
        for (part, equation, multiplicities) in itertools::izip!(components, &equations, &mut found) {
            if forest.parent(point).is_some_and(|parent| multiplicities[parent] == 0) {
                continue;
            }
            let (chart, along) = (&charts[point], forest.along(point, multiplicities));
            let order = (along.iter().sum::<i64>() + total + 1) as usize;
            let jet = Jet::of_forms(balls, std::slice::from_ref(equation), part.degree, chart, order);
            let jet = jet.followed(balls, chart, &along);
            let has_term = |&m: &usize| (0..=m).any(|i| !balls.may_be_zero(&jet.term(balls, [i, m - i])[0]));
            multiplicities[point] = (0..=total as usize).find(has_term)? as i64;
        }
        (found.iter().map(|multiplicities| multiplicities[point]).sum::<i64>() == total).then_some(())?;
    }
    Some(
        components
            .iter()
            .zip(found)
            .map(|(part, multiplicities)| Class::new(part.degree.into(), multiplicities))
            .collect(),
    )
}
