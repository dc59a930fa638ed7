//! Single conics that are plainly no circles. They need not wait for the points on the absolute to be resolved.

use crate::algebra::ball::BigBalls;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::{Kernel, exact_kernel};
use crate::search::families::Candidate;
use crate::search::mapped::Mapped;
use crate::series::Limit;
use crate::series::restrict::{RigidCurve, coefficient_vectors};
use crate::surface::map::lifted;

impl Mapped {
    /// The families of conics without the single ones that are proved to be no circle.
    pub(super) fn possible_circles(&self, conics: Vec<Candidate>) -> Result<Vec<Candidate>, Limit> {
        let mut kept = Vec::new();
        for conic in conics {
            let curve = RigidCurve::new(&self.sections, &self.map, &conic.class, self.exceptional_point(&conic.class));
            if conic.sections != Some(1) || self.may_be_a_circle(&curve)? {
                kept.push(conic);
            }
        }
        Ok(kept)
    }

    /// The points (1, x, |x|²) of a circle span only a plane, and balls show it if they span more. A conic at infinity and
    /// a doubly covered line pass that test, and are told apart exactly.
    fn may_be_a_circle(&self, curve: &RigidCurve) -> Result<bool, Limit> {
        let (balls, width) = (BigBalls { bits: 256 }, self.map.forms().len());
        let least_rank = |coordinates: Option<Vec<_>>| {
            coordinates.map_or(0, |all| {
                all.len() - Kernel::of(&balls, all.len(), &coefficient_vectors(&balls, &all)).dimension()
            })
        };
        let on_sphere =
            curve.coordinates(&balls, |forms, degree| (lifted(&Bivariates(&balls), forms), degree.doubled()));
        if least_rank(on_sphere) > 3 || curve.lies_at_infinity()? {
            return Ok(false);
        }
        if least_rank(curve.coordinates(&balls, |forms, degree| (forms.to_vec(), degree))) == 3 {
            return Ok(true);
        }
        let (subfield, exact) = curve.exact_coordinates(|_, forms, degree| (forms.to_vec(), degree))?;
        Ok(exact_kernel(subfield.field(), width, &coefficient_vectors(subfield.field(), &exact)).len() + 3 == width)
    }
}
