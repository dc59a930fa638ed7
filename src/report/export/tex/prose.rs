//! Our own sentences as TeX. Their formulas are often not marked, so each word is looked at.

use itertools::Itertools;

use super::formula::{combination, formula, is_known_name};
use super::letters::{literal, symbol};
use crate::report::text::{Span, Text};
use crate::surface::text::SUPERSCRIPTS;

/// What stands between two spaces, without the punctuation that ends it.
struct Word<'a> {
    text: &'a str,
    /// Its punctuation and spaces.
    gap: String,
    span: &'a Span,
}

impl Word<'_> {
    fn is_operator(&self) -> bool {
        ["=", "≈", "≠", "≤", "≥", "<", ">", "↔", "→", "↦", "×", "+", "-"].contains(&self.text)
    }

    /// Whether it is mathematics wherever it stands, as `x1/x0`, `P³`, `theta` and `t` are, and `4-fold` and `a` are not.
    fn is_mathematics(&self) -> bool {
        let runs = self.text.split(|c: char| !c.is_ascii_alphabetic()).filter(|run| !run.is_empty()).collect_vec();
        let has_english = runs.iter().any(|run| run.len() > 1 && !is_known_name(run));
        let has_operation = self.text.contains(['*', '^', '/', '+']);
        match self.span {
            _ if self.text.is_empty() => false,
            Span::Class(_) => true,
            Span::Plain(_) if runs.is_empty() => self.text.chars().any(|c| c.is_ascii_digit() || symbol(c).is_some()),
            Span::Plain(_) if has_english => has_operation && self.text.contains(|c: char| c.is_ascii_digit()),
            Span::Plain(_) => !["a", "A", "I"].contains(&self.text),
            _ => !has_english || runs != [self.text],
        }
    }

    /// Whether it reads as a class, such as `2e0-e1`. After an operator, `2e6` is a number.
    fn is_class(&self, follows_operator: bool) -> bool {
        let is_term = |term: &str| {
            let index = term.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(['e', 'l']);
            index.is_some_and(|index| index.parse::<usize>().is_ok())
        };
        match self.span {
            Span::Class(_) => true,
            Span::Plain(_) => !follows_operator && self.text.trim_start_matches('-').split(['+', '-']).all(is_term),
            _ => false,
        }
    }
}

/// The words of a span. A bracket that holds a list is one word.
fn split<'a>(span: &'a Span, mut text: &'a str) -> Vec<Word<'a>> {
    let mut words = Vec::new();
    while !text.is_empty() {
        let (mut depth, mut end) = (0_usize, text.len());
        let may_hold_list = !matches!(span, Span::Plain(_));
        for (at, character) in text.char_indices() {
            match character {
                '(' if may_hold_list => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                ' ' if depth == 0 => {
                    end = at;
                    break;
                }
                _ => {}
            }
        }
        let (word, rest) = (text[..end].trim_end_matches([',', '.', ':', ';']), text[end..].trim_start_matches(' '));
        words.push(Word { text: word, gap: text[word.len()..text.len() - rest.len()].into(), span });
        text = rest;
    }
    words
}

/// Projective spaces and the rationals get their usual letters.
fn blackboard(word: &str) -> String {
    let word = SUPERSCRIPTS
        .iter()
        .fold(word.to_string(), |word, power| word.replace(&format!("P{power}"), &format!("ℙ{power}")));
    if word == "Q" || word.starts_with("Q(") { word.replacen('Q', "ℚ", 1) } else { word }
}

/// A line with its values exact, or in decimals.
pub fn prose(line: &Text, exact: bool) -> String {
    let texts = line.0.iter().map(|span| span.plain(exact)).collect_vec();
    let mut words: Vec<Word> = Vec::new();
    for word in line.0.iter().zip(&texts).flat_map(|(span, text)| split(span, text)) {
        match words.last_mut() {
            Some(last) if word.text.is_empty() => last.gap += &word.gap,
            _ => words.push(word),
        }
    }
    let (mut tex, mut follows_operator, mut is_open) = (String::new(), false, false);
    for (index, word) in words.iter().enumerate() {
        // An operator binds the words on both sides into one formula.
        let is_bound = |next: &Word| word.gap.trim().is_empty() && (word.is_operator() || next.is_operator());
        let stays_open = !word.text.is_empty() && words.get(index + 1).is_some_and(is_bound);
        if is_open || stays_open || word.is_mathematics() {
            let is_class = word.is_class(follows_operator);
            tex += if is_open { " " } else { "$" };
            tex += &if is_class { combination(word.text) } else { formula(&blackboard(word.text)) };
            tex += if stays_open { "" } else { "$" };
        } else {
            tex += &literal(word.text);
        }
        tex += if stays_open { "" } else { &word.gap };
        (follows_operator, is_open) = (word.is_operator(), stays_open);
    }
    tex
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::text::text;

    #[test]
    fn formulas_are_found_among_words() {
        let cases = [
            (text!["The series of 2e0-e1: h⁰ = 2"], "The series of $2e_{0}-e_{1}$: $h^{0} = 2$"),
            (text!["on P², with theta = x1/x0."], r"on $\mathbb{P} ^{2}$, with $\theta  = x_{1}/x_{0}$."),
            (text!["A real 4-fold line, s = 2e6"], r"A real 4-fold line, $s = 2\cdot{10^{6}}$"),
            (text!["where a ≈ 1, a root of ", Span::Formula("a-1".into())], r"where $a \approx  1$, a root of $a-1$"),
            (text![Span::Formula("x".into()), " = ", Span::Formula("(1, 2)".into())], r"$x = (1,\allowbreak  2)$"),
        ];
        for (line, tex) in cases {
            assert_eq!(prose(&line, true), tex);
        }
    }
}
