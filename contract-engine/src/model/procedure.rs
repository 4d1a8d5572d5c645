//! What the macros tell the engine about a procedure.

use crate::generate::invariant::Clause;
use std::any::Any;
use std::pin::Pin;

/// A function or method that has a contract, or that is provided or required.
pub struct Procedure {
    /// The name within its module, such as `find` or `Span::len`.
    pub name: &'static str,
    /// The module's path, from the crate's name.
    pub module: &'static str,
    /// The signature, and where it stands.
    pub signature: Clause,
    /// The parameters, as they are written.
    pub parameters: &'static [&'static str],
    /// Every clause with its keyword, and with its case if it has one.
    pub clauses: &'static [(&'static str, &'static str, Clause)],
    /// The names of the cases. Bit `i` of a mask of cases stands for the case at `i`.
    pub cases: &'static [&'static str],
    /// The cases in which a `pre` names a logical variable.
    pub guarded: u32,
    /// The cases that are `pure`.
    pub pure: u32,
    /// The refutable patterns of its posts, and then the left sides of their `implies`. Bit `i` of a mask of points
    /// stands for the one at `i`.
    pub patterns: &'static [&'static str],
    /// See `patterns`.
    pub conditions: &'static [&'static str],
    /// A bit for each of the first 64 parameters on which the lawful outcomes do not depend.
    pub irrelevant: u64,
    /// A sum of the constants of this type.
    pub flags: u32,
    /// A bit for each of the first 64 clauses that is a `post` with `calls!`.
    pub counting: u64,
    /// What `runtime` names.
    pub runtime: Option<Runtime>,
    /// The runs that the contract asks for, or 0.
    pub budget: u64,
    /// The text of the body and the clauses, for their literals.
    pub code: &'static str,
    /// The text of the file, if the code names a helper there, for its literals.
    pub file: &'static &'static str,
    /// For each other crate that the code names, where the compiler has listed its source files.
    pub libraries: &'static [&'static str],
    /// The instances that can be driven.
    pub instances: &'static [Instance],
    /// The first of those again for each `example`, with the values that it names.
    pub examples: &'static [Instance],
    /// The judge, as a function pointer, if other contracts can be linked to it.
    pub judge: Option<&'static (dyn Any + Sync)>,
    /// The provider that a requirement is bound to.
    pub provider: fn() -> Option<&'static Procedure>,
}

/// Drives a future to its end.
pub type Runtime = fn(Pin<&mut dyn Future<Output = ()>>);

/// A procedure with a type for each of its generic parameters.
#[derive(Clone, Copy)]
pub struct Instance {
    /// Such as `T = u8`, or empty.
    pub label: &'static str,
    /// What tokens are sealed with in place of that, if it leaves out parameters that follow from others.
    pub sealed: &'static str,
    /// Whether `inputs` names every parameter.
    pub named: bool,
    /// Its `Driver`. That type belongs to a later layer, so it is held as `Any`.
    pub driver: &'static (dyn Any + Sync),
}

impl std::fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.label)
    }
}

impl std::fmt::Debug for Procedure {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.path())
    }
}

impl Procedure {
    /// What a description holds where it says nothing.
    pub const BLANK: Self = Self {
        name: "",
        module: "",
        signature: Clause { text: "", file: "", line: 0, column: 0 },
        parameters: &[],
        clauses: &[],
        cases: &[],
        guarded: 0,
        pure: 0,
        patterns: &[],
        conditions: &[],
        irrelevant: 0,
        flags: 0,
        counting: 0,
        runtime: None,
        budget: 0,
        code: "",
        file: &"",
        libraries: &[],
        instances: &[],
        examples: &[],
        judge: None,
        provider: || None,
    };
    /// It has clauses that say what it does.
    pub const CONTRACTED: u32 = 1;
    /// A stand-in may take a part of its outcome from an equality.
    pub const EQUATES: u32 = 1 << 1;
    /// It is `modular`.
    pub const MODULAR: u32 = 1 << 2;
    /// It is `trusted`.
    pub const TRUSTED: u32 = 1 << 3;
    /// There is nothing to run: it is open, or belongs to a specification or to `StandIn`.
    pub const BODILESS: u32 = 1 << 4;
    /// It is `#[requires]`.
    pub const REQUIRED: u32 = 1 << 5;
    /// Its provider is `foreign`.
    pub const FOREIGN: u32 = 1 << 6;
    /// It is `#[provides]`.
    pub const PROVIDED: u32 = 1 << 7;
    /// Equalities in `post` may leave one outcome only.
    pub const SOLVABLE: u32 = 1 << 8;
    /// It has `outputs`.
    pub const OUTPUTS: u32 = 1 << 9;
    /// Its judge can build an outcome that a denotation gives.
    pub const READABLE: u32 = 1 << 10;
    /// An argument may hold more than numbers and text.
    pub const INTRICATE: u32 = 1 << 11;
    /// It belongs to a specification.
    pub const SPECIFIED: u32 = 1 << 12;
    /// It has logical variables.
    pub const QUANTIFIED: u32 = 1 << 13;
    /// A `post` has `old`.
    pub const OLD: u32 = 1 << 14;
    /// It is `async`, or gives a future that its contract sees through.
    pub const ASYNC: u32 = 1 << 15;
    /// It is `untested`.
    pub const UNTESTED: u32 = 1 << 16;
    /// It has a `cancelled` clause.
    pub const CANCELS: u32 = 1 << 17;
    /// It is a method of `StandIn` that takes `&mut self`.
    pub const MUTATES: u32 = 1 << 18;
    /// Its arguments are all texts or bytes, so a short input is a small one.
    pub const TEXTUAL: u32 = 1 << 19;
    /// Its arguments print as expressions that `example` takes.
    pub const SPELT: u32 = 1 << 20;

    #[inline(always)]
    pub(crate) fn is(&self, any_of: u32) -> bool {
        self.flags & any_of != 0
    }

    /// Its name without that of its type or trait.
    pub(crate) fn method(&self) -> &'static str {
        self.name.rsplit("::").next().unwrap_or(self.name)
    }

    pub(crate) fn has_receiver(&self) -> bool {
        matches!(self.parameters, ["self", ..])
    }

    /// The path from the crate's root, as a test's name has it.
    pub(crate) fn path(&self) -> String {
        match self.module.split_once("::") {
            Some((_, module)) => format!("{module}::{}", self.name),
            None => self.name.to_owned(),
        }
    }

    /// The clauses that have `keyword`.
    pub(crate) fn all(&'static self, keyword: &'static str) -> impl Iterator<Item = &'static Clause> {
        self.clauses.iter().filter(move |clause| clause.0 == keyword).map(|(.., clause)| clause)
    }

    /// The first clause with one of `keywords`, or else the signature.
    pub(crate) fn first(&'static self, keywords: &[&str]) -> &'static Clause {
        self.clauses
            .iter()
            .find(|(keyword, ..)| keywords.contains(keyword))
            .map_or(&self.signature, |(.., clause)| clause)
    }
}
