//! Singular Darboux cyclides, and other quartics that are double along a conic q = 0 at infinity.
//!
//! With y0·y4 = q such a quartic is the intersection of two quadrics in P⁴. It is singular where a cone of their pencil
//! has a vertex on it, and that cone belongs to a multiple root of the pencil's determinant.

use itertools::Itertools;

use super::bundle::Bundle;
use super::conjugation::with_base;
use super::ground::{Found, Ground, constants, entrywise, parameters};
use super::quadratic::{has_real_points, matrix_of, pairing, radicand, restricted, second_point, stereographic};
use super::tidy::tidied;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::determinant::square_determinant;
use crate::algebra::extension::roots;
use crate::algebra::gcd;
use crate::algebra::linear::{combination, exact_kernel, primitive, row_space, unit};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::Ring;
use crate::space::zeros::frame_around;

/// A cyclide in P⁴, over a real field: the sphere, and a cone with a singular point on it.
#[derive(Clone)]
pub struct SingularCyclide {
    ground: Ground,
    sphere: Vec<Vec<Number>>,
    cone: Vec<Vec<Number>>,
    /// One point or two, which span the cone's singular locus.
    vertex: Vec<Vec<Number>>,
}

/// The matrices of q - y0·y4 and of c·y4² + l·y4 + r, for a form c·q² + y0·l·q + y0²·r.
fn two_quadrics(field: &NumberField, form: &Quaternary<Number>) -> Option<[Vec<Vec<Number>>; 2]> {
    let (plane, space) = (Bivariates(field), Quaternaries(field));
    let part =
        |power| plane.sum_of(form.terms().filter(|(e, _)| e[0] == power).map(|([_, _, y, z], c)| ([y, z], c.clone())));
    let top = Some(part(0)).filter(|top| form.degree() == 4 && top.total_degree() == 4)?;
    let q = Some(gcd::reduced_curve(field, &top)).filter(|q| q.total_degree() == 2)?;
    let (c, l) = (plane.quotient(&top, &plane.mul(&q, &q))?, plane.quotient(&part(1), &q)?);
    let q = space.sum_of(q.entries().map(|([y, z], c)| ([0, 2 - y - z, y, z], c.clone())));
    let r =
        space.sum_of(form.terms().filter(|(e, _)| e[0] >= 2).map(|([w, x, y, z], c)| ([w - 2, x, y, z], c.clone())));
    let bordered = |form, border: Vec<Number>| {
        let mut matrix = matrix_of(field, form, 4);
        matrix.iter_mut().zip(&border).for_each(|(row, entry)| row.push(entry.clone()));
        matrix.push(border);
        matrix
    };
    let (zero, c) = (field.zero(), plane.coefficient(&c, [0, 0]));
    let linear = [[0, 0], [1, 0], [0, 1]].map(|monomial| plane.coefficient(&l, monomial));
    let border = [&[zero][..], &linear, &[field.add(&c, &c)]].concat();
    Some([bordered(&q, [-1, 0, 0, 0, 0].map(|n| field.small(n)).to_vec()), bordered(&r, border)])
}

impl SingularCyclide {
    /// One for each real multiple root of the determinant.
    pub fn all(ground: &Ground, form: &Quaternary<Number>) -> Vec<Self> {
        let (field, ring) = (&ground.field, Polys(&ground.field));
        let Some([sphere, other]) = two_quadrics(field, form) else { return Vec::new() };
        let row = |(a, b): (&Vec<Number>, &Vec<Number>)| {
            a.iter().zip(b).map(|(a, b)| ring.from(vec![a.clone(), b.clone()])).collect()
        };
        let pencil: Vec<Vec<Poly<Number>>> = other.iter().zip(&sphere).map(row).collect();
        let determinant = square_determinant(&ring, &pencil);
        let mut found = Vec::new();
        for root in roots(field, &gcd::univariate(field, &[ring.derivative(&determinant), determinant])) {
            let (sphere, cone) = (entrywise(&sphere, |c| root.embed(c)), entrywise(&pencil, |f| root.value(f)));
            let vertex = exact_kernel(&root.field, 5, &cone);
            for ground in ground.real_extensions(&root.field, &root.base_generator) {
                found.push(Self { ground, sphere: sphere.clone(), cone: cone.clone(), vertex: vertex.clone() });
            }
        }
        found
    }

    /// If the vertex is a line, three points that span a plane apart from it, and the cone's conic in that plane.
    fn base(&self) -> Option<[Vec<Vec<Number>>; 2]> {
        let field = &self.ground.field;
        let pivots = self.vertex.iter().filter_map(|point| point.iter().rposition(|c| !field.is_zero(c))).collect_vec();
        let base = (0..5).filter(|index| !pivots.contains(index)).map(|index| unit(field, 5, index)).collect_vec();
        let conic = (base.len() == 3).then(|| restricted(field, &self.cone, &base))?;
        Some([base, conic])
    }

