//! Cuts a complete series on a rational curve down to a pencil, by vanishing at one point.

use itertools::Itertools;

use super::inverse::embedded;
use super::member::Member;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::Subfield;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::linear::{exact_kernel, transposed};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::{Field, Ring};
use crate::search::mapped::Mapped as Model;
use crate::series::Limit;
use crate::series::exact::Series;
use crate::surface::domain::Form;

/// The largest degree of a field over which a point of a curve is sought.
const LARGEST_FIELD: usize = 96;

/// The forms along the branch of `equation` through a point at which y is a function of x, as power
/// series in x.
fn along_branch(
    field: &NumberField,
    equation: &Form,
    [x, y]: [&Number; 2],
    forms: &[Form],
    order: usize,
) -> Option<Vec<Poly<Number>>> {
    let polys = Polys(field);
    let series = Quotient { base: field.clone(), modulus: polys.pow(&polys.variable(), order as u64) };
    let x_series = series.reduce(&polys.from(vec![x.clone(), field.one()]));
    let at = |f: &Form, y: &Poly<Number>| {
        Bivariates(&series).evaluate(&f.map_entries(&series, |c| polys.constant(c.clone())), [&x_series, y])
    };
    let slope = field.inverse(&Bivariates(field).evaluate(&Bivariates(field).gradient(equation)[1], [x, y]))?;
    let branch =
        (1..order).fold(polys.constant(y.clone()), |y, _| polys.sub(&y, &polys.scale(&at(equation, &y), &slope)));
    Some(forms.iter().map(|f| at(f, &branch)).collect())
}

/// The member and a pencil, over the field of the point. `system` has the degree `degree` on the
/// member. The points that picked it are preferred, and then those of a low degree, and real ones.
pub fn pencil_at_a_point(
    model: &Model,
    member: &Member,
    system: &Series,
    degree: usize,
) -> Result<Option<(Member, Series)>, Limit> {
    let (base, ring) = (&member.series, Bivariates(member.series.field()));
    let known = member.rational_points().flat_map(|[x, y]| [(x.clone(), y.clone(), false), (y, x, true)]);
    let mut known = known.map(|(x, y, swapped)| Start {
        subfield: base.subfield.clone(),
        x,
        y: Extension::within(ring.0, y),
        swapped,
    });
    if let Some(found) = known.find_map(|start| start.pencil(model, member, system, degree)) {
        return Ok(Some(found));
    }
    if base.field().degree() * member.equation().total_degree() > LARGEST_FIELD {
        return Err(Limit(format!("a point of the curve needs a field past the limit of degree {LARGEST_FIELD}")));
    }
    let lines = itertools::iproduct!([0, 1, -1, 2, -2, 3, -3, 5, 7].map(|x| ring.0.small(x)), [false, true]);
    let starts = lines.flat_map(|(x, swapped)| {
        let slice = ring.at_x(&oriented(&ring, member.equation(), swapped), &x);
        let start = move |y| Some(Start { subfield: embedded(&y, &base.subfield)?, x: x.clone(), y, swapped });
        roots(ring.0, &slice).into_iter().filter_map(start)
    });
    let cost =
        |Start { subfield, .. }: &Start| (base.subfield.is_real() && !subfield.is_real(), subfield.field().degree());
    Ok(starts.sorted_by_key(cost).find_map(|start| start.pencil(model, member, system, degree)))
}

fn oriented(ring: &Bivariates<NumberField>, f: &Form, swapped: bool) -> Form {
    if swapped { ring.transposed(f) } else { f.clone() }
}

/// A point of a curve: x is rational, and y lies in an extension. With `swapped` they change places.
struct Start {
    subfield: Subfield,
    x: Number,
    y: Extension,
    swapped: bool,
}

impl Start {
    /// `None` if the point is too special.
    fn pencil(self, model: &Model, member: &Member, system: &Series, degree: usize) -> Option<(Member, Series)> {
        let Self { subfield, x, y, swapped } = self;
        let (field, ring) = (&y.field, Bivariates(&y.field));
        let over = |series: &Series| series.extended(&subfield, &y.base_generator);
        let class_generator = y.embed(&member.class_generator);
        let (member, system) =
            (Member { series: over(&member.series), class_generator, points: Vec::new() }, over(system));
        let expand = |forms: &[Form], order| {
            let forms = forms.iter().map(|f| oriented(&ring, f, swapped)).collect_vec();
            let series =
                along_branch(field, &oriented(&ring, member.equation(), swapped), [&x, &y.root], &forms, order)?;
            Some(transposed(field, &series.iter().map(|f| Polys(field).padded(f, order)).collect_vec()))
        };
        // The map must be an immersion of the branch, which rules out basepoints and contracted curves.
        let map = expand(&member.series.embed(model.map.forms()), 2)?;
        (exact_kernel(field, model.map.forms().len(), &map).len() + 2 == model.map.forms().len()).then_some(())?;
        let weights = exact_kernel(field, system.basis.len(), &expand(&system.basis, degree)?[..degree - 1]);
        let basis = weights.iter().map(|weights| ring.combination(weights, &system.basis)).collect();
        Some((member, Series { basis, ..system }))
    }
}
