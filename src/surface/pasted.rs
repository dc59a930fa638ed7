//! TOML as it arrives from a web page, a chat or a word processor.

use toml_parser::Source;

const DOUBLE_QUOTES: [char; 6] = ['"', '“', '”', '„', '«', '»'];
const SINGLE_QUOTES: [char; 4] = ['\'', '‘', '’', '‚'];

/// `text` with straight quotes, plain spaces and quotes around Greek keys, and without Markdown fences. Lines keep their numbers.
///
/// Only what stands outside strings and comments is changed. There none of these is TOML, so a valid file stays as it is.
pub fn mended(text: &str) -> String {
    let (mut clean, mut rest) = (String::with_capacity(text.len()), text);
    let mut line_is_blank = true;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let key = if line_is_blank && first.is_alphabetic() { key_to_quote(rest) } else { 0 };
        rest = match first {
            '"' | '\'' | '#' => {
                let end = Source::new(rest).lex().next().map_or(rest.len(), |token| token.span().end());
                clean.push_str(&rest[..end]);
                &rest[end..]
            }
            '`' if line_is_blank && rest.starts_with("```") => {
                rest.trim_start_matches('`').trim_start_matches(|c: char| c.is_ascii_alphabetic())
            }
            _ if key > 0 => {
                clean += &format!("'{}'", &rest[..key]);
                &rest[key..]
            }
            '\u{200b}' | '\u{2060}' | '\u{feff}' => after,
            _ => match [&DOUBLE_QUOTES[..], &SINGLE_QUOTES].into_iter().find(|quotes| quotes.contains(&first)) {
                Some(quotes) => straightened(after, quotes, &mut clean),
                None => {
                    clean.push(if !first.is_ascii() && first.is_whitespace() { ' ' } else { first });
                    after
                }
            },
        };
        line_is_blank = first == '\n' || line_is_blank && first.is_whitespace();
    }
    clean
}

/// The length of a key such as `α` or `r(t)` at the start, which TOML wants in quotes; 0 if there is none.
fn key_to_quote(line: &str) -> usize {
    let length = line.find(|c: char| !c.is_alphanumeric() && !"_(), ".contains(c)).unwrap_or(0);
    let key = line[..length].trim_end();
    let is_key = line[length..].starts_with('=') && key.starts_with(char::is_alphabetic);
    if is_key && (key.ends_with(')') || !key.is_ascii()) { key.len() } else { 0 }
}

/// Copies a string, whose opening quote is gone, between the first of `quotes`. Returns what follows it.
fn straightened<'a>(text: &'a str, quotes: &[char], clean: &mut String) -> &'a str {
    let (string, rest) = text.split_at(text.find(|c| c == '\n' || quotes.contains(&c)).unwrap_or(text.len()));
    clean.push(quotes[0]);
    clean.push_str(string);
    rest.strip_prefix(quotes).inspect(|_| clean.push(quotes[0])).unwrap_or(rest)
}