    /// The conics in the planes of a cone whose vertex is a line. They all pass through the two nodes on that line.
    /// `None` if none of those planes is real.
    pub fn bundle(&self) -> Option<Bundle> {
        let [base, conic] = self.base()?;
        let Found { ground, forms, .. } = stereographic(&self.ground.as_base(), &conic)?;
        let ring = Polys(&ground.field);
        let lifted = |matrix| entrywise(matrix, |c| ring.constant(ground.embed(c)));
        let weights = tidied(&ground.field, forms).iter().map(|f| Polys(&ring).coefficient(f, 0)).collect_vec();
        let mut plane = lifted(&self.vertex);
        plane.push(combination(&ring, &weights, &lifted(&base)));
        let conic = restricted(&ring, &lifted(&self.sphere), &plane);
        plane.iter_mut().for_each(|point| point.truncate(4));
        Some(Bundle { ground: ground.over(&self.ground), plane, conic })
    }

    /// The same conics, each projected from a node, if none of their planes is real. The smooth model maps onto the cone's
    /// base, which then has no real point, and so it has none either.
    pub fn without_real_points(&self) -> Option<Found> {
        let [base, conic] = self.base().filter(|[_, conic]| !has_real_points(&self.ground, conic))?;
        let (of_node, node) = self.node()?;
        let (ground, root) = of_node.with_square_root(&of_node.embed(&radicand(&self.ground, &conic)?));
        let (field, plane, in_t) = (&ground.field, Bivariates(&ground.field), Polys(&ground.field));
        let embedded = |matrix| entrywise(matrix, |c| ground.embed(c));
        let on_base = stereographic(&ground, &embedded(&conic)).filter(|found| found.ground.field == *field)?.forms;
        let on_base = tidied(field, on_base);

        // The line from the node to P(t) + s·Q, with P(t) on the base and Q another point of the vertex, has one more point.
        let node = node.iter().map(|c| root.embed(c)).collect_vec();
        let other =
            embedded(&self.vertex).into_iter().find(|q| row_space(field, 5, &[q.clone(), node.clone()]).len() == 2)?;
        let [_, _, s] = parameters(field);
        let frame = constants(field, &[embedded(&base), vec![other, node]].concat());
        let towards = combination(&plane, &[&on_base[..], &[s]].concat(), &frame[..4]);
        let mut forms = second_point(&plane, &constants(field, &embedded(&self.sphere)), &frame[4], &towards);

        let on_base = on_base.iter().map(|f| Polys(&in_t).coefficient(f, 0)).collect_vec();
        let conjugation = Some(with_base(&ground, &forms, &on_base)?);
        forms.truncate(4);
        Some(Found { ground: ground.over(&self.ground), forms, conjugation, has_real_points: false })
    }

    /// Inverts the cyclide in a real node, which gives a quadric, and inverts the map of that back.
    pub fn inverted(&self, of_quadric: impl Fn(&Ground, &Quaternary<Number>) -> Option<Found>) -> Option<Found> {
        let (around, node) = self.node().filter(|(ground, _)| ground.is_real())?;
        let frame = frame_around(&around.field, &node);
        let cone = restricted(&around.field, &entrywise(&self.cone, |c| around.embed(c)), &frame[..4]);
        let space = Quaternaries(&around.field);
        let point = (0..4).map(|index| space.linear(&unit(&around.field, 4, index))).collect_vec();
        let quadric = pairing(&space, &entrywise(&cone, |c| space.constant(c.clone())), &point, &point);
        let found = of_quadric(&around.as_base(), &quadric)?;
        let (field, plane) = (&found.ground.field, Bivariates(&found.ground.field));
        let frame = constants(field, &entrywise(&frame, |c| found.ground.embed(c)));
        let sphere = constants(field, &entrywise(&self.sphere, |c| found.ground.embed(&around.embed(c))));
        let mut forms = second_point(&plane, &sphere, &frame[4], &combination(&plane, &found.forms, &frame[..4]));
        forms.truncate(4);
        Some(Found { ground: found.ground.over(&around).over(&self.ground), forms, ..found })
    }

    /// A point of the vertex on the sphere, in a field that has ours for its base.
    fn node(&self) -> Option<(Ground, Vec<Number>)> {
        let (field, ground) = (&self.ground.field, self.ground.as_base());
        let on_vertex = restricted(field, &self.sphere, &self.vertex);
        if let Some(index) = (0..self.vertex.len()).find(|&index| field.is_zero(&on_vertex[index][index])) {
            return Some((ground, self.vertex[index].clone()));
        }
        let [a, b, _, c] = on_vertex.concat().try_into().ok()?;
        let discriminant = field.sub(&field.mul(&b, &b), &field.mul(&a, &c));
        if field.is_zero(&discriminant) {
            return Some((ground, primitive(field, &combination(field, &[field.neg(&b), a], &self.vertex))));
        }
        let (ground, root) = ground.with_square_root(&discriminant);
        let weights = [root.field.sub(&root.root, &root.embed(&b)), root.embed(&a)];
        let node = combination(&root.field, &weights, &entrywise(&self.vertex, |c| root.embed(c)));
        Some((ground, primitive(&root.field, &node)))
    }
}
