use super::*;
use crate::surface::catalog;
use crate::surface::text::printable;

const ROMAN: &str =
    "# Steiner’s\ndescription = \"Fläche\"\nmap = [\"x0² + x1^2 + x2^2\",\n  \"x0*x1\", \"x1*x2\", \"x0*x2\"]\n";

#[test]
fn every_encoding_loads_as_the_clean_file_does() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect_vec();
    let marked = format!("\u{feff}{ROMAN}");
    let variants = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(ROMAN, u16::to_le_bytes),
        utf16(ROMAN, u16::to_be_bytes),
        (ROMAN.replace('\n', "\r\n") + "\u{1a}").into_bytes(),
        ROMAN.replace('\n', "\r").into_bytes(),
        encoding_rs::WINDOWS_1252.encode(ROMAN).0.into_owned(),
    ];
    for bytes in variants {
        let file = SurfaceFile::parse(&bytes, "folder/roman.toml").unwrap();
        assert_eq!((file.name.as_str(), file.description.as_str(), file.text.as_str()), ("roman", "Fläche", ROMAN));
    }
}

#[test]
fn a_character_that_ends_in_a_backslash_loads() {
    let bytes = encoding_rs::SHIFT_JIS.encode("name = \"表面\"\nmap = ['x0', 'x1', 'x2']").0;
    assert_eq!(SurfaceFile::parse(&bytes, "test").unwrap().name, "表面");
}

#[test]
fn pasted_text_loads_as_the_clean_file_does() {
    let variants = [
        format!("```toml\n{ROMAN}```\n"),
        format!("\n  ````\n{ROMAN}\u{a0}````"),
        ROMAN.replace(" = ", "\u{a0}=\u{202f}").replace("\n  ", "\n\u{3000}").replace("map", "ma\u{200b}p"),
        ROMAN.replace(" \"", " “").replace("[\"", "[“").replace('"', "”"),
        ROMAN.replace(" \"", " „").replace("[\"", "[„").replace('"', "“"),
        ROMAN.replace(" \"", " ‘").replace("[\"", "[‘").replace('"', "’"),
        ROMAN.replace(" \"", " “"),
    ];
    for text in variants {
        assert_eq!(parse(&text).unwrap().description, "Fläche", "{text}");
        assert_eq!(map(&text), map(ROMAN), "{text}");
    }
    assert_refused("```\nmap\u{a0}= [“x0”, “?”]\n```", "test.toml:2:15: ");
}

#[test]
fn strings_and_comments_keep_their_typography() {
    let text = "# “a\nname = \"“A”\u{a0}\\\" ‘b’\"\nsource = '''\n```\n«c»'''\nmap = ['x0', 'x1', 'x2'] # ‘\n";
    assert_eq!(parse(text).unwrap().text, text);
    assert_eq!(parse("name = “Steiner’s # 1”\nmap = ['x0', 'x1', 'x2']").unwrap().name, "Steiner’s # 1");
}

#[test]
fn bare_numbers_are_read_digit_for_digit() {
    let bare = "variables = ['u', 'v']\nmap = ['u', 'v', 0.1, -1_000, 1e-400, 0.10000000000000000000001, 123456789012345678901234]";
    let quoted = ["u", "v", "1/10", "-1000", "10^-400", "1/10 + 10^-23", "123456789012345678901234"];
    assert_eq!(map(bare), map(&file("['u', 'v']", &quoted)));
}

