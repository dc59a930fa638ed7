//! Cuts a run of letters into names and words, as `ucosv` into u, cos and v.

use itertools::Itertools;

use super::spelling::COMMAND_END;
use super::tokens::Token;
use super::words::{CALLED, GREEK, RESERVED, Word, YIELDING, is_reserved};
use crate::surface::text::{quoted, shortened};

/// The longest name, in bytes.
pub const NAME_LENGTH: usize = 32;

/// Characters from some place on.
type Rest<'a> = &'a [char];

fn starts_with(text: Rest, prefix: &str, any_case: bool) -> bool {
    let same = |(i, c): (usize, char)| text.get(i).is_some_and(|d| c == *d || any_case && c.eq_ignore_ascii_case(d));
    prefix.chars().enumerate().all(same)
}

/// The longest name at the start, or the last of that length. A digit or an index after it would make it another name.
pub(super) fn known(text: Rest, names: &[String], any_case: bool) -> Option<usize> {
    let goes_on = |name: &str| match text[name.chars().count()..] {
        ['_', next, ..] => next.is_alphabetic(),
        [next, ..] => next.is_ascii_digit(),
        [] => false,
    };
    let fits = |name: &str| starts_with(text, name, any_case) && !goes_on(name);
    (0..names.len()).filter(|&i| fits(&names[i])).max_by_key(|&i| names[i].len())
}

/// Whether names and reserved functions spell all of `text`.
fn is_spelt_by(mut text: Rest, names: &[String]) -> bool {
    while !text.is_empty() {
        let function = RESERVED.iter().map(|(word, _)| *word).find(|word| starts_with(text, word, true));
        match function.or_else(|| Some(&names[known(text, names, false)?])) {
            Some(piece) => text = &text[piece.chars().count().max(1)..],
            None => return false,
        }
    }
    true
}

/// The longest word at the start.
fn word(text: Rest, names: &[String]) -> Option<(&'static str, Word)> {
    let fits = |(word, _): &(&str, Word)| starts_with(text, word, true);
    let is_called = |(word, meaning): &(&str, Word)| match text[word.len()..] {
        ['(' | '[' | COMMAND_END, ..] | ['.', '(', ..] => true,
        [' ', next, ..] => matches!(meaning, Word::Function(_)) && next.is_alphanumeric(),
        _ => false,
    };
    let yielding = YIELDING.into_iter().filter(fits).chain(CALLED.into_iter().filter(fits).filter(is_called));
    let yielding = yielding.filter(|(word, _)| !is_spelt_by(&text[..word.len()], names));
    RESERVED.into_iter().filter(fits).chain(yielding).max_by_key(|(word, _)| word.len())
}

/// The token of a formula at `position`, where a letter stands, and its length.
pub(super) fn piece(characters: &[char], position: usize, names: &[String]) -> Result<(Token, usize), String> {
    let text = &characters[position..];
    let name = known(text, names, false);
    let length = name.map_or(0, |index| names[index].chars().count());
    if name.is_none() && matches!(text, ['R', 'e', '(' | '[', ..] | ['I', 'm', '(' | '[', ..]) {
        return Err("formulas are real: write this real or imaginary part out in the variables".into());
    }
    let may_be_word = text.get(length.max(1)).is_some_and(|&next| next.is_alphabetic() || next == '_');
    match may_be_word.then(|| word(text, names)).flatten().filter(|(word, _)| word.len() > length) {
        // `asin u` is a product, as the inverse sine would be of no use.
        Some((word, Word::Inverse)) if is_reserved(&word[1..]) && (length == 1 || text.get(4) != Some(&'(')) => {}
        Some((word, Word::Inverse)) if is_reserved(&word[1..]) => {
            let product = format!("If it is a·{}, give `a` a value under [where]", &word[1..]);
            return Err(format!("`{word}` is not a rational function. {product}"));
        }
        Some((word, Word::Inverse)) => return Err(format!("`{word}` is not a rational function")),
        Some((word, meaning)) => return Ok((Token::Word(meaning), word.len())),
        None => {}
    }
    let greek = GREEK.iter().find(|letter| starts_with(text, letter, false) && **letter != "pi");
    Ok(match (name, greek) {
        (Some(_), Some(letter))
            if letter.len() > length && !is_spelt_by(&text[..letter.len()], names) && letter.len() > 2 =>
        {
            unknown(text, letter.len())
        }
        (Some(index), _) => (Token::Name(index), length),
        (None, _) if is_euler(text) => (Token::Euler, 1),
        (None, _) => match long_name(characters, position, names) {
            Some((start, length)) => {
                let (token, length) = unknown(&characters[start..], length);
                (token, start + length - position)
            }
            None => unknown(text, greek.map_or(1, |letter| letter.len())),
        },
    })
}

