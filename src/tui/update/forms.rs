//! Each form: what it asks, and what is done with the answer.

use std::ops::RangeInclusive;

use crate::answer::points::{has_real_domain, points};
use crate::report::reading::domain_coordinates;
use crate::report::save::typed_path;
use crate::report::text::{counted, sentence};
use crate::search::families::{LARGEST_QUERY, Query};
use crate::surface::point::IN_SPACE;
use crate::surface::text::printable;
use crate::tui::document::{Member, Topic};
use crate::tui::jobs::open::Source;
use crate::tui::state::overlay::{Field, Form, Overlay, Purpose};
use crate::tui::state::search::Request;
use crate::tui::state::{App, Occasion, Screen};
use crate::tui::worker::Slot;

fn read_query(form: &Form) -> Result<Query, String> {
    let number = |field: usize, range: RangeInclusive<u32>| {
        let refusal =
            || format!("{} takes a whole number from {} to {}", form.fields[field].label, range.start(), range.end());
        let read = |text: &str| text.parse().ok().filter(|number| range.contains(number)).ok_or_else(refusal);
        Some(form.value(field)).filter(|text| !text.is_empty()).map(read).transpose()
    };
    let real_only = match form.value(3).to_lowercase().as_str() {
        "" | "n" | "no" => false,
        "y" | "yes" => true,
        _ => return Err("real only takes yes or no".into()),
    };
    let degree = number(0, 1..=LARGEST_QUERY)?.ok_or("a degree is needed")?;
    let query = Query::new(degree, number(1, 0..=LARGEST_QUERY)?.unwrap_or(0));
    Ok(Query { sections: number(2, 1..=u32::MAX)?.map(|sections| sections as usize), real_only, ..query })
}

const SPACE_FIELD: &str = "in space";

/// The points of a form as one text. A field that still holds its proposal gives way to one that was typed into.
fn read_points(form: &Form) -> Result<String, String> {
    let filled: Vec<_> = form.fields.iter().filter(|field| !field.input.value().trim().is_empty()).collect();
    let typed: Vec<_> = filled.iter().copied().filter(|field| !field.is_proposal).collect();
    match (&typed[..], &filled[..]) {
        ([field], _) | ([], [field]) => {
            Ok(format!("{}{}", if field.label == SPACE_FIELD { IN_SPACE } else { "" }, field.input.value().trim()))
        }
        (_, []) => Err("type the points, or press Esc".into()),
        _ => Err("give the points either in the domain or in space".into()),
    }
}

impl App {
    pub(super) fn present(&mut self, purpose: Purpose, title: &str, fields: Vec<Field>, note: &str) {
        self.overlay = Some(Overlay::Form(Form::new(purpose, title, fields, note)));
    }

    pub(super) fn ask_for_class(&mut self) {
        let lattice = match self.shown().map(|opened| opened.known.analysis.model()) {
            Some(Ok(model)) => model.lattice(),
            Some(Err(why)) => return self.warn(sentence(&why.to_string())),
            None => return,
        };
        let mut names: Vec<_> = lattice.basis().iter().map(ToString::to_string).collect();
        if names.len() > 5 {
            names.splice(3..names.len() - 1, ["…".to_string()]);
        }
        let note = format!("Any sum of multiples of {}, h and k.", names.join(", "));
        let field = Field::new("class", format!("such as {} or 2h+k", names[0]), "");
        self.present(Purpose::Explain, "Explain a class", vec![field], &note);
    }

    pub(super) fn ask_for_query(&mut self) {
        let query = match self.shown().map(|opened| opened.search.request) {
            Some(Request::Curves(query)) => query,
            _ => Query::new(2, 0),
        };
        let fields = [
            Field::new("degree", "h·c, at least 1", query.degree.to_string()),
            Field::new("genus", "0", query.genus.to_string()),
            Field::new("h⁰", "any", query.sections.map(|sections| sections.to_string()).unwrap_or_default()),
            Field::new("real only", "no; y for yes", if query.real_only { "yes" } else { "" }),
        ];
        let note = "h⁰ is 1 for a single curve, and 2 for a pencil.";
        self.present(Purpose::Query, "Search for families of curves", fields.map(Field::proposing).into(), note);
    }

    pub(super) fn ask_for_points(&mut self) {
        let Some(opened) = self.shown() else { return };
        let Some((topic, document)) = opened.topic().zip(opened.document()) else { return };
        let (analysis, typed) = (&opened.known.analysis, topic.points());
        let (in_domain, in_space) = typed.strip_prefix(IN_SPACE).map_or((typed, ""), |points| ("", points));
        let hint = format!("such as (1, 2/3) (0, -1), or ({})", analysis.domain().coordinates().join(":"));
        let in_domain = has_real_domain(analysis).then(|| Field::new("in the domain", hint, in_domain));
        let origin = vec!["0"; analysis.ambient_dimension() - 2].join(", ");
        let in_space = Field::new(SPACE_FIELD, format!("such as (2, sqrt(3), {origin})").replace(", )", ")"), in_space);
        let note = format!(
            "It takes {} to pick one member. Any that you leave out are chosen for you. {}",
            counted(document.freedom, "point"),
            domain_coordinates(analysis).unwrap_or_default()
        );
        let fields = in_domain.into_iter().chain([in_space]).map(Field::proposing).collect();
        self.present(Purpose::Through(topic.clone()), "The member through points", fields, note.trim_end());
    }

