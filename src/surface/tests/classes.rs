use crate::surface::combination::parse_combination;

/// e0 to e12, h and k.
pub fn names() -> Vec<String> {
    (0..=12).map(|i| format!("e{i}")).chain(["h".into(), "k".into()]).collect()
}

#[test]
fn classes_are_read_in_every_spelling() {
    let cases: [(&str, &[(usize, i64)]); 13] = [
        ("e0−e1−e5", &[(0, 1), (1, -1), (5, -1)]),
        ("2*e_0 - e_1", &[(0, 2), (1, -1)]),
        ("h-2e0+e1", &[(13, 1), (0, -2), (1, 1)]),
        ("-K", &[(14, -1)]),
        ("2(e0-e1) - (e2)*3", &[(0, 2), (1, -2), (2, -3)]),
        ("e₀ + e₁₂", &[(0, 1), (12, 1)]),
        ("E_{12} - e1", &[(12, 1), (1, -1)]),
        (" 0 ", &[]),
        ("3e0-e1-…-e4", &[(0, 3), (1, -1), (2, -1), (3, -1), (4, -1)]),
        ("-2e9-...-2e11", &[(9, -2), (10, -2), (11, -2)]),
        (r"e_0 - 2(e_1 + \cdots + e_3)", &[(0, 1), (1, -2), (2, -2), (3, -2)]),
        ("e1+e2+..+e4", &[(1, 1), (2, 1), (3, 1), (4, 1)]),
        ("10000e0", &[(0, 10_000)]),
    ];
    for (text, terms) in cases {
        let mut expected = vec![0; names().len()];
        terms.iter().for_each(|&(index, c)| expected[index] = c);
        assert_eq!(parse_combination(text, &names()), Ok(expected), "{text}");
    }
}

#[test]
fn what_is_no_class_is_refused_with_its_cause() {
    let nested = "(".repeat(5000);
    let refusals = [
        ("e13", "e0 to e12, h, k"),
        ("10001e0", "limit"),
        ("99999999999999999999999e0", "limit"),
        ("100(101e0)", "limit"),
        (&nested, "limit"),
        ("e0 e1", "missing"),
        ("e0 + 1", "needs a name"),
        ("e0/2", "integer"),
        ("0.5e0", "integer"),
        ("e1-...-e4", "range"),
        ("-e4-...-e1", "range"),
        ("e0-", "expected a term"),
        ("", "expected a term"),
        ("(e0", "never closed"),
    ];
    for (text, words) in refusals {
        let error = parse_combination(text, &names()).unwrap_err();
        assert!(error.cause().contains(words), "{error}");
    }
}
