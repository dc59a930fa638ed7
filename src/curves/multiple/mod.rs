//! The lines and conics that the smooth model covers more than once, in any Pⁿ.
//!
//! A sheet over such a curve is an exceptional curve, or a curve of the domain. The first are few, and are looked at one
//! by one. The others lie over the double curve: they are located modulo a prime, and then found exactly.

mod candidates;
mod double_curve;
mod germs;
mod moving_surfaces;
mod sheets;

use itertools::Itertools;
use sheets::{Sheet, sheets_over};

use super::image::Images;
use crate::algebra::limit::Limit;
use crate::algebra::linear::exact_kernel;
use crate::in_space::{Exact, SpaceCurve};
use crate::lattice::class::Class;
use crate::model::contact::line_bound;
use crate::search::mapped::Mapped;
use crate::series::restrict::coefficient_vectors;

/// A line or a conic that is covered more than once.
#[derive(Clone, Debug)]
pub struct Multiple {
    pub curve: SpaceCurve,
    /// The class of each irreducible curve of Y that maps onto it.
    pub preimage: Vec<Class>,
}

/// All of them that have this degree, which is 1 or 2. The real ones come first.
pub fn multiple_curves(model: &Mapped, degree: usize) -> Result<Vec<Multiple>, Limit> {
    if has_no_room_for(model, degree)? {
        return Ok(Vec::new());
    }
    let mut sheets = match degree == 1 && line_bound(&model.map) == Some(0) {
        true => Vec::new(),
        false => candidates::explained(&model.map, degree, |found, points| sheets_over(model, &found, points))?,
    };
    sheets.extend(exceptional_sheets(model, degree, &sheets));
    let mut images: Vec<(Exact, Vec<Class>)> = Vec::new();
    for Sheet { class, image } in sheets {
        match images.iter_mut().find(|(known, _)| *known == image) {
            Some((_, preimage)) => preimage.push(class),
            None => images.push((image, vec![class])),
        }
    }
    let mut found = Vec::new();
    for (image, preimage) in images {
        let sheets = preimage.iter().map(|class| model.lattice().degree(class)).sum::<i64>() as usize / degree;
        if sheets > 1 {
            let preimage = preimage.into_iter().sorted().collect_vec();
            // Such a sheet maps one to one onto a smooth rational curve, so its square tells whether it moves.
            let is_single = |class: &&Class| model.lattice().degree(class) == degree as i64 && class.square() < 0;
            let classes = preimage.iter().filter(is_single).cloned().collect();
            found.push(Multiple {
                curve: SpaceCurve { sheets: Some(sheets), classes, ..SpaceCurve::exactly(image) },
                preimage,
            });
        }
    }
    found.sort_by(|a, b| listing_order(&a.curve, &b.curve));
    Ok(found)
}

/// Whether a general hyperplane section is seen to have too few singular points for a multiple curve of this degree.
///
/// In P³ its genus tells. Elsewhere, a complete series on a rational surface cuts a complete one on the section, and that
/// is very ample if its degree exceeds twice the genus.
fn has_no_room_for(model: &Mapped, degree: usize) -> Result<bool, Limit> {
    let (lattice, field, forms) = (model.lattice(), model.map.field(), model.map.forms());
    let span = || forms.len() - exact_kernel(field, forms.len(), &coefficient_vectors(field, forms)).len();
    Ok(model.double_curve_degree().is_some_and(|room| room < degree as i64)
        || model.degree() > 2 * lattice.genus(&lattice.h) && model.count(&lattice.h)?.sections == span())
}

/// An order that depends only on the curves, and not on how they were found.
fn listing_order(a: &SpaceCurve, b: &SpaceCurve) -> std::cmp::Ordering {
    let kind = |curve: &SpaceCurve| (!curve.real, curve.lies_at_infinity());
    let numbers = |curve: &SpaceCurve| curve.enclosure.decimals().entries().flat_map(|z| [z.re, z.im]).collect_vec();
    kind(a).cmp(&kind(b)).then_with(|| numbers(a).partial_cmp(&numbers(b)).unwrap_or(std::cmp::Ordering::Equal))
}

/// The exceptional curves that cover a curve of this degree more than once, or may share one with another sheet.
fn exceptional_sheets(model: &Mapped, degree: usize, in_domain: &[Sheet]) -> Vec<Sheet> {
    let images = Images::new(model);
    let (mut sheets, mut simple) = (Vec::new(), Vec::new());
    for &(point, ref class) in model.exceptional.iter().filter(|(_, class)| model.lattice().degree(class) > 0) {
        if model.lattice().degree(class) == degree as i64 {
            simple.push((point, class, images.enclosure_of_exceptional(class, point)));
        } else if images.may_cover(class, point, degree) {
            let image = images.exact_of_exceptional(point).filter(|image| image.locus.degree() == degree);
            sheets.extend(image.map(|image| Sheet { class: class.clone(), image }));
        }
    }
    let others =
        in_domain.iter().chain(&sheets).map(|sheet| SpaceCurve::exactly(sheet.image.clone()).enclosure).collect_vec();
    for &(point, class, ref enclosure) in &simple {
        let rivals =
            simple.iter().filter(|(other, ..)| *other != point).filter_map(|(.., enclosure)| enclosure.as_ref());
        if enclosure.as_ref().is_none_or(|own| rivals.chain(&others).any(|other| own.may_equal(other))) {
            let image = images.exact_of_exceptional(point).filter(|image| image.locus.degree() == degree);
            sheets.extend(image.map(|image| Sheet { class: class.clone(), image }));
        }
    }
    sheets
}