#[test]
fn mistakes_in_the_toml_say_what_to_change() {
    let refusals = [
        ("", "no `map`"),
        ("mapp = []", "did you mean `map`?"),
        ("colour = 1", "the keys here are"),
        ("map = 'x0, x1, x2'", "a list"),
        ("map = ['x0', 'x1']", "at least 3"),
        ("map = [0, 0, 0]", "zero"),
        ("map = ['x0', 'x1', true]", "in quotes"),
        ("map = ['x0', 'x1', nan]", "in quotes"),
        ("map = [x0^2, x1^2, x2^2]", "in quotes"),
        ("map = [x0, x1, x2]", "in quotes"),
        ("map = [\"x0\", \"x1\", \"x2”]", "typographic"),
        ("name = ‘Steiner’s’\nmap = ['x0', 'x1', 'x2']", "test.toml:1:17"),
        ("map = [“x0”, “x1”, “x2]", "not valid TOML"),
        ("```toml map = ['x0', 'x1']```", "test.toml:1:"),
        (r#"map = ["\sqrt{2}x_0", "x1", "x2"]"#, "single quotes"),
        (r#"map = ["\frac{1}{2}x_0", "x1", "x2"]"#, "single quotes"),
        (r#"map = ["2\times x_0", "x1", "x2"]"#, "single quotes"),
        ("name = 1\nmap = ['x0', 'x1', 'x2']", "text in quotes"),
        ("variables = ['u', 'u']\nmap = []", "twice"),
        ("variables = ['a', 'b', 'c', 'd']\nmap = []", "two pairs"),
        ("variables = ['u', 'sin']\nmap = []", "function"),
        ("variables = ['u', '2v']\nmap = []", "not a name"),
        ("map = ['x0', 'x1', 'x2']\ndegree = 1", "not both"),
        ("\0\0\0\u{1}\0\0\0\u{2}", "not a text file"),
    ];
    for (text, words) in refusals {
        assert_refused(text, words);
    }
}

#[test]
fn the_caret_stands_under_the_mistake() {
    let cases = [
        ("map = [\"x0\", \"x1 + ?\"]", "1:20"),
        ("map = [\"x\\u2080 + \\t\\\\cdot ?\"]", "1:28"),
        ("map = [\"x\\u2080 +\\t\\U00000020 ?\"]", "1:31"),
        ("map = [\"\"\"\nx0 + \\\n    x₁ +\n  ?\"\"\"]", "4:3"),
        ("map = ['''x0 \\cdot\n?''']", "2:1"),
    ];
    for (text, place) in cases {
        assert_refused(text, &format!("test.toml:{place}: "));
    }
    let message = parse("map = ['x₀ + 数']").unwrap_err().to_string();
    assert!(message.contains("\n    map = ['x₀ + 数']\n                 ^"), "{message}");
}

#[test]
fn nothing_from_a_file_can_steer_the_terminal() {
    assert_eq!(printable("a\u{1b}[2J\u{202e}\u{9b}\nb"), r"a\u{1b}[2J\u{202e}\u{9b} b");
    assert_eq!(parse("name = \"\\u001b]0;\"\nmap = ['x0', 'x1', 'x2']").unwrap().name, r"\u{1b}]0;");
    for text in ["\"\\u001b\" = 1", "map = [\"\\u001b\"]", "\u{1b}[2J"] {
        assert!(!parse(text).unwrap_err().to_string().contains('\u{1b}'));
    }
}

#[test]
fn pasted_lists_compose_to_the_file_they_mean() {
    let plane = "map = ['x0^2', 'x0*(x1+x2)', 'x2^2/2']";
    let cylinder = file("['u', 'v']", &["cos(u)", "sin(u)", "v + 1"]);
    let graph = file("['x', 'y']", &["x", "y", "x^2"]);
    let product = "variables = [['s0', 's1'], ['t0', 't1']]\nmap = ['s0*t0', 's1*t0', 's0*t1']";
    let cases = [
        ("", "x0^2, x0*(x1+x2), x2^2/2", plane),
        ("", "(x₀² : x₀(x₁+x₂) : 5e-1x₂²)", plane),
        ("", "map = [\n \"x0^2\",\n \"x0*(x1+x2)\",\n \"x2^2/2\",\n]", plane),
        ("", "(x0^2)\nx0*x1 +\nx0*x2\n(x2^2/2)\n", plane),
        ("", "x0^2; x0*x1\n + x0*x2; x2^2/2;", plane),
        ("", "matrix{{x_0^2, x_0*(x_1+x_2), x_2^2/2}}", plane),
        ("", r"\left[x_0^2 :\, x_0\left(x_1+x_2\right) : \frac{x_2^2}{2}\right]", plane),
        ("", "{Subscript[x, 0]^2, x0 (x1 + x2), x2^2/2}", plane),
        ("", "a^2, a(b+c), c^2/2", plane),
        ("z y x", "z^2, z(y+x), x^2/2", plane),
        ("", "x = cos u\ny = sin u\nz = v\n + 1", &cylinder),
        ("", "f(u, v) = (Cos[u], Sin[u], v + 1)", &cylinder),
        ("(θ, h)", "cos θ, sin θ, h + 1", &cylinder),
        ("x_{1}, x_{2}", "cos x1, sin x1, x2 + 1", &cylinder),
        ("", "z = v + 1, x(u,v) = cos u, sin u = y", &cylinder),
        ("", "y_2 = x2^2/2; y_0 = x0^2; y_1 = x0*(x1+x2)", plane),
        ("", "z = (x^2)", &graph),
        ("", "x^2 = f(x, y)", &graph),
        ("", "s0t0, s1t0, s0t1", product),
    ];
    for (variables, formulas, meant) in cases {
        let text =
            typed("A \"new\" one", variables, formulas).unwrap_or_else(|error| panic!("{formulas}: {error}")).text;
        assert_eq!((map(&text), parse(&text).unwrap().name.as_str()), (map(meant), "A \"new\" one"), "{text}");
    }
    assert!(typed("", "", "x0, x1, x2, x3").unwrap_err().cause().contains("`x3`"));
}

#[test]
fn nothing_left_of_an_equals_sign_is_dropped() {
    for text in
        ["z^2 = x*y", "z^2 = (x*y)", "2z = x^2+y^2", "z*x = y^2+x", "z(x+1) = y^2", "z = z^2+x", "x^2+y^2+z^2 = 1"]
    {
        assert_eq!(equation(&typed("", "", text).unwrap().text), equation(&format!("equation = '{text}'")), "{text}");
    }
    assert!(typed("", "", "t, t^2, t^3").unwrap_err().cause().contains("a curve"));
}

#[test]
fn a_folder_is_listed_in_natural_order() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["b10.toml", "B2.TOML", "a.toml", ".hidden.toml", "notes.txt"] {
        std::fs::write(folder.path().join(name), ROMAN).unwrap();
    }
    let entries = catalog::folder(folder.path()).unwrap();
    assert_eq!(entries.iter().map(|entry| entry.load().unwrap().name).collect_vec(), ["a", "B2", "b10"]);
    assert!(SurfaceFile::read(folder.path(), &[]).unwrap_err().cause().contains("folder"));
    assert!(catalog::folder(&folder.path().join("missing")).is_err());
}

#[test]
fn built_in_surfaces_open_by_name_and_describe_themselves() {
    for entry in catalog::built_in() {
        let file = entry.load().unwrap_or_else(|error| panic!("{error}"));
        assert!(file.name != entry.id && !file.tags.is_empty() && file.description.ends_with('.'), "{}", entry.id);
    }
    assert_eq!(SurfaceFile::open("Roman").unwrap().name, "Roman surface");
    assert!(SurfaceFile::open("clebsh").unwrap_err().cause().contains("did you mean `clebsch`?"));
}

#[test]
fn the_manual_has_examples_that_load_and_states_the_limits() {
    use crate::surface::limits::*;
    let manual = include_str!("../../../docs/surface-files.md").replace('\r', "");
    let examples = manual.split("```toml\n").skip(1).filter_map(|rest| rest.split("```").next()).collect_vec();
    assert!(examples.len() > 5);
    for example in examples {
        parse(example).unwrap_or_else(|error| panic!("{error}"));
    }
    for limit in [
        TOML_TOKENS,
        DEGREE,
        DIGITS,
        NESTING,
        COORDINATES,
        FIELD_DEGREE,
        HELPERS,
        HELPER_DEPTH,
        EQUATION_DEGREE,
        CLEARED_ROOTS,
        BASEPOINTS,
        CLASS_COEFFICIENT as usize,
    ] {
        assert!(manual.replace(',', "").contains(&format!("| {limit} |")), "{limit}");
    }
}

#[test]
fn a_name_in_a_legacy_code_page_comes_with_a_note() {
    use crate::surface::note::Note;
    let file = |name: &str, factor: &str| format!("name = '{name}'\nmap = ['x0', 'x1', '{factor}x2']");
    let notes = |page: &'static encoding_rs::Encoding, text: &str| {
        SurfaceFile::parse(&page.encode(text).0, "a.toml").unwrap().notes
    };
    assert_eq!(notes(encoding_rs::WINDOWS_1251, &file("Плоскость", "")), [Note::CodePage("Windows-1252")]);
    assert_eq!(notes(encoding_rs::GBK, &file("平面", "")), [Note::CodePage("Windows-1252")]);
    assert_eq!(notes(encoding_rs::GBK, &file("平面", "√2×")), [Note::CodePage("GBK")]);
    assert_eq!(notes(encoding_rs::WINDOWS_1251, &(file("Plane", "") + " # плоскость")), []);
    assert_eq!(notes(encoding_rs::UTF_8, &file("Плоскость", "")), []);
}
