use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use super::*;
use crate::algebra::cancel::Cancel;
use crate::analysis::Analysis;
use crate::answer::points::points;
use crate::basepoints::point::Point;
use crate::curves::census::census;
use crate::curves::subject::Subject;
use crate::in_space::census::Members;
use crate::picture::scene::Scene;
use crate::picture::tests::{analysis, classes, families};
use crate::picture::view::View;
use crate::report::captions::Captioned;
use crate::search::families::Query;

fn build(analysis: &Analysis, subject: &Subject, through: &[Point]) -> Captioned {
    Captioned::new(analysis, Scene::build(analysis, subject, through))
}

fn scene(id: &str, texts: &str) -> Captioned {
    let analysis = analysis(id);
    build(&analysis, &Subject::Classes(classes(&analysis, texts)), &[])
}

fn all_circles(analysis: &Analysis) -> Captioned {
    let circles = analysis.mapped().unwrap().circles(None);
    let all = (0..circles.families.len()).collect();
    build(analysis, &Subject::Circles(circles.into(), all), &[])
}

fn view(actions: &[Action]) -> View {
    let mut view = View::default();
    actions.iter().for_each(|&action| view.handle(action));
    view
}

/// The visible part of each curve has its index as its colour.
fn drawn(canvas: &Canvas, width: u16, height: u16) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
    canvas.draw(buffer.area, &mut buffer, &|ink| match ink {
        Ink::Curve(index) => Style::new().fg(Color::Indexed(index as u8)),
        _ => Style::new(),
    });
    buffer
}

fn legend(canvas: &Canvas) -> String {
    canvas.legend().iter().map(|(_, line)| line).join("\n")
}

fn text(scene: &Captioned, view: &View, width: u16, height: u16, glyphs: Glyphs) -> String {
    let canvas = Canvas::render(scene, view, width, height, glyphs);
    let buffer = drawn(&canvas, width, height);
    let row = |y| (0..width).map(|x| buffer[(x, y)].symbol()).join("").trim_end().to_string();
    (0..height).map(row).chain([legend(&canvas)]).join("\n")
}

/// How many curves show in at least `cells` cells of a 120×40 terminal's picture.
fn visible_curves(scene: &Captioned, cells: usize) -> usize {
    let buffer = drawn(&Canvas::render(scene, &View::default(), 118, 34, Glyphs::Braille), 118, 34);
    let counts = buffer.content.iter().map(|cell| cell.fg).filter(|&colour| colour != Color::Reset).counts();
    counts.values().filter(|&&count| count >= cells).count()
}

#[test]
fn the_plane_shows_why_a_class_is_reducible() {
    insta::assert_snapshot!(text(&scene("two-nodes", "e0-e1-e5"), &view(&[Action::Switch]), 48, 16, Glyphs::Braille));
}

#[test]
fn the_torus_in_each_kind_of_glyph() {
    let scene = scene("torus", "l1+l2-e1-e2 l1 l2");
    let pictures = [Glyphs::Braille, Glyphs::HalfBlocks, Glyphs::Ascii]
        .map(|glyphs| text(&scene, &View::default(), 48, 18, glyphs));
    insta::assert_snapshot!(pictures.join("\n\n"));
}

#[test]
fn the_first_view_shows_every_line_of_the_clebsch_cubic() {
    let analysis = analysis("clebsch");
    assert_eq!(visible_curves(&build(&analysis, &Subject::InSpace(families(&analysis, 1), Vec::new()), &[]), 3), 27);
}

#[test]
fn the_roman_surface_shows_four_circles_and_three_double_lines() {
    let analysis = analysis("roman");
    assert_eq!(visible_curves(&all_circles(&analysis), 40), 4);
    let findings = analysis.mapped().unwrap().search(Query::new(1, 0), false, None);
    let lines = Subject::InSpace(
        Vec::new(),
        census(analysis.mapped().unwrap(), 1, &findings.families, Members::None).unwrap().curves,
    );
    assert_eq!(visible_curves(&build(&analysis, &lines, &[]), 15), 3);
}

