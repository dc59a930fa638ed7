//! Surfaces as books, web pages and other programs have them.

use super::*;
use crate::surface::note::Note;

#[track_caller]
fn file_of(text: &str) -> String {
    typed("", "", text).unwrap_or_else(|error| panic!("{text}\n{error}")).text
}

#[test]
fn the_moebius_strip_is_read_from_each_source() {
    let sources = [
        "x(u,v) = (2 + v cos(u/2)) cos u\ny(u,v) = (2 + v cos(u/2)) sin u\nz(u,v) = v sin(u/2)\nwhere 0 ≤ u < 2π",
        r"\begin{aligned}x&=\left(2+v\cos {\frac {u}{2}}\right)\cos u\\y&=(2+v\cos\frac u2)\sin u\\z&=v\sin\tfrac12u\end{aligned}",
        "x\t=\t[R+vcos(1/2u)]cosu\t\n(1)\ny\t=\t[R+vcos(1/2u)]sinu\t\n(2)\nz\t=\tvsin(1/2u),\t\n(3)\nR = 2",
        "r(u, v) = (2 + v cos(u/2)) cos u i + (2 + v cos(u/2)) sin u j + v sin(u/2) k",
        "In[1]:= ParametricPlot3D[{(2 + v Cos[u/2]) Cos[u], (2 + v Cos[u/2]) Sin[u], v Sin[u/2]}, {u, 0, 2 Pi}, {v, -1, 1}]",
        "> with(plots): r := 2+v*cos(u/2);\n> plot3d([r*cos(u), r*sin(u), v*sin(u/2)], u=0..2*Pi, v=-1..1);",
        "sage: u, v = var('u,v')\nsage: r = 2+v*cos(u/2)\nsage: parametric_plot3d([r*cos(u), r*sin(u), v*sin(u/2)], (u,0,7), (v,-1,1))",
        "u, v = np.meshgrid(us, vs)\nr = 2 + v*np.cos(u/2)\nx = r*np.cos(u)\ny = r*np.sin(u)\nz = v*np.sin(u/2)\nplt.show()",
        "[u,v] = meshgrid(0:0.1:7, -1:1);\nr = 2 + v.*cos(u/2); % radius\nx = r.*cos(u);\ny = r.*sin(u);\nz = v.*sin(u/2);\nsurf(x,y,z)",
        "Manipulate[ParametricPlot3D[{(R + v Cos[u/2]) Cos[u], (R + v Cos[u/2]) Sin[u], v Sin[u/2]}, {u, 0, 7}, {v, -1, 1}], {{R, 2}, 1, 3}]",
        r"\left\{\begin{array}{l} x = (2+v\cos(u/2))\cos u \\ y = (2+v\cos(u/2))\sin u \\ z = v\sin(u/2) \end{array}\right.",
        "x = (a+b v cos(u/2))cosu; y = (a+v cos(u/2))sinu; z = c v sin(u/2); for u,v in [0,2pi); b = c = 1; a = 2",
        "r = lambda u, v: 2 + v*cos(u/2)\nparametric_plot3d((lambda u,v: r(u,v)*cos(u), lambda u,v: r(u,v)*sin(u), lambda u,v: v*sin(u/2)), (0,7), (0,1))\nGraphics3d Object",
        "xs = [(2 + v*cos(u/2))*cos(u) for u in us, v in vs]\nys = [(2 + v*cos(u/2))*sin(u) for u in us, v in vs]\nzs = @. v*sin(u/2)",
        "\\begin{axis}[view={1}{2}]\n\\addplot3[surf, domain=0:360] ({(2+v*cos(u/2))*cos(u)}, {(2+v*cos(deg(u)/2))*sin(u)}, {v*sin(u/2)});\n\\end{axis}",
        "Surface((2 + v cos(u/2)) cos(u), (2 + v cos(u/2)) sin(u), v sin(u/2), u, 0, 2π, v, -1, 1)",
        "RevolutionPlot3D[{2 + v Cos[u/2], v Sin[u/2]}, {v, -1, 1}, {u, 0, 2 Pi}]",
    ];
    let strip = |variables| map(&file(variables, &["(2 + v cos(u/2))cos u", "(2 + v cos(u/2))sin u", "v sin(u/2)"]));
    for source in sources {
        let order = if source.starts_with("Revolution") { "['v', 'u']" } else { "['u', 'v']" };
        assert_eq!(map(&file_of(source)), strip(order), "{source}");
    }
}

