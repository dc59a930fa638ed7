//! The four panes of the Surface screen.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use itertools::Itertools;

use super::cursor::Cursor;
use super::reader::Reader;
use crate::analysis::Analysis;
use crate::in_space::census::Census;
use crate::lattice::class::Class;
use crate::report::dynkin::contracted_lines;
use crate::report::surface::{
    PointRow, equation_lines, map_lines, model_lines, notes, point_rows, singular_curve_line,
};
use crate::report::text::Section;
use crate::space::arrangement::paired;
use crate::tui::document::Document;

/// The entries that are looked at for the width of the columns.
const MOST_MEASURED: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Points,
    Matrix,
    Map,
    Lattice,
}

impl Pane {
    pub const ALL: [Self; 4] = [Self::Points, Self::Matrix, Self::Map, Self::Lattice];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixKind {
    Basis,
    Involution,
    /// The exceptional and the contracted curves, and the others of negative square found so far.
    Negative,
    Families,
    /// Which lines meet. It is the only one on a surface without a lattice, and no other has it.
    Lines,
}

impl MatrixKind {
    pub const ALL: [Self; 4] = [Self::Basis, Self::Involution, Self::Negative, Self::Families];
}

#[derive(Debug, PartialEq)]
pub struct Matrix {
    pub kind: MatrixKind,
    pub classes: Vec<Class>,
    /// In place of classes, for each line the others that it meets.
    pub meets: Vec<Vec<usize>>,
    /// For each row, the index of its conjugate.
    pub conjugates: Vec<Option<usize>>,
    /// In the matrix of σ, the image of each class.
    pub images: Vec<Class>,
    /// In characters.
    pub longest_name: usize,
    /// The least and the largest.
    pub extremes: [i64; 2],
}

impl Matrix {
    pub fn new(analysis: &Analysis, kind: MatrixKind, classes: Vec<Class>) -> Self {
        let places: HashMap<_, _> = classes.iter().zip(0..).collect();
        let image = |class| Some(analysis.model().ok()?.lattice().conjugate(class));
        let conjugate = |class| places.get(&image(class)?).copied();
        let conjugates = classes.iter().map(conjugate).collect();
        let longest_name = classes.iter().map(|class| class.to_string().len()).max().unwrap_or(0);
        // Of a huge matrix, the first rows and the diagonal must do.
        let entries = classes.iter().take(1 + MOST_MEASURED / classes.len().max(1)).cartesian_product(&classes);
        let products = entries.map(|(a, b)| a.dot(b)).chain(classes.iter().map(Class::square));
        let extremes = products.minmax().into_option().unwrap_or_default().into();
        let shown = classes.iter().filter(|_| kind == MatrixKind::Involution);
        let images = shown.filter_map(image).collect();
        Self { kind, classes, meets: Vec::new(), conjugates, images, longest_name, extremes }
    }

    /// The real lines of the census come first, and then each other one before its conjugate.
    pub fn of_lines(census: &Census) -> Self {
        let meets = census.meets.clone().and_then(Result::ok).unwrap_or_default();
        let real = census.curves.partition_point(|line| line.real);
        let conjugates = (0..meets.len()).map(|line| Some(paired(line, real))).collect();
        let (classes, images) = Default::default();
        Self { kind: MatrixKind::Lines, classes, meets, conjugates, images, longest_name: 0, extremes: [0, 1] }
    }

    /// The number of rows.
    pub fn size(&self) -> usize {
        self.conjugates.len()
    }

    /// The class of a row. A line has none, and goes by its number.
    pub fn name(&self, row: usize) -> String {
        self.classes.get(row).map_or_else(|| (row + 1).to_string(), Class::to_string)
    }

    pub fn entry(&self, row: usize, column: usize) -> i64 {
        match self.kind {
            MatrixKind::Involution => self.images[column].coefficients().nth(row).unwrap_or(0),
            MatrixKind::Lines => self.meets[row].binary_search(&column).is_ok().into(),
            _ => self.classes[row].dot(&self.classes[column]),
        }
    }

    /// How many other classes one meets; `None` if there are too many to look at for each frame.
    pub fn met_by(&self, row: usize) -> Option<usize> {
        let others = (0..self.size()).filter(|&column| column != row && self.entry(row, column) > 0);
        (self.size() <= MOST_MEASURED / 10).then(|| others.count())
    }

