//! The words that go with a picture.

use itertools::Itertools;

use super::circles::family_number;
use super::in_space::{curve_name, description};
use super::notation::{real, tuple};
use super::surface::chart;
use super::text::counted;
use crate::analysis::Analysis;
use crate::picture::scene::{Kind, Label, Omissions, Scene};

/// A scene with its words.
#[derive(Debug)]
pub struct Captioned {
    pub scene: Scene,
    /// One for each entry of the scene.
    pub names: Vec<String>,
    /// What the entries are, in the plural.
    pub noun: &'static str,
    /// What was asked for and is not drawn.
    pub notes: Vec<String>,
    /// What x and y are in the parameter plane.
    pub chart: [String; 2],
}

impl Captioned {
    pub fn new(analysis: &Analysis, scene: Scene) -> Self {
        Self { chart: chart(analysis), ..Self::in_space(scene) }
    }

    /// For a scene that has no parameter plane.
    pub fn in_space(scene: Scene) -> Self {
        let noun = match scene.kind {
            Kind::Nothing => "curves",
            Kind::Lines => "real lines",
            Kind::Conics => "real conics",
            Kind::Circles => "real circles",
            Kind::Curves => "real curves",
        };
        let is_empty = scene.entries.is_empty().then(|| format!("no {noun} to draw"));
        let notes = is_empty.into_iter().chain(omitted(&scene.omissions)).collect();
        let names = scene.entries.iter().map(|entry| name(&entry.label)).collect();
        Self { scene, names, noun, notes, chart: Default::default() }
    }
}

fn name(label: &Label) -> String {
    match label {
        Label::Class(class, 1) => class.to_string(),
        Label::Class(class, multiplicity) => format!("{multiplicity}({class})"),
        Label::Circles(circles, index, member) => {
            let family = &circles.families[*index];
            let place = member.as_ref().map(|(centre, radius)| {
                format!(", centre {}, radius {}", tuple(centre.iter().map(|&c| real(c))), real(*radius))
            });
            format!("{}{}{}", family.class, family_number(circles, family), place.unwrap_or_default())
        }
        Label::InSpace(curve) if curve.has_real_points() => description(curve),
        Label::InSpace(curve) => curve_name(curve),
    }
}

fn omitted(Omissions { nonreal, memberless, surplus }: &Omissions) -> impl Iterator<Item = String> + use<> {
    let listed = |labels: &[Label], reason: &str| match &labels.iter().map(name).collect_vec()[..] {
        [] => None,
        names @ [first, _, ..] if names.iter().all_equal() => {
            Some(format!("{}: {reason}", counted(names.len(), first)))
        }
        names @ ([_] | [_, _]) => Some(format!("{}: {reason}", names.join(", "))),
        names => Some(format!("{} curves: {reason}", names.len())),
    };
    let left_out = (*surplus > 0).then(|| format!("{surplus} more are left out"));
    [listed(nonreal, "not real"), listed(memberless, "no member to draw"), left_out].into_iter().flatten()
}
