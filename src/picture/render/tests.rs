use std::f64::consts::PI;

use num_complex::Complex64;

use super::image::Image;
use super::render;
use super::shot::{Background, Shot};
use crate::curves::subject::Subject;
use crate::picture::equation::tests::scene;
use crate::picture::given::Outline;
use crate::picture::scene::Scene;
use crate::picture::tests::analysis;
use crate::picture::view::{Skin, View};

const SIDE: usize = 160;
const SPHERE: &str = "x^2 + y^2 + z^2 = 1";

fn shot() -> Shot {
    Shot { size: [SIDE; 2], background: Background::Transparent, ..Shot::new(View::default()) }
}

fn of_map(id: &str) -> Scene {
    Scene::build(&analysis(id), &Subject::Nothing, &[])
}

/// In pixels.
fn covered_area(image: &Image) -> f64 {
    image.pixels.iter().map(|pixel| f64::from(pixel[3]) / 255.0).sum()
}

fn count(image: &Image, holds: impl Fn([i32; 4]) -> bool) -> usize {
    image.pixels.iter().filter(|pixel| holds(pixel.map(i32::from))).count()
}

#[test]
fn a_sphere_is_a_disc_with_a_soft_rim_and_no_hole_from_its_map_and_from_its_equation() {
    for scene in [of_map("sphere"), scene(SPHERE, Vec::new())] {
        let image = render(&scene, &shot()).image;
        let radius = (covered_area(&image) / PI).sqrt();
        assert!((0.4..0.5).contains(&(radius / SIDE as f64)), "{radius}");
        for (index, pixel) in image.pixels.iter().enumerate() {
            let [x, y] = [index % SIDE, index / SIDE].map(|c| c as f64 + 0.5 - SIDE as f64 / 2.0);
            let beyond = x.hypot(y) - radius;
            assert!(beyond.abs() < 2.0 || pixel[3] == if beyond < 0.0 { 255 } else { 0 }, "{x} {y}");
        }
        assert!(count(&image, |pixel| (1..255).contains(&pixel[3])) > 2 * SIDE);
    }
}

#[test]
fn an_open_surface_shows_both_its_sides_and_a_closed_one_only_its_outside() {
    let inside = |scene: Scene| count(&render(&scene, &shot()).image, |[red, _, blue, _]| blue > red + 10);
    assert_eq!([inside(of_map("torus")), inside(scene(SPHERE, Vec::new()))], [0, 0]);
    assert!(inside(of_map("hyperboloid")) > 300 && inside(scene("x^2 + y^2 - z^2 = 1", Vec::new())) > 300);
    // Sheets that touch at a singular point do not make a surface one-sided, as the Roman surface is.
    assert!(inside(of_map("cubic-e6")) > 300 && inside(of_map("cubic-d5")) > 300);
    assert_eq!(inside(of_map("roman")), 0);
}

#[test]
fn the_far_half_of_the_equator_shows_only_through_glass() {
    let point = |k: i32| [1.0, f64::from(k).cos(), f64::from(k).sin(), 0.0].map(Complex64::from).to_vec();
    let scene = scene(SPHERE, vec![Outline::Through((0..6).map(point).collect())]);
    // The sphere is seen from above, so the far half lies above the middle.
    let halves = |skin| {
        let image = render(&scene, &Shot { skin, ..shot() }).image;
        let middle = image.pixels.iter().skip(SIDE / 2).step_by(SIDE);
        let is_blue: Vec<_> = middle.map(|&[red, _, blue, _]| blue > red.saturating_add(10)).collect();
        [is_blue[..SIDE / 2].contains(&true), is_blue[SIDE / 2..].contains(&true)]
    };
    assert_eq!([halves(Skin::Opaque), halves(Skin::Glass)], [[false, true], [true, true]]);
}
