//! The question `series` on a surface that is known by its lines. Its curves are cut out by forms in space.

use super::half::Half;
use crate::algebra::limit::Limit;
use crate::basepoints::point::Point;
use crate::by_lines::ByLines;
use crate::by_lines::pencil::Member;
use crate::by_lines::series::SpaceSeries;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::search::verdict::Kind;
use crate::space::arrangement::Line;

#[derive(Debug, Default)]
pub struct CutOut {
    /// The whole series, if it was asked for and is not empty.
    pub series: Option<SpaceSeries>,
    /// Its part through the given points.
    pub through: Option<SpaceSeries>,
    /// The class's own line, exactly.
    pub line: Option<Line>,
    /// That line, or a member of a pencil of conics: the one through the given point, or else a sample.
    pub curve: Option<SpaceCurve>,
    /// For a pencil of conics on a cubic, the line whose planes cut it out.
    pub axis: Option<SpaceCurve>,
    /// The members of a pencil of conics that fall apart. If a point was given, only that through it.
    pub reducible: Vec<[Class; 2]>,
}

/// The class has this verdict and h⁰. The `points` lie on the surface.
pub fn cut_out(
    surface: &ByLines,
    (class, kind, sections): (&Class, Kind, usize),
    points: &[Point],
    half: Half,
) -> Result<CutOut, Limit> {
    let (mut found, points) = (CutOut::default(), points.iter().map(|point| surface.point(point)).collect::<Vec<_>>());
    if sections > 0 && (half != Half::Curves || points.is_empty() && surface.model.lattice().degree(class) > 2) {
        found.series = Some(surface.series(class, sections, &[])?);
    }
    if half == Half::Basis || kind != Kind::Irreducible {
        return Ok(found);
    }
    if !points.is_empty() && sections > 1 {
        found.through = Some(surface.series(class, sections, &points)?);
    }
    (found.line, found.curve) = (surface.line_of(class).cloned(), surface.line_in_space(class));
    if surface.is_pencil(class) {
        found.axis = surface.line_in_space(&surface.model.lattice().h.minus(class));
        match points.first().map(|point| surface.member(class, point)).transpose()? {
            Some(Member::Conic(conic)) => found.curve = Some(*conic),
            Some(Member::Lines(lines)) => found.reducible = vec![lines],
            None => (found.curve, found.reducible) = (surface.sample(class), surface.reducible_members(class)),
        }
    }
    Ok(found)
}
