//! Describes what this test binary declares, whether it runs or not.

use super::codec::object;
use super::format::{Check, Clause, Link, LinkKind, Procedure, Role, Statement, Status};
use super::listing::{self, Listed};
use crate::model::event::place;
use crate::model::procedure::Procedure as Description;
use crate::suite::operand::Operand;
use crate::suite::registry::{self, Offer};
use std::collections::BTreeMap;

object! {
    #[derive(Debug, Default)]
    pub(super) struct Inventory {
        /// The crate under test. The procedures of others are known through `instrument`.
        pub crate_name: String,
        pub procedures: Vec<Procedure>,
        pub statements: Vec<Statement>,
        pub links: Vec<Link>,
    }
}

/// An index of the listing.
pub(super) struct Catalogue {
    listed: Vec<&'static Listed>,
    ids: BTreeMap<*const Description, String>,
    /// For each test, whether it is ignored and what panic it expects.
    tests: BTreeMap<String, (bool, Option<&'static str>)>,
}

impl Catalogue {
    pub fn new() -> Self {
        let mut catalogue = Self { listed: listing::all(), ids: BTreeMap::new(), tests: BTreeMap::new() };
        for item in &catalogue.listed {
            match **item {
                Listed::Procedure { procedure, label, .. } => {
                    // Two packages may each have a test crate of one name, so the file is a part of the id.
                    let id = format!("{}::{label}@{}", plain(procedure.module), procedure.signature.file);
                    catalogue.ids.insert(procedure, id);
                }
                Listed::Test { module, name, ignored, panics } => {
                    catalogue.tests.insert(format!("{module}::{name}"), (ignored, panics));
                }
                Listed::Statement { .. } => {}
            }
        }
        catalogue
    }

    pub fn id(&self, procedure: &Description) -> Option<String> {
        self.ids.get(&std::ptr::from_ref(procedure)).cloned()
    }

    pub fn expected_panic(&self, crate_name: &str, test: &str) -> Option<&'static str> {
        self.tests.get(&format!("{crate_name}::{test}"))?.1
    }

    pub fn files(&self) -> impl Iterator<Item = &'static str> {
        self.listed.iter().filter_map(|item| match item {
            Listed::Procedure { procedure, .. } => Some(procedure.signature.file),
            _ => None,
        })
    }

    pub fn inventory(&self, crate_name: &str) -> Inventory {
        let mut inventory = Inventory { crate_name: crate_name.to_owned(), links: self.links(), ..Default::default() };
        let mut listed = self.listed.clone();
        listed.sort_by_key(|item| match item {
            Listed::Procedure { procedure, label, .. } => (procedure.signature.line, *label),
            Listed::Test { name: label, .. } | Listed::Statement { label, .. } => (0, *label),
        });
        for item in listed {
            match *item {
                Listed::Procedure { procedure, label, in_trait } => {
                    inventory.procedures.push(self.procedure(procedure, label, in_trait));
                }
                Listed::Statement { module, label, place, left, verb, right } => {
                    let verb = format!("{verb:?}").to_lowercase();
                    inventory.statements.push(Statement {
                        component: plain(module),
                        label: label.to_owned(),
                        text: format!("{} {verb} {}", spelt(left), spelt(right)),
                        place: place.to_owned(),
                        verb,
                        left: modules(left, module),
                        right: modules(right, module),
                        check: self.check(module, label).unwrap_or_default(),
                    });
                }
                Listed::Test { .. } => {}
            }
        }
        inventory
    }

    fn check(&self, module: &str, label: &str) -> Option<Check> {
        let path = format!("{module}::contract_{label}");
        let (ignored, _) = *self.tests.get(&path)?;
        Some(Check { test: Some(path.split_once("::")?.1.to_owned()), ignored, ..Check::default() })
    }

    fn procedure(&self, procedure: &Description, label: &str, in_trait: bool) -> Procedure {
        let role = match () {
            () if in_trait => Role::Trait,
            () if procedure.is(Description::FOREIGN) => Role::Foreign,
            () if procedure.is(Description::REQUIRED) => Role::Required,
            () if procedure.is(Description::PROVIDED) => Role::Provided,
            () => Role::Internal,
        };
        let check = self.check(procedure.module, label);
        let status = match role {
            Role::Required if procedure.is(Description::BODILESS) => Status::Open,
            Role::Required => Status::NotRun,
            _ if procedure.is(Description::TRUSTED | Description::UNTESTED) => Status::Trusted,
            _ if in_trait || procedure.is(Description::BODILESS) => Status::Specified,
            _ if check.is_some() || procedure.is(Description::FOREIGN | Description::CONTRACTED) => Status::NotRun,
            _ => Status::NoContract,
        };
        let clauses =
            procedure.clauses.iter().filter(|clause| clause.0 != "case").map(|(keyword, case, clause)| Clause {
                keyword: (*keyword).to_owned(),
                case: (!case.is_empty()).then(|| (*case).to_owned()),
                text: clause.text.to_owned(),
            });
        Procedure {
            id: self.id(procedure).unwrap_or_default(),
            component: plain(procedure.module),
            name: procedure.name.to_owned(),
            role,
            signature: procedure.signature.text.to_owned(),
            place: place(&procedure.signature),
            clauses: clauses.collect(),
            check: Check { status, ..check.unwrap_or_default() },
        }
    }

    fn links(&self) -> Vec<Link> {
        let link = |entry: &registry::Entry| {
            let procedure = (entry.procedure)();
            let (kind, from, to) = match entry.side {
                Offer::Requires if procedure?.is(Description::FOREIGN) => return None,
                Offer::Requires => (LinkKind::Requires, procedure, (procedure?.provider)()),
                Offer::Uses => (LinkKind::Uses, None, procedure),
                Offer::Provides if procedure?.module == entry.module => return None,
                Offer::Provides => (LinkKind::Offers, None, procedure),
            };
            let [from, to] = [from, to].map(|end| self.id(end?));
            Some(Link {
                kind,
                component: plain(entry.module),
                name: entry.name.to_owned(),
                from,
                to,
                status: Status::NotRun,
            })
        };
        registry::all().filter_map(link).collect()
    }
}

fn plain(module: &str) -> String {
    module.replace("r#", "")
}

fn modules(operand: &Operand, from: &str) -> Vec<String> {
    match operand {
        Operand::Module(written) => vec![registry::resolve(from, written)],
        Operand::Composition(left, right) | Operand::Conjunction(left, right) => {
            [modules(left, from), modules(right, from)].concat()
        }
    }
}

fn spelt(operand: &Operand) -> String {
    let factor = |factor: &Operand| match factor {
        Operand::Conjunction(..) => format!("({})", spelt(factor)),
        _ => spelt(factor),
    };
    match operand {
        Operand::Module(written) => (*written).to_owned(),
        Operand::Composition(left, right) => format!("{} * {}", factor(left), factor(right)),
        Operand::Conjunction(left, right) => format!("{} & {}", spelt(left), spelt(right)),
    }
}

#[cfg(test)]
mod tests {
    use super::Operand::{Composition, Conjunction, Module};

    #[test]
    fn parentheses_are_kept_where_they_matter() {
        let (a, b, c) = (&Module("a"), &Module("b"), &Module("c"));
        assert_eq!(super::spelt(&Composition(&Conjunction(&Module("a"), &Module("b")), c)), "(a & b) * c");
        assert_eq!(super::spelt(&Conjunction(a, b)), "a & b");
    }
}