/// Whether this is an e with an exponent that is not a plain number.
fn is_euler(text: Rest) -> bool {
    let following = text.iter().take(40).filter(|c| !" .".contains(**c)).collect::<String>();
    let exponent = ["e^", "E^", "e**", "E**"].iter().find_map(|start| following.strip_prefix(start));
    exponent.is_some_and(|exponent| match exponent.strip_prefix(['(', '{']) {
        Some(inside) => !inside.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with([')', '}']),
        None => !exponent.starts_with(|c: char| c.is_ascii_digit()),
    })
}

/// The start and the length of the run of letters around `position`, if it reads as a word such as `radius`.
/// A product such as `abc` or `zxy` has its letters in order, or has hardly any but the usual variables.
fn long_name(characters: &[char], position: usize, names: &[String]) -> Option<(usize, usize)> {
    let is_letter = |c: &&char| c.is_alphabetic();
    let start = position - characters[..position].iter().rev().take(NAME_LENGTH).take_while(is_letter).count();
    let length = characters[start..].iter().take(2 * NAME_LENGTH + 1).take_while(is_letter).count();
    let run = &characters[start..start + length];
    let holds = |piece: &str| (0..length).any(|i| starts_with(&run[i..], piece, true));
    let is_strange = |&i: &usize| !"stuvwxyz".contains(run[i]) && known(&run[i..], names, false).is_none();
    let is_word = length >= 3
        && !run.is_sorted()
        && run.iter().any(|c| "aeio".contains(*c))
        && (0..length).filter(is_strange).count() >= 2
        && !RESERVED.iter().map(|(word, _)| *word).chain(GREEK).any(holds)
        && !names.iter().any(|name| name.len() > 1 && name.len() + 2 > length && holds(name));
    is_word.then_some((start, length))
}

/// So many letters with their index, such as `x3` or `r_max`.
pub(super) fn unknown(text: Rest, letters: usize) -> (Token, usize) {
    let index = match text[letters..] {
        ['_', next, ..] if next.is_alphabetic() => |c: &&char| c.is_alphanumeric() || **c == '_',
        _ => |c: &&char| c.is_ascii_digit(),
    };
    let length = letters + text[letters..].iter().take_while(index).count();
    (Token::Unknown(text[..length].iter().collect()), length)
}

/// Why a name in its canonical spelling cannot be one.
pub fn check(name: &str) -> Result<(), String> {
    if name.len() > NAME_LENGTH {
        return Err(crate::surface::limits::exceeded("the length of a name", NAME_LENGTH));
    }
    if is_reserved(name) {
        return Err(format!("{} is a function, and cannot be a name", quoted(name)));
    }
    if !name.starts_with(char::is_alphabetic)
        || !name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
    {
        return Err(format!("{} is not a name: use a letter, then letters or digits", quoted(name)));
    }
    Ok(())
}

/// A name as its stem and the number at its end.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// The names, with a long run shortened to `e0 to e8`.
pub fn listed(names: &[String]) -> String {
    let follows = |a: &String, b: &String| {
        numbered(a).zip(numbered(b)).is_some_and(|(a, b)| a.0 == b.0 && b.1.checked_sub(a.1) == Some(1))
    };
    let run = |run: &[String]| match run {
        [first, _, _, .., last] => format!("{first} to {last}"),
        _ => run.join(", "),
    };
    shortened(&names.chunk_by(follows).map(run).join(", "), 200)
}
