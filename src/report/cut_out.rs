//! A series that forms in space cut out, in words and as JSON.

use serde_json::{Value, json};

use super::in_space::{curve_json, curve_lines, curve_name, position};
use super::json_values as json;
use super::notation::{complex, monomial, number, sum, target_coordinates};
use super::text::{Section, Span, Text, counted, text};
use crate::answer::cut_out::CutOut;
use crate::by_lines::series::{Residual, SpaceSeries};
use crate::lattice::class::Class;
use crate::space::arrangement::Line;

fn forms(SpaceSeries { monomials, basis, .. }: &SpaceSeries) -> Vec<String> {
    let names = target_coordinates(5);
    let form = |coefficients: &Vec<_>| {
        sum(coefficients.iter().zip(monomials).map(|(&c, exponents)| (complex(c), monomial(&names, exponents))))
    };
    basis.iter().map(form).collect()
}

/// Such as "cut out by the planes through the line e1".
pub fn residual_words(Residual { degree, lines }: &Residual, is_cubic: bool) -> Text {
    let forms = match (degree, is_cubic) {
        (1, true) => "planes".into(),
        (1, false) => "spheres and planes".into(),
        _ => format!("forms of degree {degree}"),
    };
    let line = |(class, times): &(Class, usize)| {
        text![class, if *times == 1 { String::new() } else { format!(" ({times} times)") }]
    };
    let through = match lines.len() {
        0 => "",
        1 => " through the line ",
        _ => " through the lines ",
    };
    text![format!("cut out by {forms}{through}"), Text::joined(lines.iter().map(line), ", ")]
}

fn series_lines(series: &SpaceSeries) -> Vec<Text> {
    let is_cubic = series.monomials.iter().all(|exponents| exponents[4] == 0);
    let lead = text![residual_words(&series.residual, is_cubic), ", to six digits:"];
    let sphere = (!is_cubic).then(|| text!["where ", Span::Formula("y4 = (y1^2+y2^2+y3^2)/y0".into())]);
    [lead].into_iter().chain(forms(series).into_iter().map(|form| Span::Formula(form).into())).chain(sphere).collect()
}

/// A line over its own field, however large that is.
pub fn exact_line_json(line: &Line) -> Value {
    let points = line.orbit.points.iter().map(|point| point.iter().map(number).collect::<Value>());
    json!({"field": json::field(&line.subfield), "points": points.collect::<Value>()})
}

impl CutOut {
    pub fn sections(&self, class: &Class, sections: usize) -> Vec<Section> {
        let title = format!("The linear series of {class}: h⁰ = {sections}");
        let mut all = Vec::from_iter(match &self.series {
            Some(series) => Some(Section::new(title, series_lines(series))),
            None => (sections == 0).then(|| Section::new(title, vec![text!["No curve has this class."]])),
        });
        all.extend(self.through.iter().map(|series| Section::new("Through the given points", series_lines(series))));
        all.extend(
            self.axis.iter().map(|line| Section::new("Its planes pass through a line", vec![position(line).into()])),
        );
        all.extend(self.curve.iter().map(|curve| {
            let role = match (&self.line, &self.through) {
                (Some(_), _) => "In space",
                (_, Some(_)) => "The member",
                _ => "A member",
            };
            Section::new(format!("{role}: {}", curve_name(curve)), curve_lines(curve))
        }));
        if !self.reducible.is_empty() {
            let title = match self.through {
                Some(_) => "The member falls apart".into(),
                None => counted(self.reducible.len(), "reducible member"),
            };
            all.push(Section::new(title, self.reducible.iter().map(|[a, b]| text!["(", a, ") + (", b, ")"]).collect()));
        }
        all
    }

    pub fn json(&self) -> Value {
        let series = |series: &SpaceSeries| {
            let lines = series.residual.lines.iter();
            let lines = lines.map(|(class, times)| json!({"class": class.to_string(), "multiplicity": times}));
            let decimals = series.basis.iter().map(|form| form.iter().copied().map(json::complex).collect::<Value>());
            json!({
                "degree": series.residual.degree,
                "residual": lines.collect::<Value>(),
                "forms": forms(series),
                "monomials": series.monomials,
                "decimals": decimals.collect::<Value>(),
            })
        };
        let exact = self.line.as_ref().filter(|_| self.curve.as_ref().is_some_and(|curve| curve.exact.is_none()));
        json!({
            "series": self.series.as_ref().map(series),
            "through": self.through.as_ref().map(series),
            "curve": self.curve.as_ref().map(|curve| json::merged(curve_json(curve), exact.map(exact_line_json).unwrap_or_default())),
            "reducible_members": self.reducible.iter().map(json::names).collect::<Value>(),
        })
    }
}
