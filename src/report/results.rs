//! The whole answers of the search commands and of `series`, as text and as JSON.

use serde_json::{Value, json};

use super::curve::{
    coordinates, curves_sections, has_no_equation, linear_form, no_family, series_section, shape_name, singular_points,
};
use super::json;
use super::lines::{census_note, multiple_line_sections};
use super::notation::{Parameters, number};
use super::search::findings_sections;
use super::text::Section;
use crate::algebra::number::Number;
use crate::curves::family::Curves;
use crate::curves::lines::{Census, census};
use crate::curves::shape::is_double_line;
use crate::curves::single::Member;
use crate::lattice::class::Class;
use crate::search::analysis::Analysis;
use crate::search::families::{Candidate, Findings, Incomplete, attempt};
use crate::search::verdict::Kind;
use crate::series::exact::Series;
use crate::surface::point::Point;

fn exact_rows(rows: &[Vec<Number>]) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(number).collect()).collect()
}

fn linear_forms(rows: &[Vec<Number>]) -> Vec<String> {
    exact_rows(rows).into_iter().map(linear_form).collect()
}

/// A search, with what its curves are in space.
pub struct Results<'a> {
    analysis: &'a Analysis,
    pub findings: Findings,
    pub census: Option<Census>,
    /// The classes of degree 2 that cover a line twice, if that was looked at.
    pub double_lines: Option<Vec<Class>>,
}

impl<'a> Results<'a> {
    /// With `in_space`, lines are merged and completed, and double lines are told from conics.
    pub fn new(analysis: &'a Analysis, findings: Findings, in_space: bool) -> Self {
        let mut results = Self { analysis, findings, census: None, double_lines: None };
        if in_space && results.findings.incomplete.is_none() {
            results.findings.incomplete = attempt(|| results.look_in_space());
        }
        results
    }

    fn look_in_space(&mut self) -> Result<(), Incomplete> {
        let (model, findings) = (&self.analysis.model, &self.findings);
        if findings.query.degree == 1 {
            self.census = Some(census(model, findings)?);
            return Ok(());
        }
        // The map is birational, so the general member of a moving family is covered once.
        let mut double_lines = Vec::new();
        for family in findings.families.iter().filter(|family| family.sections == Some(1)) {
            double_lines.extend(is_double_line(model, &family.class)?.then(|| family.class.clone()));
        }
        self.double_lines = Some(double_lines);
        Ok(())
    }

    fn is_double_line(&self, family: &Candidate) -> Option<bool> {
        self.double_lines.as_ref().map(|classes| classes.contains(&family.class))
    }

    pub fn sections(&self) -> Vec<Section> {
        let remark = |family: &Candidate| {
            if self.is_double_line(family) == Some(true) { "covers a line twice" } else { "" }.to_string()
        };
        let mut sections = findings_sections(&self.findings, remark);
        if let Some(census) = &self.census {
            let shown = census.multiple.iter().filter(|line| line.real || !self.findings.query.real_only);
            let note = Section::new(census_note(self.analysis, census).plain(false), Vec::new());
            sections.splice(1..1, [note].into_iter().chain(shown.flat_map(multiple_line_sections)));
        }
        sections
    }

    pub fn json(&self, explained: bool) -> Value {
        let more = |family: &Candidate| {
            self.is_double_line(family).map(|double| json!({"double_line": double})).unwrap_or_default()
        };
        let census = self.census.as_ref().map(|census| {
            let lines = census.multiple.iter().map(|line| {
                json!({
                    "sheets": line.sheets,
                    "real": line.real,
                    "classes": json::names(&line.classes),
                    "field": json::field(&line.flat.subfield),
                    "points": exact_rows(&line.whole_points()),
                    "equations": linear_forms(&line.equations()),
                })
            });
            let found = census
                .searched
                .then(|| json!({"distinct_lines": census.distinct, "multiple_lines": lines.collect::<Value>()}));
            json::merged(
                json!({"ruled": census.ruled, "multiple_lines_searched": census.searched}),
                found.unwrap_or_default(),
            )
        });
        json::merged(json::findings(&self.findings, explained, more), census.unwrap_or_default())
    }
}

/// The series of a class, and its curves if it is a family.
pub struct SeriesResults<'a> {
    analysis: &'a Analysis,
    pub class: Class,
    kind: Kind,
    sections: Option<usize>,
    series: Option<Series>,
    pub curves: Option<Curves>,
    pub incomplete: Option<Incomplete>,
}

impl<'a> SeriesResults<'a> {
    pub fn new(analysis: &'a Analysis, class: Class, through: &[Point]) -> Self {
        let mut results = Self {
            analysis,
            class,
            kind: Kind::Undecided,
            sections: None,
            series: None,
            curves: None,
            incomplete: None,
        };
        results.incomplete = attempt(|| results.compute(through));
        results
    }

    fn compute(&mut self, through: &[Point]) -> Result<(), Incomplete> {
        let (model, class) = (&self.analysis.model, &self.class);
        let verdict = model.verdict(class);
        (self.kind, self.sections) = (verdict.kind, verdict.sections());
        self.series = Some(Series::of(model.forest(), class)?);
        let sections = verdict.count?.sections;
        self.curves =
            (self.kind == Kind::Irreducible).then(|| Curves::of(model, class, sections, through)).transpose()?;
        Ok(())
    }

    pub fn sections(&self) -> Vec<Section> {
        let series = self.series.iter().map(|series| series_section(self.analysis, &self.class, series));
        let curves = self.curves.iter().flat_map(|curves| curves_sections(self.analysis, &self.class, curves));
        series
            .chain(curves)
            .chain((!matches!(self.kind, Kind::Irreducible | Kind::Undecided)).then(|| no_family(self.kind)))
            .collect()
    }

    fn forms(&self, series: &Series) -> Vec<String> {
        let (names, degree) = (Parameters::of(self.analysis), series.degree.filter(|_| !has_no_equation(&self.class)));
        degree
            .iter()
            .flat_map(|&degree| series.basis.iter().map(|form| names.form(degree, form, number)).collect::<Vec<_>>())
            .collect()
    }

    fn member_json(&self, member: &Member) -> Value {
        let points: Vec<_> = member.points.iter().map(|point| point.0.clone()).collect();
        json!({"through": exact_rows(&points), "equation": self.forms(&member.series).pop()})
    }

    fn curve_json(&self, curves: &Curves) -> Option<Value> {
        let parametrization = curves.parametrization()?;
        let (map, decimals) = coordinates(parametrization);
        let points = singular_points(self.analysis, &self.class)
            .into_iter()
            .map(|(kind, curves)| json!({"type": kind, "curves": json::names(&curves)}));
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
                json!({"pencil": self.forms(&map.pencil), "reducible_members": fibres.collect::<Value>()})
            }
            _ => Value::Null,
        };
        Some(json::merged(common, own))
    }

    pub fn json(&self) -> Value {
        let member = match &self.curves {
            Some(Curves::Single { member: Some(member), .. } | Curves::Unparametrized(member)) => {
                Some(self.member_json(member))
            }
            _ => None,
        };
        json!({
            "class": self.class.to_string(),
            "verdict": self.kind.name(),
            "h0": self.sections,
            "variables": Parameters::of(self.analysis).0,
            "field": self.series.as_ref().map(|series| json::field(&series.subfield)),
            "basis": self.series.as_ref().map(|series| self.forms(series)),
            "member": member,
            "curve": self.curves.as_ref().and_then(|curves| self.curve_json(curves)),
        })
    }
}
