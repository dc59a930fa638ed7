//! Holds what the binary computes for each built-in surface against its classical values.
//!
//! Lines and conics are counted as families of classes on the minimal smooth model, over C.
//! Singularities are those of the normalization.

use itertools::Itertools;
use serde_json::Value;

use crate::json;

/// The ids of some surfaces, with their degree, singularities, lines and conics.
type Row = (&'static str, u64, &'static str, usize, usize);

/// A smooth quadric has two rulings and a cone one. The plane sections are the conics.
const QUADRICS: &[Row] = &[
    ("plane", 1, "none", 1, 1),
    ("sphere spheroid ellipsoid hyperboloid two-sheets paraboloid round-paraboloid saddle", 2, "none", 2, 1),
    ("cone elliptic-cone cylinder elliptic-cylinder hyperbolic-cylinder parabolic-cylinder", 2, "A1", 1, 1),
];

/// Schläfli's and Cayley's types. The planes through each line cut out a pencil of conics.
const CUBICS: &[Row] = &[
    ("cubic-27 cubic-15 cubic-7 cubic-3 cubic-15-cremona cubic-s6 clebsch fermat blum del-pezzo-3", 3, "none", 27, 27),
    ("cubic-family", 3, "none", 27, 27),
    ("cubic-a1", 3, "A1", 21, 21),
    ("cubic-2a1", 3, "2A1", 16, 16),
    ("cubic-3a1", 3, "3A1", 12, 12),
    ("cayley elliptope parabolic-cyclide", 3, "4A1", 9, 9),
    ("cubic-a2", 3, "A2", 15, 15),
    ("cubic-a2-a1", 3, "A2+A1", 11, 11),
    ("cubic-a2-2a1", 3, "A2+2A1", 8, 8),
    ("cubic-2a2 two-piece-cubic", 3, "2A2", 7, 7),
    ("cubic-2a2-a1 ding-dong", 3, "2A2+A1", 5, 5),
    ("cubic-3a2", 3, "3A2", 3, 3),
    ("cubic-a3", 3, "A3", 10, 10),
    ("cubic-a3-a1", 3, "A3+A1", 7, 7),
    ("cubic-a3-2a1", 3, "A3+2A1", 5, 5),
    ("cubic-a4", 3, "A4", 6, 6),
    ("cubic-a4-a1", 3, "A4+A1", 4, 4),
    ("cubic-a5", 3, "A5", 3, 3),
    ("cubic-a5-a1", 3, "A5+A1", 2, 2),
    ("cubic-d4 monkey-saddle", 3, "D4", 6, 6),
    ("cubic-d5", 3, "D5", 3, 3),
    ("cubic-e6", 3, "E6", 1, 1),
];

const DEL_PEZZO: &[Row] = &[
    ("del-pezzo-9 enneper", 9, "none", 0, 0),
    ("del-pezzo-8", 8, "none", 1, 1),
    ("del-pezzo-8-product", 8, "none", 0, 2),
    ("del-pezzo-7", 7, "none", 3, 2),
    ("del-pezzo-6 del-pezzo-6-conjugate", 6, "none", 6, 3),
    ("del-pezzo-6-a2", 6, "A2", 2, 1),
    ("del-pezzo-5", 5, "none", 10, 5),
    ("del-pezzo-4 blum-cyclide", 4, "none", 16, 10),
    ("two-nodes two-nodes-inverted perseus", 4, "2A1", 8, 7),
    ("torus spindle-torus dupin bohemian-dome torus-family cyclide-family", 4, "4A1", 4, 4),
    ("horn-torus", 4, "A3+2A1", 2, 2),
    // Embedded by -2k and by -3k, which multiplies the degree of every curve.
    ("del-pezzo-2", 8, "none", 0, 56),
    ("del-pezzo-1", 9, "none", 0, 0),
];

const OTHERS: &[Row] = &[
    ("veronese roman cross-cap common-factor", 4, "none", 0, 1),
    // The cubic scroll and its projections: the rulings, the directrix, and a net of conics.
    ("cubic-scroll whitney pluecker cayley-ruled moebius", 3, "none", 2, 1),
    ("quartic-scroll tangent-developable", 4, "none", 1, 1),
    ("scroll", 5, "none", 2, 0),
    ("swallowtail", 5, "none", 1, 1),
    // Of revolution: two lines in the plane of each point on the axis, and the line at infinity on the quintic.
    ("eight", 4, "3A1", 6, 5),
    ("kiss", 5, "A3+2[-3,-2]", 5, 1),
    ("four-collinear", 20, "none", 6, 0),
    ("bordiga", 6, "none", 10, 45),
    // Conic bundles with n singular fibres: 2n lines, the pencil, and 2ⁿ⁻¹ isolated conics.
    ("castelnuovo", 5, "none", 14, 65),
    ("double-line", 4, "none", 16, 129),
];

/// Surfaces without a lattice, with the number of their lines and of the real ones.
const BY_EQUATION: &[(&str, u64, u64)] = &[
    ("schur", 64, 8),
    ("fermat-quartic", 48, 8),
    ("fermat-quintic", 75, 3),
    ("barth", 6, 6),
    ("kummer", 0, 0),
    ("heart", 0, 0),
    ("tanglecube", 0, 0),
];

fn families(command: &str, id: &str) -> Vec<Value> {
    json(&[command, id])["families"].as_array().unwrap().clone()
}

