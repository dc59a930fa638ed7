//! The whole answers of the search commands and of `series`, as text and as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::curve::{coordinates, curves_sections, has_no_equation, no_family, point_name, series_section, shape_name};
use super::in_space::{census_json, census_note, class_description, curve_json, curve_section};
use super::meetings::{line_sections, orbits_json};
use super::notation::{Parameters, linear_form, number};
use super::search::findings_sections;
use super::text::Section;
use super::{decimal_curve, json};
use crate::algebra::number::Number;
use crate::analysis::Analysis;
use crate::answer::cut_out::CutOut;
use crate::answer::families::Families;
use crate::answer::series::SeriesAnswer;
use crate::curves::family::Curves;
use crate::curves::member::Member;
use crate::search::families::Candidate;
use crate::search::verdict::Kind;
use crate::series::exact::Series;

/// Exact forms of more characters than this, in one section, are shown only on request.
const LONGEST_SHOWN: usize = 1200;

fn exact_rows(rows: &[Vec<Number>]) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(number).collect()).collect()
}

fn linear_forms(rows: &[Vec<Number>]) -> Vec<String> {
    exact_rows(rows).into_iter().map(linear_form).collect()
}

impl Families {
    pub fn sections(&self) -> Vec<Section> {
        if let (None, Some(census)) = (&self.findings, &self.census) {
            return line_sections(census, self.query);
        }
        let remark = |family: &Candidate| {
            self.census.as_ref().map(|census| class_description(census, &family.class)).unwrap_or_default()
        };
        let mut sections =
            self.findings.as_ref().map(|findings| findings_sections(findings, remark)).unwrap_or_default();
        if let Some(census) = &self.census {
            let shown = census.multiple().filter(|curve| curve.real || !self.query.real_only);
            let note = Section::new(census_note(census, self.query), Vec::new());
            let (place, points) = (sections.len().min(1), self.through.iter().map(point_name).join(" "));
            let picked = census.members_are_picked.then(|| match census.moves {
                true => format!("Each family that moves is shown by its member through {points}."),
                false => format!("No family moves, so there is no member to pick through {points}."),
            });
            let picked = picked.map(|sentence| Section::new(sentence, Vec::new()));
            sections.splice(place..place, picked.into_iter().chain([note]).chain(shown.map(curve_section)));
        }
        sections
    }

    pub fn json(&self, explained: bool) -> Value {
        let more = |family: &Candidate| {
            let Some(census) = &self.census else { return Value::Null };
            let member = census.member_of(&family.class).map(|member| json!({"member": curve_json(member)}));
            let double =
                (self.query.degree == 2).then(|| json!({"double_line": census.double_lines.contains(&family.class)}));
            json::merged(json::merged(json!({}), double.unwrap_or_default()), member.unwrap_or_default())
        };
        let census = self.census.as_ref().map(|census| census_json(census, self.query));
        let classes = self.findings.as_ref().map(|findings| json::findings(findings, explained, more));
        let orbits = self.census.as_ref().and_then(|census| orbits_json(census, &self.exact_lines, self.query));
        let in_space = json::merged(census.unwrap_or_default(), orbits.unwrap_or_default());
        let through =
            (!self.through.is_empty()).then(|| json!({"through": self.through.iter().map(point_name).collect_vec()}));
        json::merged(json::merged(classes.unwrap_or(json!({"families": null})), in_space), through.unwrap_or_default())
    }
}

impl SeriesAnswer {
    pub fn sections(&self, analysis: &Analysis) -> Vec<Section> {
        let series = self.series.iter().map(|series| series_section(analysis, &self.class, series));
        let cut_out = self.cut_out.iter().flat_map(|found| found.sections(&self.class, self.sections.unwrap_or(0)));
        series
            .chain(self.decimal_basis.iter().map(|basis| decimal_curve::series_section(analysis, &self.class, basis)))
            .chain(cut_out)
            .chain(self.in_space.iter().map(|pencil| pencil.section(analysis, &self.class)))
            .chain(curves_sections(analysis, self))
            .chain(self.decimal_curves.iter().flat_map(|curves| decimal_curve::curves_sections(analysis, self, curves)))
            .chain((!matches!(self.kind, Kind::Irreducible | Kind::Undecided)).then(|| no_family(self.kind)))
            .collect()
    }

