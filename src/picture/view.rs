//! How a scene is looked at, and what changes that.

use std::f64::consts::PI;

use super::figure::MEMBERS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// To the right and upwards. The plane does not turn, so there it pans.
    Turn(i8, i8),
    Pan(i8, i8),
    Zoom(i8),
    Sweep(i8),
    /// Between the surface in space and the parameter plane.
    Switch,
    NextProjection,
    NextSkin,
    Reset,
}

/// How the surface is filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skin {
    /// Shaded, with the hidden parts of curves dashed.
    Translucent,
    /// Shaded, and it hides what is behind it.
    Opaque,
    /// Only an outline, and the curves whole.
    Glass,
}

impl Skin {
    pub const NAMED: [(&str, Self); 3] =
        [("translucent", Self::Translucent), ("opaque", Self::Opaque), ("glass", Self::Glass)];
}

/// Where a view looks from, in numbers that are short enough to type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// In degrees.
    pub turn: [f64; 2],
    pub zoom: f64,
    pub pan: [f64; 2],
}

impl Default for Pose {
    fn default() -> Self {
        Self { turn: [0.0; 2], zoom: 1.0, pan: [0.0; 2] }
    }
}

/// The place and the scale of a window, in steps from where it starts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Window {
    /// In units of the unzoomed picture's radius, to the right and upwards.
    pub centre: [f64; 2],
    zoom: f64,
}

/// What a step of zoom magnifies by.
const ZOOM: f64 = 1.25;

impl Window {
    pub fn new(centre: [f64; 2], magnification: f64) -> Self {
        Self { centre, zoom: magnification.log(ZOOM) }
    }

    pub fn magnification(self) -> f64 {
        ZOOM.powf(self.zoom)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    pub in_plane: bool,
    /// The entry of the scene that stands out among the others.
    pub focus: Option<usize>,
    pub projection: usize,
    /// How often the fill has been changed.
    pub skin: usize,
    pub sweep: usize,
    /// For space, and for the plane.
    pub windows: [Window; 2],
    /// About the upright axis and above the horizon, in radians from the first view.
    pub turned: [f64; 2],
}

const TURN: f64 = PI / 24.0;

impl View {
    pub fn handle(&mut self, action: Action) {
        let window = &mut self.windows[usize::from(self.in_plane)];
        match action {
            Action::Turn(right, up) if !self.in_plane => {
                self.turned[0] += f64::from(right) * TURN;
                self.turned[1] -= f64::from(up) * TURN;
            }
            Action::Turn(right, up) | Action::Pan(right, up) => {
                let stride = 0.15 / window.magnification();
                window.centre[0] += f64::from(right) * stride;
                window.centre[1] += f64::from(up) * stride;
            }
            Action::Zoom(steps) => {
                let (least, most) = if self.in_plane { (-30.0, 60.0) } else { (-4.0, 12.0) };
                window.zoom = (window.zoom + f64::from(steps)).clamp(least, most);
            }
            Action::Sweep(steps) => {
                self.sweep = (self.sweep as isize + isize::from(steps)).rem_euclid(MEMBERS as isize) as usize;
            }
            Action::Switch => self.in_plane = !self.in_plane,
            Action::NextProjection => self.projection += 1,
            Action::NextSkin => self.skin = (self.skin + 1) % 3,
            Action::Reset => *self = Self { in_plane: self.in_plane, ..Self::default() },
        }
    }

    /// The hidden parts of many curves would be mere noise, so these start behind an opaque surface.
    pub fn skin(&self, is_sparse: bool) -> Skin {
        Skin::NAMED[(self.skin + usize::from(!is_sparse)) % 3].1
    }

    /// It is rounded to within a thousandth of the picture.
    pub fn pose(&self) -> Pose {
        // Adding zero drops the sign of a negative zero.
        let rounded = |number: f64, digits: i32| (number * 10f64.powi(digits)).round() / 10f64.powi(digits) + 0.0;
        let (window, zoom) = (self.window(), self.window().magnification());
        let power = zoom.log10().floor() as i32;
        Pose {
            turn: self.turned.map(|angle| rounded((angle.to_degrees() + 180.0).rem_euclid(360.0) - 180.0, 1)),
            zoom: rounded(zoom, (3 - power).max(0)),
            pan: window.centre.map(|c| rounded(c, (4 + power).max(0))),
        }
    }

    pub fn posed(mut self, Pose { turn, zoom, pan }: Pose) -> Self {
        self.windows[usize::from(self.in_plane)] = Window::new(pan, zoom);
        Self { turned: turn.map(f64::to_radians), ..self }
    }

    pub fn window(&self) -> Window {
        self.windows[usize::from(self.in_plane)]
    }
}
