//! The real surface in space, with its curves as tubes.

use super::colour::{CLEAR, INSIDE, OUTSIDE, Paint, light, over, paint};
use super::facets::Facets;
use super::image::Image;
use super::light::{Surroundings, lit};
use super::rays::{self, Rays};
use super::shot::{Rendering, Shot};
use super::tubes::{Tube, Tubes};
use crate::picture::camera::Camera;
use crate::picture::relief::Spot;
use crate::picture::scene::Scene;
use crate::picture::space::Trace;
use crate::picture::vector::{dot, minus, norm};
use crate::picture::view::Skin;

/// The share of the picture that the unzoomed surface fills.
const FILL: f64 = 0.95;

/// Where a ray meets the surface.
enum Sheets<'a> {
    Mesh(Facets<'a>),
    Zeros(Rays<'a>),
}

enum Row<'a> {
    Mesh(&'a Facets<'a>, f64),
    Zeros(rays::Row<'a>),
}

impl Sheets<'_> {
    fn row(&self, y: f64) -> Row<'_> {
        match self {
            Self::Mesh(facets) => Row::Mesh(facets, y),
            Self::Zeros(rays) => Row::Zeros(rays.row(y)),
        }
    }
}

impl Row<'_> {
    fn hit(&self, x: f64) -> Option<Spot> {
        match self {
            Self::Mesh(facets, y) => facets.hit(x, *y),
            Self::Zeros(row) => row.hit(x),
        }
    }
}

struct Stage<'a> {
    shot: &'a Shot,
    camera: &'a Camera,
    tubes: Tubes,
    surroundings: Surroundings,
    /// Whether the ball cuts the surface, and whether that has two sides.
    is_cut: bool,
    has_sides: bool,
}

impl Stage<'_> {
    /// Whether a point is within a thin line of where the ball cuts the surface. The way there along the surface is
    /// its depth below the sphere, over the sine of the angle at which the two meet.
    fn is_at_rim(&self, x: f64, y: f64, Spot { depth, normal }: Spot) -> bool {
        let outward = minus([x, y, depth], self.camera.centre());
        let (below, width) = (self.camera.scale - norm(&outward), (2.2 * self.shot.unit()).max(0.8));
        self.is_cut
            && below < width
            && below * below < width * width * (1.0 - (dot(&outward, &normal) / norm(&outward)).powi(2))
    }

    fn sheet(&self, x: f64, y: f64, spot: Spot) -> Paint {
        let is_inside = spot.normal[2] < 0.0;
        let facing = if is_inside { spot.normal.map(|c| -c) } else { spot.normal };
        let colour = light(if is_inside && self.has_sides { INSIDE } else { OUTSIDE });
        if self.is_at_rim(x, y, spot) {
            return paint(colour.map(|c| 0.16 * c), 1.0);
        }
        // Glass lets the least through where it is seen edge-on.
        let opacity = match self.shot.skin {
            Skin::Opaque => 1.0,
            Skin::Translucent => 0.72 + 0.28 * (1.0 - facing[2]).powi(3),
            Skin::Glass => 0.22 + 0.78 * (1.0 - facing[2]).powi(3),
        };
        paint(lit(colour, facing, self.surroundings.share(x, y, spot.depth), 0.14), opacity)
    }

    fn paint(&self, x: f64, y: f64, sheet: Option<Spot>) -> Paint {
        let (nearest, curve) =
            self.tubes.hit(x, y).map_or((f64::NEG_INFINITY, CLEAR), |(Spot { depth, normal }, colour)| {
                (depth, paint(lit(colour, normal, self.surroundings.share(x, y, depth).sqrt(), 0.35), 1.0))
            });
        sheet.filter(|spot| spot.depth > nearest).map_or(curve, |spot| over(self.sheet(x, y, spot), curve))
    }
}

pub fn render(scene: &Scene, shot: &Shot) -> Rendering {
    let (figure, view) = (&scene.figure, &shot.view);
    let (space, fine) = (figure.space(view.projection), figure.fine_space(view.projection));
    let camera = Camera::new(space, &scene.reach(view), view, shot.size).shrunk(FILL, shot.size);
    let (mut tubes, mut remarks) = (Vec::new(), Vec::new());
    for stroke in shot.strokes(scene) {
        let trace = figure.fine_trace(view.projection, stroke.item, stroke.member);
        let tube =
            |ends: [_; 2], width: f64| Tube::new(ends.map(|end| camera.dot(end)), width * stroke.radius, stroke.colour);
        match trace {
            Trace::Segments(segments) => tubes.extend(segments.iter().map(|&ends| tube(ends, 1.0))),
            Trace::Point(point) => tubes.push(tube([*point; 2], 2.5)),
            Trace::AtInfinity | Trace::Unseen => {}
        }
        remarks.extend(stroke.is_current.then(|| trace.remark(figure.curve(stroke.item, stroke.member))));
    }
    let sheets = match &space.equation {
        Some(equation) => Sheets::Zeros(Rays::new(&equation.polynomial, &camera)),
        None => Sheets::Mesh(Facets::new(&fine.space.mesh, &camera, shot.size)),
    };
    let surroundings = Surroundings::new(shot.size, camera.scale, |y| {
        let row = sheets.row(y);
        move |x| row.hit(x).map(|spot| spot.depth)
    });
    let is_cut = space.mesh.vertices.iter().any(|vertex| norm(&vertex.position) > 0.99);
    let tubes = Tubes::new(tubes, shot.size);
    let stage = &Stage { shot, camera: &camera, tubes, surroundings, is_cut, has_sides: fine.has_sides };
    let image = Image::sampled(shot.size, shot.backdrop(), |y| {
        let row = sheets.row(y);
        move |x| stage.paint(x, y, row.hit(x))
    });
    Rendering { image, remarks }
}