    /// The sections without their long exact forms, and with a remark on how to get those.
    pub fn readable_sections(&self, analysis: &Analysis) -> Vec<Section> {
        let (mut sections, mut is_abridged) = (self.sections(analysis), self.lacks_exact());
        for section in &mut sections {
            is_abridged |= section.abridge(LONGEST_SHOWN);
        }
        let remark = "The decimals are certified to six digits. --exact or --json gives the exact forms.";
        sections.extend(is_abridged.then(|| Section::new(remark, Vec::new())));
        sections
    }

    fn forms(&self, analysis: &Analysis, series: &Series) -> Vec<String> {
        let (names, degree) = (Parameters::of(analysis), series.degree.filter(|_| !has_no_equation(&self.class)));
        degree
            .iter()
            .flat_map(|&degree| series.basis.iter().map(|form| names.form(degree, form, number)).collect::<Vec<_>>())
            .collect()
    }

    fn member_json(&self, analysis: &Analysis, member: &Member) -> Value {
        let points: Vec<_> = member.points.iter().map(|point| point.coordinates().to_vec()).collect();
        json!({
        "through": exact_rows(&points),
        "field": json::field(&member.series.subfield),
        "equation": self.forms(analysis, &member.series).pop(),
        })
    }

    fn curve_json(&self, analysis: &Analysis, curves: &Curves) -> Option<Value> {
        let parametrization = curves.parametrization()?;
        let (map, decimals) = coordinates(parametrization);
        let points = self
            .passes
            .iter()
            .map(|point| json!({"type": point.kind.to_string(), "curves": json::names(&point.curves)}));
        let common = json!({"field": json::field(&parametrization.subfield), "map": map, "decimals": decimals, "singular_points": points.collect::<Value>()});
        let own = match curves {
            Curves::Single { shape, .. } => json!({
                "type": shape_name(parametrization, shape),
                "covering": shape.covering,
                "at_infinity": shape.at_infinity,
                "points": exact_rows(&shape.span),
                "equations": linear_forms(&shape.equations),
            }),
            Curves::Pencil { map, reducible } => {
                let fibres = reducible.iter().map(|fibre| {
                    let components = fibre
                        .components
                        .iter()
                        .map(|c| json!({"class": c.class.to_string(), "multiplicity": c.multiplicity}));
                    json!({"s": fibre.at.map(json::complex), "components": components.collect::<Value>()})
                });
                json!({"pencil": self.forms(analysis, &map.pencil), "reducible_members": fibres.collect::<Value>()})
            }
            _ => Value::Null,
        };
        Some(json::merged(common, own))
    }

    pub fn json(&self, analysis: &Analysis) -> Value {
        let member = match &self.curves {
            Some(Curves::Single { member: Some(member), .. } | Curves::Unparametrized(member)) => {
                Some(self.member_json(analysis, member))
            }
            _ => None,
        };
        json!({
            "class": self.class.to_string(),
            "verdict": self.kind.name(),
            "h0": self.sections,
            "variables": Parameters::of(analysis).0,
            "field": self.series.as_ref().map(|series| json::field(&series.subfield)),
            "basis": self.series.as_ref().map(|series| self.forms(analysis, series)),
            "member": member,
            "pencil_in_space": self.in_space.as_ref().map(|pencil| pencil.json()),
            "cut_out": self.cut_out.as_ref().map(CutOut::json),
            "curve": self.curves.as_ref().and_then(|curves| self.curve_json(analysis, curves)),
        })
    }
}
