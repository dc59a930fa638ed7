//! Seeded mutations of good input. Each must load, or be refused in a short and harmless message.

use toml_writer::ToTomlValue;

use super::*;
use crate::surface::catalog;
use crate::surface::combination::parse_combination;
use crate::surface::typed::compose;

const PIECES: &str = r#"u v x0 x1 x_2 a e0 e1 e₁₂ h 0 1 2 7 99 .5 1e-3 e + - − * ** / ^ ² ⁻ ½ ( ) [ ] { } _ . … ... , ; : = √ sqrt( Sqrt[ sin cos( tan
\frac \frac{ \sqrt \left( \right) \[ \ \u θ 𝑥 é 数 " ' """ ''' “ ” ‘ ’ ``` # Subscript[ math. \mathrm{ [[basepoint]] [[basepoint.near]] slope= chain=[ polynomial=
pi π /2 /7 exp( e^ cosh( ^1.5 ^(1/3) // pow( Math. | ° == R r rho f( [where] R= infinity= equation= x y z w .. -> \begin{cases} & \\ ∈ < Plot3D["#;

fn piece(random: &mut fastrand::Rng) -> &'static str {
    random.choice(PIECES.split_whitespace().chain([" ", "\n", "\t", "\u{1b}", "\u{a0}"]).collect_vec()).unwrap()
}

fn mutated(random: &mut fastrand::Rng, text: &str) -> String {
    let mut characters = text.chars().collect_vec();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(0..=characters.len());
        let end = (start + random.usize(0..3)).min(characters.len());
        characters.splice(start..end, piece(random).repeat(random.usize(0..3)).chars());
    }
    characters.into_iter().collect()
}

/// Runs `read` on random inputs, of which some must load and some must be refused.
fn fuzz<I: std::fmt::Debug, T>(
    mut input: impl FnMut(&mut fastrand::Rng) -> I,
    read: impl Fn(&I) -> Result<T, InputError>,
) {
    let mut random = fastrand::Rng::with_seed(2);
    let mut outcomes = [0, 0];
    for _ in 0..cases(2000).max(500) {
        let input = input(&mut random);
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read(&input).err()));
        let error = outcome.unwrap_or_else(|_| panic!("a panic on {input:?}"));
        outcomes[usize::from(error.is_some())] += 1;
        let message = error.map(|error| error.to_string()).unwrap_or_default();
        assert!(message.len() < 2000 && !message.contains(|c: char| c.is_control() && c != '\n'), "{input:?}");
    }
    assert!(outcomes[0] > 0 && outcomes[1] > 0, "{outcomes:?}");
}

const FORMULAS: [&str; 8] = [
    "v cos(u/2 + pi/3) + sin u",
    "e^u sinh(u/2) + v^1.5",
    "sqrt(1 - v) 2^(1/3) + cos(2 pi u)",
    "pow(u, 2) sqrt(4 - v^2) + cos(pi/7)",
    "(3 + cos(u))*sin 2v",
    r"\frac{1-u^{2}}{\sqrt{2}+v}",
    "2uv² − 1.5e-1/(u+√3)^2",
    "Sqrt[5] u (v - 1/2)**3",
];

#[test]
fn mutated_formulas_are_read_or_refused() {
    let formula = |random: &mut fastrand::Rng| {
        let seed = random.choice(FORMULAS).unwrap();
        format!("variables = ['u', 'v']\nmap = [1, 2, {}]", mutated(random, seed).to_toml_value())
    };
    fuzz(formula, |text| parse(text));
}

#[test]
fn mutated_lists_compose_to_valid_toml() {
    let list = |random: &mut fastrand::Rng| {
        let seed = random
            .choice([
                "(x0 : x1 : x2)",
                "x = u\ny = v\nz = [uv]",
                "f = {\"cos θ\", sin θ, h}",
                "x² + y² = a z where a = 2",
                "r(u,v) = u i + v j + uv k",
                "> plot3d([u, v, u*v], u=0..1, v=0..1);",
                "RevolutionPlot3D[{t, t^2}, {t, 0, 1}]",
                "Manipulate[ContourPlot3D[x y - a z, {x, 0, 1}, Contours -> {1}], {{a, 2}, 0, 3}]",
                "P.<x,y,z,w> = QQ[]\nX = V(xy - zw) ⊂ P³",
                "f = lambda u, v: [u*v for u in us]\nz = g(x, y) = a x y; a = b = 2",
                r"\addplot3[surf] ({x}, {y}, {x*y}); \left\{ \right.",
                "x0 + x1 + x2 + x3 + x4 = 0, x0 x1 = x4^2",
                r"\begin{cases} x &= u \\ y &= v \\ z &= uv \end{cases}",
            ])
            .unwrap();
        [
            mutated(random, "name"),
            if random.bool() { String::new() } else { mutated(random, "u, v") },
            mutated(random, seed),
        ]
    };
    fuzz(list, |[name, variables, formulas]| {
        let text = compose(name, variables, formulas, &[]).map_err(|cause| InputError::new("typed", cause))?.text;
        assert!(toml::de::DeTable::parse(&text).is_ok());
        typed(name, variables, formulas)
    });
}

#[test]
fn mutated_classes_are_read_or_refused() {
    let names = super::classes::names();
    fuzz(|random| mutated(random, "3e_0-2(e1+…+e8)+h"), |text| parse_combination(text, &names));
}

#[test]
fn mutated_files_are_read_or_refused() {
    let texts = catalog::built_in().iter().map(|entry| entry.load().unwrap().text).collect_vec();
    let bytes = |random: &mut fastrand::Rng| {
        let text = random.choice(&texts).unwrap().lines().skip(3).join("\n");
        let mut bytes = mutated(random, &text).into_bytes();
        if let Some(byte) = random.choice(&mut bytes).filter(|_| random.usize(0..8) == 0) {
            *byte = random.u8(..);
        }
        bytes
    };
    fuzz(bytes, |bytes| SurfaceFile::parse(bytes, "fuzz"));
}

#[test]
fn mutated_equations_and_tables_are_read_or_refused() {
    let text = |random: &mut fastrand::Rng| {
        let mut parts = ["(sqrt(x^2 + y^2) - R)^2 + f(z)/y = r", "2r", "sqrt(2)/3", "t^2 + |x|"].map(String::from);
        let part = random.usize(0..parts.len());
        parts[part] = mutated(random, &parts[part]);
        let [equation, large, small, helper] = parts.map(|part| part.to_toml_value());
        format!("equation = {equation}\n[where]\nR = {large}\nr = {small}\n'f(t)' = {helper}")
    };
    fuzz(text, |text| parse(text));
}

#[test]
fn mutated_settings_are_read_or_refused() {
    let file = parse("equation = 'x^2 + R y^2 = z'\n[where]\nR = 1").unwrap();
    let setting = |random: &mut fastrand::Rng| {
        let seed = random.choice(["R=1..2:0.5", "R=sqrt(2),3", "R=0..pi/2"]).unwrap();
        mutated(random, seed)
    };
    fuzz(setting, |text| {
        let setting = text.parse().map_err(|cause| InputError::new("--set", cause))?;
        let last = crate::surface::range::combinations(&[setting])?.concat().pop().unwrap();
        let changed = file.with(&[last])?;
        assert!(matches!(changed.definition, Definition::Equation(own) if own == equation(&changed.text)));
        Ok(())
    });
}
