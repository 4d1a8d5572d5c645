//! One generated test: the obligations that its attributes or its `check!` statement come to, and what it prints.

mod command;
mod kept;
pub(crate) mod operand;
pub(crate) mod plan;
pub(crate) mod registry;
mod replay;
mod shell;
mod side;
mod statement;
pub(crate) mod test;
mod token;