#[test]
fn an_equation_is_read_from_each_source() {
    let sources = [
        "x²y − z² + 2 = 0.",
        "x^2*y-z^2+2",
        "S: x^2 y = z^2 - a, a = 2",
        r"$$\{(x,y,z) \in R^3 \mid x^2y = z^2 - 2\}$$",
        "ContourPlot3D[x^2 y == z^2 - 2, {x, -3, 3}, {y, -3, 3}, {z, -3, 3}]",
        "with(plots): implicitplot3d(x^2*y = z^2 - 2, x = -2 .. 2, y = -2 .. 2, z = -2 .. 2);",
        "ring r = 0,(x,y,z),dp; ideal I = x2y-z2+2;",
        "i1 : R = QQ[x,y,z,w]\ni2 : I = ideal(x^2*y - z^2*w + 2*w^3)",
        "def f(x, y, z):\n    return x**2*y - z**2 + 2",
        "Show[ContourPlot3D[x^2 y - z^2, {x, -3, 3}, {y, -3, 3}, {z, -3, 3}, Contours -> {-2}], Boxed -> False]",
        "implicit_plot3d(x^2*y - z^2, (x,-3,3), (y,-3,3), (z,-3,3), contour=-2)",
        "P.<x,y,z,w> = ProjectiveSpace(QQ, 3)\nX = P.subscheme([x^2*y - z^2*w + 2*w^3])",
        "P<x,y,z,w> := ProjectiveSpace(Rationals(),3); S := Surface(P, x^2*y - z^2*w + 2*w^3);",
        "using HomotopyContinuation\n@var x y z\nf = x^2*y - z^2 + 4//2",
        r"X = V(x^2y - z^2w + 2w^3) \subset \mathbb{P}^3",
        "x_0+x_1+x_2+x_3+x_4 = 0, x_1^2x_2 - x_3^2x_0 = 2(x_1+x_2+x_3+x_4)^3",
        "fimplicit3(@(x,y,z) x.^2.*y - z.^2 + 2, [-5 5])",
        "x^2 y - z^2 + 2(GoldenRatio^2 - GoldenRatio) == 0",
    ];
    for source in sources {
        assert_eq!(equation(&file_of(source)), equation("equation = 'x^2*y - z^2 + 2'"), "{source}");
    }
}

#[test]
fn a_graph_is_read_from_each_source() {
    let sources = [
        "z = f(x, y) = x^2 - y^3",
        "[x,y] = meshgrid(-2:.1:2);\nz = x.^2 - y.^3;\nsurf(x,y,z)\naxis equal",
        "X, Y = np.meshgrid(xs, ys)\nZ = X**2 - Y**3\nax.plot_surface(X, Y, Z)",
        r"\addplot3[surf] {x^2 - y^3};",
    ];
    for source in sources {
        assert_eq!(map(&file_of(source)), map(&file_of("u, v, u^2 - v^3")), "{source}");
    }
    assert_eq!(map(&file_of("z = r^3 cos 3θ")), map(&file_of("u cos v, u sin v, u^3 cos 3v")));
    assert_eq!(map(&file_of("ch u sen v, sh u, tg v")), map(&file_of("cosh u sin v, sinh u, tan v")));
    let ranged = "theta, z = np.meshgrid(a, b)\nx = z*np.cos(theta)\ny = z*np.sin(theta)\nax.plot_surface(x, y, z)";
    assert_eq!(map(&file_of(ranged)), map(&file_of("v cos u, v sin u, v")));
}

#[test]
fn what_is_left_out_is_noted() {
    let notes = typed("", "", "u, v, uv, 0 < u < 1, a = 3").unwrap().notes;
    assert_eq!(notes, [Note::LeftOut(vec!["0 < u < 1".into(), "a = 3".into()])]);
}

#[test]
fn a_mistake_is_shown_in_the_formula_as_it_was_typed() {
    let message = typed("", "", "x^2 + y^2 = r z").unwrap_err().to_string();
    assert!(message.contains("\n    x^2 + y^2 = r z\n                ^\n") && message.ends_with("r = 2"), "{message}");
    let refusals = [
        ("x = 0,5u; y = v; z = uv", "one number or two"),
        ("u, v, 0,5uv", "one number or two"),
        ("z = Re((x + iy)^3)", "real or imaginary part"),
        ("x = u cos v, y = u sin v, z = v", "not rational"),
        ("ContourPlot3D[x y z, {x, 0, 1}, {y, 0, 1}, {z, 0, 1}, Contours -> {1, 2}]", "several levels"),
        ("plot3d(2, (u,0,1), (v,0,1), transformation=T)", "not in Cartesian"),
        ("u, v, v cos u/2", "cos(u/2) or cos(u)/2"),
        ("xy = z, x + y = 1", "one equation"),
    ];
    for (text, words) in refusals {
        let error = typed("", "", text).map(|file| file.text).unwrap_err();
        assert!(error.cause().contains(words), "{error}");
    }
    assert!(SurfaceFile::parse(b"u, v, (uv", "stdin").unwrap_err().to_string().starts_with("stdin: this parenthesis"));
}