/// On the cone, the points that pick the circles are curves of the domain.
#[test]
fn each_family_of_circles_is_drawn() {
    for (id, count) in [("torus", 4), ("cone", 1), ("ellipsoid", 2), ("sphere", 1)] {
        assert_eq!(visible_curves(&all_circles(&analysis(id)), 20), count, "{id}");
    }
    assert_eq!(visible_curves(&all_circles(&analysis("torus").sphere_model().unwrap()), 20), 4);
}

#[test]
fn the_legend_says_what_is_not_drawn() {
    let says = |id, texts, actions: &[Action], expected: &str| {
        let legend = legend(&Canvas::render(&scene(id, texts), &view(actions), 60, 20, Glyphs::Braille));
        assert!(legend.contains(expected), "{legend}");
    };
    says("torus", "e1", &[], "no real lines to draw\ne1: not real");
    says("torus", "", &[Action::Pan(100, 0)], "the surface is out of view");
    says("torus", "", &[Action::Switch], "4 basepoints are not real");
    says("two-nodes", "e0-e1-e2-e4", &[], "e0-e1-e2-e4: no member");
    says("two-nodes", "e0-e1-e5", &[], "e4-e5: contracted to a point");
    says("cubic-e6", "e6", &[Action::NextProjection], "e6: at infinity");
    says("hyperboloid", "e0-e1-e2", &[Action::Switch], "e0-e1-e2: at infinity");
    says("hyperboloid", "", &[Action::Switch], "as they lie at infinity: p1 p2");
}

#[test]
fn a_member_through_points_passes_through_them() {
    let analysis = analysis("two-nodes");
    for (class, typed) in [("e0-e4", "(2, 3)"), ("h", "(0, 1) (2, 3) (2, 3) (-1, 5) (0:1:7) (1/3, 4)")] {
        let points = points(&analysis, typed).unwrap();
        let scene = build(&analysis, &Subject::Classes(classes(&analysis, class)), &points);
        let equation = scene.scene.figure.curve(0, 0).equation().unwrap();
        assert!(!scene.scene.moves());
        assert!(scene.scene.figure.surface.chosen.iter().all(|&point| equation.values(point)[0].abs() < 1e-9));
        assert!(equation.values([1.0, 0.3, 0.7, 1.0])[0].abs() > 1e-4);
    }
}

#[test]
fn a_sweep_moves_a_family_in_both_pictures_and_comes_back() {
    let scene = scene("hyperboloid", "e0-e1");
    for start in [&[][..], &[Action::Switch]] {
        let picture = |steps: &[Action]| {
            drawn(&Canvas::render(&scene, &view(&[start, steps].concat()), 60, 20, Glyphs::Braille), 60, 20)
        };
        assert_ne!(picture(&[]), picture(&[Action::Sweep(2)]));
        assert_eq!(picture(&[]), picture(&[Action::Sweep(-1), Action::Sweep(1)]));
    }
}

#[test]
fn any_keys_at_any_size_give_a_picture_and_ascii_stays_ascii() {
    use Action::*;
    let mut random = fastrand::Rng::with_seed(5);
    for (id, texts) in [("two-nodes", "e0-e1-e5 e0-e4 h"), ("plane", "e0"), ("saddle", "l1 l2"), ("veronese", "0 k")] {
        let (scene, mut view) = (scene(id, texts), View::default());
        for (width, height) in [0, 1, 2, 7, 40].into_iter().cartesian_product([0, 1, 3, 15]) {
            for glyphs in [Glyphs::Braille, Glyphs::HalfBlocks, Glyphs::Ascii] {
                let [x, y] = [(); 2].map(|()| random.i8(-1..=1));
                let actions = [Turn(x, y), Pan(x, y), Zoom(x), Sweep(x), Switch, NextProjection, NextSkin, Reset];
                let action = actions[random.usize(..actions.len())];
                view.focus = random.choice(0..scene.names.len()).filter(|_| random.bool());
                (0..random.usize(1..70)).for_each(|_| view.handle(action));
                assert!(text(&scene, &view, width, height, glyphs).is_ascii() || glyphs != Glyphs::Ascii);
                drawn(&Canvas::render(&scene, &view, width, height, glyphs), height, width);
            }
        }
    }
}

#[test]
fn building_a_scene_can_be_cancelled() {
    let (analysis, token) = (analysis("torus"), Cancel::new());
    token.cancel();
    assert!(token.run(|| build(&analysis, &Subject::Nothing, &[])).is_err());
}