fn check(rows: &[Row]) {
    let mut wrong = Vec::new();
    for &(ids, degree, singularities, lines, conics) in rows {
        for id in ids.split(' ') {
            let info = json(&["info", id]);
            let counts = (families("lines", id).len(), families("conics", id).len());
            let found = (info["degree"].as_u64().unwrap(), info["singularities"].as_str().unwrap(), counts);
            if found != (degree, singularities, (lines, conics)) {
                wrong.push(format!("{id}: {found:?}"));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn quadrics() {
    check(QUADRICS);
}

#[test]
fn cubics() {
    check(CUBICS);
}

#[test]
fn del_pezzo_surfaces() {
    check(DEL_PEZZO);
}

#[test]
fn scrolls_and_others() {
    check(OTHERS);
}

#[test]
fn the_cone_over_a_twisted_cubic_has_a_vertex_and_one_ruling() {
    let info = json(&["info", "satellite"]);
    assert_eq!((info["degree"].as_u64(), info["contracted"].as_array().map(Vec::len)), (Some(3), Some(1)));
    assert_eq!((families("lines", "satellite").len(), families("conics", "satellite").len()), (1, 0));
}

#[test]
fn three_points_on_a_line_make_a_node_and_three_that_miss_it_by_very_little_do_not() {
    for (x, singularities, lines) in [("2", "A1", 21), ("2+1e-40", "none", 27)] {
        let points = [&format!("[1, '{x}', 1e-40]"), "[1, 2, 3]", "[0, 0, 1]", "[1, 0, 0]", "[1, 1, 1]", "[0, 1, 0]"];
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("degree = 3\nbasepoint = [{{ point = {} }}]", points.join(" }, { point = ")))
            .unwrap();
        let path = file.path().to_str().unwrap();
        assert_eq!(json(&["info", path])["singularities"], singularities);
        assert_eq!(json(&["lines", path])["distinct_lines"], lines);
    }
}

#[test]
fn circles() {
    let rows = [
        ("roman", vec![1; 4]),
        ("torus dupin", vec![2; 4]),
        ("perseus", vec![2; 5]),
        ("blum blum-cyclide", vec![2; 6]),
        ("ellipsoid hyperboloid elliptic-cone", vec![2; 2]),
        ("sphere plane", vec![4]),
        ("saddle two-nodes", vec![]),
    ];
    for (ids, expected) in rows {
        for id in ids.split(' ') {
            let found = families("circles", id).iter().map(|family| family["h0"].as_u64().unwrap()).collect_vec();
            assert_eq!(found, expected, "{id}");
        }
    }
}

#[test]
fn multiple_lines() {
    let rows = [("roman", 3), ("cross-cap whitney pluecker cayley-ruled double-line", 1), ("clebsch torus", 0)];
    for (ids, count) in rows {
        for id in ids.split(' ') {
            let found = json(&["lines", id])["multiple_lines"].as_array().unwrap().clone();
            assert_eq!(found.iter().filter(|line| line["real"] == true && line["sheets"] == 2).count(), count, "{id}");
        }
    }
}

/// The ten double lines are one orbit, and hardly any prime splits in their field.
#[test]
fn a_cone_over_a_rational_sextic_has_ten_double_lines() {
    let cone = "v(2 - 3u + u^2 + 5u^3 - u^4 + u^6), v(1 + u - 2u^2 + u^4 - 3u^5), v(-1 + 5u - u^3 + 3u^4 + u^6)";
    assert_eq!(json(&["lines", cone])["multiple_lines"].as_array().unwrap().len(), 10);
}

#[test]
fn the_catalog_has_a_complete_row_for_each_surface() {
    let catalog = json(&["catalog"]);
    let rows = catalog["surfaces"].as_array().unwrap();
    assert!(rows.len() >= 40 && rows.iter().all(|row| row["description"] != "" && row["tags"][0].is_string()));
    let roman = rows.iter().find(|row| row["id"] == "roman").unwrap();
    assert_eq!([&roman["lines"]["real"], &roman["conics"]["all"], &roman["circles"]["real"]], [3, 1, 4]);
    for &(id, all, real) in BY_EQUATION {
        let row = rows.iter().find(|row| row["id"] == id).unwrap();
        assert_eq!([&row["lines"]["all"], &row["lines"]["real"]], [all, real], "{id}");
        assert!(row["conics"].is_null() && row["circles"].is_null() && row["basepoints"].is_null(), "{id}");
    }
}

#[test]
fn real_lines() {
    let rows = [
        ("cubic-27 clebsch", 27),
        ("cubic-15 del-pezzo-3", 15),
        ("cubic-7", 7),
        ("cubic-3 fermat", 3),
        ("hyperboloid saddle", 2),
        ("sphere two-sheets paraboloid torus del-pezzo-6-conjugate", 0),
    ];
    for (ids, count) in rows {
        for id in ids.split(' ') {
            assert_eq!(families("lines", id).iter().filter(|line| line["real"] == true).count(), count, "{id}");
        }
    }
}

#[test]
fn every_built_in_surface_is_checked() {
    let rows = [QUADRICS, CUBICS, DEL_PEZZO, OTHERS].concat();
    let checked = rows.iter().flat_map(|row| row.0.split(' ')).chain(["satellite"]);
    let checked = checked.chain(BY_EQUATION.iter().map(|row| row.0)).map(|id| format!("{id}.toml"));
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/surfaces")).unwrap();
    let files = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    assert_eq!(checked.sorted().collect_vec(), files.sorted().collect_vec());
}