    pub fn is_of_basis(&self) -> bool {
        matches!(self.kind, MatrixKind::Basis | MatrixKind::Involution)
    }
}

#[derive(Debug)]
pub struct SurfaceView {
    pub pane: Pane,
    /// Without a lattice there are no basepoints, and no pane for them.
    pub panes: &'static [Pane],
    pub points: Vec<PointRow>,
    pub folded: BTreeSet<usize>,
    /// The points that no fold hides.
    pub visible: Vec<usize>,
    pub cursor: Cursor,
    pub matrix: Arc<Matrix>,
    pub rows: Cursor,
    pub columns: Cursor,
    /// The matrix to show, once it is gathered.
    pub wanted: MatrixKind,
    /// What was last gathered: the kind, the edition of the searches and the revision of the list.
    pub gathered: (MatrixKind, [u64; 2]),
    /// The class to move the matrix to, once it is gathered.
    pub sought: Option<Class>,
    /// If the list of candidates has led to the matrix: the pane, the matrix and the zoom to come back to.
    pub detour: Option<(Pane, MatrixKind, bool)>,
    pub map: (Arc<Document>, Reader),
    pub lattice: (Arc<Document>, Reader),
}

impl SurfaceView {
    pub fn new(analysis: &Analysis) -> Self {
        let map = [map_lines(analysis), equation_lines(analysis), notes(analysis)].map(|lines| Section::new("", lines));
        // The diagrams come early, so that a small pane does not cut them off.
        let (mut lines, model) = (model_lines(analysis), analysis.model().ok());
        if let Some((diagrams, legend)) = model.map(|model| contracted_lines(model)) {
            lines.splice(2..2, diagrams);
            lines.extend(legend.into_iter().chain(singular_curve_line(analysis)));
        }
        let lattice = [Section::new("", lines)];
        let points = point_rows(analysis);
        let matrix = match model {
            Some(model) => Matrix::new(analysis, MatrixKind::Basis, model.lattice().basis()),
            None => Matrix::of_lines(&Census::default()),
        };
        let (panes, lattice_title) = match model {
            Some(_) => (&Pane::ALL[..], "Lattice and singular points"),
            None => (&Pane::ALL[1..], "Lattice"),
        };
        let map_title = if analysis.mapped().is_some() { "Map" } else { "Equation" };
        let mut view = Self {
            pane: panes[0],
            panes,
            visible: (0..points.len()).collect(),
            points,
            folded: BTreeSet::new(),
            cursor: Cursor::default(),
            rows: Cursor::default(),
            columns: Cursor::default(),
            wanted: matrix.kind,
            gathered: (matrix.kind, [0, 0]),
            matrix: Arc::new(matrix),
            sought: None,
            detour: None,
            map: (Arc::new(Document::new(map_title, map)), Reader::default()),
            lattice: (Arc::new(Document::new(lattice_title, lattice)), Reader::default()),
        };
        view.light_point(analysis);
        view
    }

    pub fn point(&self) -> Option<usize> {
        self.visible.get(self.cursor.at).copied()
    }

    /// The points are numbered depth first, so those over a point follow it.
    pub fn points_over(&self, point: usize) -> usize {
        self.points[point + 1..].iter().take_while(|row| row.depth > self.points[point].depth).count()
    }

    /// Folds or unfolds the selected point; from a leaf, it folds the parent.
    pub fn fold(&mut self, analysis: &Analysis) {
        let Some((point, forest)) = self.point().zip(analysis.mapped().map(|model| model.forest())) else { return };
        let Some(point) = Some(point).filter(|&point| self.points_over(point) > 0).or(forest.parent(point)) else {
            return;
        };
        if !self.folded.remove(&point) {
            self.folded.insert(point);
        }
        let is_hidden = |other: usize| forest.path(other).iter().any(|&p| p != other && self.folded.contains(&p));
        self.visible = (0..self.points.len()).filter(|&other| !is_hidden(other)).collect();
        self.cursor.at = self.visible.partition_point(|&other| other < point);
    }

    /// Moves the matrix to the selected point's class, or to its exceptional curve.
    pub fn light_point(&mut self, analysis: &Analysis) {
        let (Some(point), Ok(model)) = (self.point(), analysis.model()) else { return };
        let class = match self.matrix.is_of_basis() {
            true => model.lattice().e(point),
            false => model.pull_back(&model.exceptional_curves_of_z()[point]),
        };
        self.light(&class);
    }

    pub fn light(&mut self, class: &Class) {
        if let Some(place) = self.matrix.classes.iter().position(|other| other == class) {
            (self.rows.at, self.columns.at) = (place, place);
        }
    }

    /// The text in the pane that has the focus.
    pub fn prose(&mut self) -> Option<(&Document, &mut Reader)> {
        let (document, reader) = match self.pane {
            Pane::Map => &mut self.map,
            Pane::Lattice => &mut self.lattice,
            Pane::Points | Pane::Matrix => return None,
        };
        Some((document, reader))
    }
}
