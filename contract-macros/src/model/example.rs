//! `example(..)`: one input, by parameter.

use super::parameter::{self, Parameter};
use syn::{Error, Expr, Ident, Result};

#[derive(Clone)]
pub struct Example {
    /// Each value, with the position of its parameter.
    pub values: Vec<(usize, Expr)>,
}

impl Example {
    pub fn new(named: &[(Ident, Expr)], parameters: &[Parameter]) -> Result<Self> {
        let mut values = Vec::new();
        for (name, value) in named {
            let index = parameter::named(name, parameters)?.index;
            if values.iter().any(|(known, _)| *known == index) {
                let message = format!("this example names `{name}` twice; write one `example(..)` for each input");
                return Err(Error::new(name.span(), message));
            }
            values.push((index, value.clone()));
        }
        Ok(Self { values })
    }
}