    pub(super) fn ask_for_path(&mut self) {
        let field = Field::new("path", "a surface file, a folder, or a built-in name", "");
        self.present(Purpose::Open, "Open", vec![field], "");
    }

    pub(super) fn ask_for_map(&mut self) {
        let fields = vec![
            Field { height: 6, ..Field::new("formulas", "such as u, v, u^2 - v^2  or  x^3 + y^3 + z^3 = 1", "") },
            Field::new("variables", "found from the formulas; or x y z, or u v, or s0 s1 t0 t1", ""),
            Field::new("name", "optional", ""),
        ];
        let note = "Type or paste the coordinates with commas between them, an equation, or another program's plot command. \
            Add constants to turn them later: x = (R + cos u) cos v, y = (R + cos u) sin v, z = sin u, R = 2";
        let form = self.draft.clone().unwrap_or_else(|| Form::new(Purpose::NewMap, "A new surface", fields, note));
        self.overlay = Some(Overlay::Form(form));
    }

    pub(super) fn keep_draft(&mut self, form: &Form) {
        if matches!(form.purpose, Purpose::NewMap) {
            self.draft = Some(Form { at: 0, error: None, ..form.clone() });
        }
    }

    /// The form stays open until its work has succeeded, so that a mistake costs nothing that was typed.
    pub(super) fn submit(&mut self, form: Form, overwrite: bool) {
        self.keep_draft(&form);
        self.overlay = Some(Overlay::Form(form.clone()));
        if let Err(error) = self.answer(form, overwrite) {
            self.refuse_form(error);
        }
    }

    fn answer(&mut self, form: Form, overwrite: bool) -> Result<(), String> {
        let (first, analysis) =
            (form.value(0).to_string(), self.opened.as_ref().map(|opened| opened.known.analysis.clone()));
        if first.is_empty() && !matches!(form.purpose, Purpose::Through(_)) {
            return Err(format!("type the {}, or press Esc", form.fields[0].label));
        }
        match (form.purpose.clone(), analysis) {
            (Purpose::Explain, Some(analysis)) => {
                let class = analysis.class(&first).map_err(|error| error.unplaced().to_string())?;
                self.overlay = None;
                self.visit(Topic::Verdict(class, None));
            }
            (Purpose::Query, _) => {
                self.ask(Request::Curves(read_query(&form)?));
                (self.overlay, self.screen) = (None, Screen::Curves);
            }
            (Purpose::Through(topic), Some(analysis)) => {
                let typed = read_points(&form)?;
                let own = typed.clone();
                let check =
                    move |_: &_| points(&analysis, &own).map(drop).map_err(|error| error.unplaced().to_string());
                self.worker.start(Slot::Form, check, move |app, outcome| match outcome {
                    Ok(()) => app.show_member(&topic, typed),
                    Err(error) => app.refuse_form(error),
                });
            }
            (Purpose::Constant, _) => self.set_constant(&form),
            (Purpose::Open, _) => self.open_from(form, printable(&first), Source::Path(typed_path(&first), Vec::new())),
            (Purpose::NewMap, _) => {
                let source =
                    Source::Typed { name: form.value(2).into(), variables: form.value(1).into(), formulas: first };
                self.open_from(form, "the new surface".into(), source);
            }
            (Purpose::Save(content), _) => self.save(typed_path(&first), content, overwrite),
            (Purpose::SavePicture, _) => self.save_picture(&form, overwrite)?,
            (Purpose::SaveSurface(content), _) => {
                // A catalog lists only the files that end in .toml.
                let path = typed_path(&first);
                let is_bare = path.extension().is_none() && !path.is_dir();
                self.save(if is_bare { path.with_extension("toml") } else { path }, content, overwrite);
            }
            (Purpose::Explain | Purpose::Through(_), None) => {}
        }
        Ok(())
    }

    fn open_from(&mut self, form: Form, name: String, source: Source) {
        self.overlay = None;
        self.open(name, source, false, Screen::Surface, Occasion::Form(form));
    }

    fn show_member(&mut self, family: &Topic, points: String) {
        self.overlay = None;
        let member = match (family, family.class()) {
            (Topic::Circle(index, _), _) => Some(Topic::Circle(*index, Member::Through(points))),
            (_, class) => class.map(|class| Topic::Curve(class.clone(), points)),
        };
        member.into_iter().for_each(|member| self.visit(member));
    }
}
