//! The four screens.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Catalog,
    Surface,
    Curves,
    Picture,
}

impl Screen {
    pub const ALL: [Self; 4] = [Self::Catalog, Self::Surface, Self::Curves, Self::Picture];
}
