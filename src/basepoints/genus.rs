//! The geometric genus of a plane curve, by blowing up its singular points.

use itertools::Itertools;

use super::orbit::{Site, zeros};
use super::refusal::Refusal;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::number::NumberField;
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::surface::definition::Direction;
use crate::surface::domain::{Degree, Domain, Form};
use crate::surface::map::Map;

/// The geometric genus of a general combination of polynomials in x and y, which must be irreducible over C.
///
/// A plane curve of degree d has the genus (d - 1)(d - 2)/2 - Σ m(m - 1)/2, where m runs over its multiplicities at all
/// points, the infinitely near ones included. By Bertini's theorem, a general member of a series is singular only
/// where all members are.
pub fn genus_of_general_member(field: &NumberField, forms: &[Form]) -> Result<i64, Refusal> {
    let (ring, degree) = (Bivariates(field), Domain::Plane.degree_of(forms));
    let d = degree.total() as i64;
    if d < 3 {
        return Ok(0);
    }
    let by_x0 =
        |f: &Form| ring.sum_of(f.entries().map(|([i, j], c)| ([i, j], field.mul(c, &field.small(d - (i + j) as i64)))));
    let partials = forms.iter().flat_map(|f| ring.gradient(f).into_iter().chain([by_x0(f)])).collect_vec();
    let mut lost = 0;
    for site in zeros(&Map::new(Domain::Plane, field.clone(), &partials), 0)? {
        let chart = site.chart.normalized(&site.field).ok_or(Refusal::Unproved)?;
        lost += delta(&Site { chart, ..site }, forms, degree, &[]);
    }
    Ok((d - 1) * (d - 2) / 2 - lost / field.degree() as i64)
}

/// Σ m(m - 1)/2 over a point, the points infinitely near to it, and all their conjugates over Q.
/// `above` holds the multiplicities at the points on the way there.
fn delta(site: &Site, forms: &[Form], degree: Degree, above: &[i64]) -> i64 {
    let (field, (multiplicity, jet)) = (&site.field, site.jet_of(forms, degree, above, None));
    if multiplicity < 2 {
        return 0;
    }
    // A singular point after the blow-up is a multiple tangent of every member.
    let cones = jet.tangent_cones(field, multiplicity);
    let with_derivatives = cones.iter().flat_map(|cone| [cone.clone(), Polys(field).derivative(cone)]).collect_vec();
    let slopes = roots(field, &gcd::univariate(field, &with_derivatives));
    let mut tangents = slopes.into_iter().map(|slope| (Direction::Slope(slope.root.clone()), slope)).collect_vec();
    if cones.iter().all(|cone| cone.degree() + 2 <= multiplicity) {
        tangents.push((Direction::Vertical, Extension::within(field, field.zero())));
    }
    let (m, conjugates) = (multiplicity as i64, field.degree() as i64);
    let beyond = tangents.into_iter().map(|(direction, extension)| {
        let site = site.extended(&extension);
        delta(&Site { chart: site.chart.towards(direction), ..site }, forms, degree, &[above, &[m]].concat())
    });
    conjugates * m * (m - 1) / 2 + beyond.sum::<i64>()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::surface::definition::Definition;
    use crate::surface::file::SurfaceFile;

    #[test]
    fn classical_curves_have_their_genus() {
        for (curve, genus) in [
            ("v^2 - u^3 - u", 1),
            ("v^2 - u^3 - u^2", 0),
            ("u^2 - v^5", 0),
            ("v^2 - u^7 + 1", 3),
            ("v^2 - u^8 + u", 3),
            ("u^4 + v^4 - 1", 3),
            ("(u^2 + v^2)^2 - u^2 + v^2", 0),
            ("(u^2 + v^2)^2 - u^2 + v^2 + 1", 1),
            ("(u^2 + v^2 - 1)^3 + 27u^2v^2", 0),
            ("v^2 - (u^2 - sqrt(2))^3 (u^2 + 1)", 1),
        ] {
            let file = SurfaceFile::open(&format!("u, v, {curve}")).unwrap();
            let Definition::Affine { maps, .. } = &file.definition else { panic!("{curve}") };
            assert_eq!(genus_of_general_member(maps[0].field(), &maps[0].forms()[3..]).unwrap(), genus, "{curve}");
        }
    }
}
