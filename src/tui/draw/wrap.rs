//! Breaking text into lines. Words and classes stay whole, and formulas break before a sign.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::frame::Frame;
use crate::report::text::{Span, Text};
use crate::surface::text::shortened;
use crate::tui::theme::Role;

pub struct Piece {
    pub words: String,
    pub role: Role,
    /// Its number among the links of the document.
    pub link: Option<usize>,
}

pub type Line = Vec<Piece>;

/// The pieces of a text. A formula is cut off after `longest` characters. `links` counts on.
pub fn pieces(frame: &Frame, text: &Text, role: Role, longest: usize, links: &mut usize) -> Line {
    let formula = |words: &str| match shortened(words, longest) {
        short if short.len() == words.len() => short,
        short => format!("{short} ({} characters in all: w saves them)", words.len()),
    };
    let piece = |span: &Span| {
        let (words, role) = match span {
            Span::Plain(words) => (shortened(words, longest), role),
            Span::Class(class) => (class.to_string(), Role::Link),
            Span::Formula(words) => (formula(words), Role::Formula),
            Span::Value { decimal, exact } => {
                (formula(if frame.settings.exact { exact } else { decimal }), Role::Formula)
            }
        };
        let link = (role == Role::Link).then_some(*links);
        *links += usize::from(link.is_some());
        Piece { words: frame.words(&words).into(), role, link }
    };
    text.0.iter().map(piece).collect()
}

/// The stretches between the places where a line may break. Each ends with its spaces.
fn stretches(words: &str, before_signs: bool) -> impl Iterator<Item = &str> {
    let mut rest = words;
    std::iter::from_fn(move || {
        let breaks = |pair: &[u8]| match pair {
            [b' ', next] => *next != b' ',
            [last, b'+' | b'-'] => before_signs && !b"(:^e-".contains(last),
            _ => false,
        };
        let (stretch, after) =
            rest.split_at(rest.as_bytes().windows(2).position(breaks).map_or(rest.len(), |at| at + 1));
        rest = after;
        Some(stretch).filter(|stretch| !stretch.is_empty())
    })
}

/// The first line is indented by `indent`, and the others by `hanging`.
pub fn wrap(pieces: &[Piece], width: usize, indent: usize, hanging: usize) -> Vec<Line> {
    let (indent, hanging) = (indent.min(width / 2), hanging.min(width / 2));
    let blank = |count: usize| vec![Piece { words: " ".repeat(count), role: Role::Text, link: None }];
    let (mut lines, mut line, mut used) = (Vec::new(), blank(indent), indent);
    for (index, piece) in pieces.iter().enumerate() {
        let is_whole = piece.role == Role::Link && piece.words.len() + hanging <= width;
        // A bracket or a comma after a class goes with it.
        let tail =
            pieces.get(index + 1).map_or(0, |next| next.words.bytes().take_while(|c| b",.):".contains(c)).count());
        let mut parts =
            stretches(&piece.words, !matches!(piece.role, Role::Text | Role::Heading) && !is_whole).peekable();
        while let Some(part) = parts.next() {
            let needed =
                part.trim_end().width() + if parts.peek().is_none() && !part.ends_with(' ') { tail } else { 0 };
            let mut breaks = used + needed > width && used > hanging && hanging + needed <= width;
            for character in part.chars() {
                let advance = character.width().unwrap_or(0);
                if std::mem::take(&mut breaks) || used + advance > width && character != ' ' && used > hanging {
                    lines.push(std::mem::replace(&mut line, blank(hanging)));
                    used = hanging;
                }
                if character == ' ' && used >= width {
                    continue;
                }
                match line.last_mut().filter(|last| (last.role, last.link) == (piece.role, piece.link)) {
                    Some(last) => last.words.push(character),
                    None => line.push(Piece { words: character.into(), ..*piece }),
                }
                used += advance;
            }
        }
    }
    lines.push(line);
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(parts: &[(&str, Role)], width: usize) -> Vec<String> {
        let pieces: Vec<_> =
            parts.iter().map(|&(words, role)| Piece { words: words.into(), role, link: None }).collect();
        let join = |line: &Line| line.iter().map(|piece| piece.words.as_str()).collect::<String>().trim_end().into();
        wrap(&pieces, width, 0, 2).iter().map(join).collect()
    }

    #[test]
    fn a_class_stays_whole_and_a_formula_breaks_before_a_sign() {
        assert_eq!(wrapped(&[("the curve ", Role::Text), ("e0-e1-e4", Role::Link)], 14), ["the curve", "  e0-e1-e4"]);
        assert_eq!(wrapped(&[("x0^2+12*x0*x1-x2^2", Role::Formula)], 15), ["x0^2+12*x0*x1", "  -x2^2"]);
        assert_eq!(wrapped(&[("export e1 --fill", Role::Muted)], 12), ["export e1", "  --fill"]);
    }

    #[test]
    fn nothing_is_lost_and_nothing_overflows() {
        let parts = [("so 曲面 meets ", Role::Text), ("2e0-e1-e2", Role::Link), (", at 123456789012+x", Role::Formula)];
        for width in 4..40 {
            let lines = wrapped(&parts, width);
            assert!(lines.iter().all(|line| line.width() <= width), "{lines:?}");
            assert_eq!(lines.concat().replace(' ', ""), "so曲面meets2e0-e1-e2,at123456789012+x");
        }
    }
}
