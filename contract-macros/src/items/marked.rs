//! An item, and which of our attributes stand on it.

use crate::syntax::marks::{Build, Mark};
use proc_macro2::TokenStream;
use syn::{Attribute, Result};

/// An item, with our attributes taken off.
pub struct Marked {
    pub build: Build,
    pub marks: Marks,
    pub attrs: Vec<Attribute>,
    pub item: TokenStream,
}

/// Our attributes on one item.
#[derive(Clone, Default)]
pub struct Marks {
    pub contracts: Vec<Mark>,
    pub provides: Option<Mark>,
    pub requires: Option<Mark>,
    /// It is a member of a specification.
    pub specified: bool,
}

impl Marks {
    pub fn sort(marks: Vec<Mark>) -> Result<Self> {
        let mut sorted = Self::default();
        for mark in marks {
            let slot = match mark.name.to_string().as_str() {
                "provides" if !mark.arguments.is_empty() => return mark.expect_bare().map(|()| sorted),
                "provides" => &mut sorted.provides,
                "requires" => {
                    crate::syntax::contract::binding(&mark)?;
                    &mut sorted.requires
                }
                "specified" => {
                    sorted.specified = true;
                    continue;
                }
                _ => {
                    sorted.contracts.push(mark);
                    continue;
                }
            };
            if slot.replace(mark.clone()).is_some() {
                return Err(mark.error(format!("`#[{}]` stands here twice; keep one", mark.name)));
            }
        }
        Ok(sorted)
    }

    pub fn first(&self) -> Option<&Mark> {
        self.contracts.first().or(self.provides.as_ref()).or(self.requires.as_ref())
    }

    /// Refuses `#[provides]` and `#[requires]`.
    pub fn contracts_only(&self, instead: &str) -> Result<()> {
        match self.provides.as_ref().or(self.requires.as_ref()) {
            Some(mark) => Err(mark.error(format!("`#[{}]` cannot stand here; {instead}", mark.name))),
            None => Ok(()),
        }
    }
}
