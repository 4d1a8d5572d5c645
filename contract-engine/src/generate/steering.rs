//! The ranges that a precondition leaves for the fields and the cells of a value that is yet to be drawn.

/// One step from a value to a part of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// A field, by its name or its number.
    Field(&'static str),
    /// An element of an array or a vector.
    Cell(usize),
}

/// The range of a value, or of its length.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    /// It is that of the length.
    pub of_length: bool,
    /// Its ends, where it has them.
    pub least: Option<i128>,
    /// See `least`.
    pub most: Option<i128>,
}

/// The range of the part at the end of a path.
#[derive(Debug)]
pub struct Aim {
    pub(super) path: Vec<Step>,
    pub(super) range: Range,
}

/// The aims for the parts of one value. Most values have none.
pub type Aims = Option<Vec<Aim>>;
