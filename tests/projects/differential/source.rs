//! Writes a program as a user would.

use super::program::*;

/// How the parameters are spelt.
#[derive(Clone, Copy)]
struct Names {
    state: &'static str,
    /// The cells are read by a trait's getter.
    by_getter: bool,
    second: Option<Second>,
    /// A call of the callee, up to its argument `a`, and after that.
    call: (&'static str, &'static str),
}

const PLAIN: Names = Names { state: "s", by_getter: false, second: None, call: ("g(", ")") };
const IN_TRAIT: Names = Names { state: "self", by_getter: true, ..PLAIN };

impl Names {
    fn term(self, term: &Term) -> String {
        let state = self.state;
        match term {
            Term::Constant(value) => format!("V::{}", value_name(*value)),
            Term::A => "a".to_owned(),
            Term::B if self.second == Some(Second::Value) => "b".to_owned(),
            Term::B => "nth(b)".to_owned(),
            Term::Result => "result".to_owned(),
            Term::K => "k".to_owned(),
            Term::Local(at) => format!("local_{at}"),
            Term::Cell(at) if self.by_getter => format!("{state}.at({})", *at == 1),
            Term::Cell(at) => format!("{state}.{}", ["x", "y"][*at]),
            Term::CellAt(key) if self.by_getter => format!("{state}.at({} != V::A)", self.term(key)),
            Term::CellAt(key) => format!("{state}.cell({})", self.term(key)),
            Term::Old(inner) => format!("old({})", self.term(inner)),
            Term::Next(inner) => format!("next({})", self.term(inner)),
        }
    }

    fn condition(self, condition: &Condition) -> String {
        let inner = |condition| self.condition(condition);
        match condition {
            Condition::Compare(left, relation, right) => {
                format!("{} {} {}", self.term(left), sign(*relation), self.term(right))
            }
            Condition::And(left, right) => format!("({} && {})", inner(left), inner(right)),
            Condition::Or(left, right) => format!("({} || {})", inner(left), inner(right)),
            Condition::Implies(left, right) => format!("implies({}, {})", inner(left), inner(right)),
        }
    }

    fn clauses(self, part: &Part) -> Vec<String> {
        let keywords = [("pre", part.pre.as_slice()), ("panics", part.panics.as_slice()), ("post", &part.posts)];
        let conditions = keywords.into_iter().flat_map(|(keyword, conditions)| {
            conditions.iter().map(move |condition| format!("{keyword} = {}", self.condition(condition)))
        });
        let modifies = part.modifies.map(|cells| {
            let listed = (0..2).filter(|at| cells[*at]).map(|at| self.term(&Term::Cell(at)));
            format!("modifies({})", listed.collect::<Vec<_>>().join(", "))
        });
        conditions.chain(modifies).chain(part.pure.then(|| "pure".to_owned())).collect()
    }

    fn contract(self, contract: &Contract) -> String {
        let bound = match self.second {
            Some(Second::Byte) => Some("pre = b < 3".to_owned()),
            Some(Second::Listed) => Some("inputs(a = [V::A, V::B, V::C], b = 0..3)".to_owned()),
            _ => None,
        };
        let forall = contract.forall.map(|guard| match guard {
            Some(relation) => format!("forall(k: V), pre = k {} a", sign(relation)),
            None => "forall(k: V)".to_owned(),
        });
        let common = bound.into_iter().chain(forall).chain(self.clauses(&contract.common)).collect();
        let cases = contract
            .cases
            .iter()
            .enumerate()
            .map(|(at, case)| [vec![format!("case = c{at}")], self.clauses(case)].concat());
        [common].into_iter().chain(cases).map(|clauses| format!("#[contract({})]\n", clauses.join(", "))).collect()
    }

    fn statement(self, statement: &Statement) -> String {
        match statement {
            Statement::Call(at, term) => {
                format!("{{ let given = {}; local_{at} = {}given{}; }}", self.term(term), self.call.0, self.call.1)
            }
            Statement::Assign(at, term) => format!("{} = {};", self.term(&Term::Cell(*at)), self.term(term)),
            Statement::Panic => "panic!();".to_owned(),
            Statement::If(condition, then) => {
                format!("if {} {{ {} }}", self.condition(condition), self.statement(then))
            }
        }
    }

    fn body(self, body: &Body) -> String {
        let statements: String = body.statements.iter().map(|it| format!("    {}\n", self.statement(it))).collect();
        format!(
            "{{\n    let (mut local_0, mut local_1) = (V::A, V::A);\n{statements}    {}\n}}\n",
            self.term(&body.result)
        )
    }

    fn function(self, name: &str, Function { signature, contract, body }: &Function) -> String {
        let names = Self { second: signature.second, ..self };
        format!("{}pub fn {name}{} {}", names.contract(contract), names.signature(*signature), names.body(body))
    }

    fn signature(self, signature: Signature) -> String {
        let second = signature.second.map_or("", |second| if second == Second::Value { ", b: V" } else { ", b: u8" });
        let state = if self.by_getter { ", s: &mut impl T" } else { ", s: &mut S" };
        format!("(a: V{second}{}) -> V", if signature.has_state { state } else { "" })
    }
}

pub fn value_name(value: Value) -> &'static str {
    ["A", "B", "C"][usize::from(value)]
}

fn sign(relation: Relation) -> &'static str {
    ["==", "!=", "<", "<="][relation as usize]
}

fn calling(callee: Signature) -> Names {
    Names { call: ("g(", if callee.has_state { ", s)" } else { ")" }), ..PLAIN }
}

fn declarations(program: &Program) -> String {
    let invariant = if program.has_invariant { "#[contract(invariant = self.x <= self.y)]" } else { "" };
    let (derived, written) = match program.flavour {
        Flavour::Derived | Flavour::Narrowed => (", Clone, PartialEq", ""),
        Flavour::Bare => ("", "impl Hash for S { fn hash<H: Hasher>(&self, state: &mut H) { self.x.hash(state) } }"),
        Flavour::Loose => (", Clone", "impl PartialEq for S { fn eq(&self, other: &S) -> bool { self.x == other.x } }"),
    };
    let values = if program.flavour == Flavour::Narrowed { "#[enumerate(values = [V::A, V::C])]" } else { "" };
    format!(
        "use crate::*;\n{invariant}\n#[derive(Debug, Enumerate{derived})]\npub struct S {{ pub x: V, {values} pub y: V }}\n\
         {written}\nimpl S {{ fn cell(&self, key: V) -> V {{ if key == V::A {{ self.x }} else {{ self.y }} }} }}\n"
    )
}

fn declared_trait(mark: &str, program: &Program, step: &Contract) -> String {
    let law = if program.has_invariant { ", post = implies(second, self.at(false) <= result)" } else { "" };
    format!(
        "#[{mark}]\npub trait T {{\n#[contract(pure{law})]\nfn at(&self, second: bool) -> V;\n{}fn step(&mut self, a: V) -> V;\n}}\n",
        IN_TRAIT.contract(step)
    )
}

/// The modules, and their conjunction.
fn specifications(prefix: &str, all: &[Specification]) -> (String, String) {
    let module = |(at, Specification { provided, required }): (usize, &Specification)| {
        let required = required.iter().map(|it| format!("#[requires]\n{}pub fn g(a: V) -> V;\n", PLAIN.contract(it)));
        format!(
            "#[contract]\npub mod {prefix}{at} {{\nuse crate::*;\n{}#[provides]\n{}pub fn f(a: V) -> V;\n}}\n",
            required.collect::<String>(),
            PLAIN.contract(provided)
        )
    };
    let names: Vec<String> = (0..all.len()).map(|at| format!("{prefix}{at}")).collect();
    (all.iter().enumerate().map(module).collect(), names.join(" & "))
}

/// What every program's module finds at the root of the crate.
pub const PRELUDE: &str = "#![allow(warnings)]
use contract_runtime::{Enumerate, check, contract, provides, requires};
use std::hash::{Hash, Hasher};
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enumerate)]
pub enum V { A, B, C }
impl Hash for V { fn hash<H: Hasher>(&self, _: &mut H) {} }
fn nth(n: u8) -> V { [V::A, V::B, V::C][usize::from(n)] }
fn next(value: V) -> V { nth((value as u8 + 1) % 3) }
";

pub fn source(program: &Program) -> String {
    let items = match &program.claim {
        Claim::Alone(function) => PLAIN.function("f", function),
        Claim::Requires(function, contract, callee) => {
            let (contract, signature) = (PLAIN.contract(contract), PLAIN.signature(*callee));
            format!("#[requires(open)]\n{contract}fn g{signature};\n{}", calling(*callee).function("f", function))
        }
        Claim::Calls(function, helper, modular) => {
            let (modular, caller) = (if *modular { "#[contract(modular)]\n" } else { "" }, calling(helper.signature));
            format!("{}{modular}{}", PLAIN.function("g", helper), caller.function("f", function))
        }
        Claim::Uses(function, step) => {
            let names = Names { by_getter: true, call: ("s.step(", ")"), ..PLAIN };
            declared_trait("requires", program, step) + &names.function("f", function)
        }
        Claim::Provides(Function { contract, body, .. }, own) => {
            let names = Names { state: "self", ..PLAIN };
            format!(
                "{}#[provides]\nimpl T for S {{\nfn at(&self, second: bool) -> V {{ if second {{ self.y }} else {{ self.x }} }}\n\
                 {}fn step(&mut self, a: V) -> V {}}}\n",
                declared_trait("contract", program, contract),
                own.iter().map(|own| names.contract(own)).collect::<String>(),
                names.body(body)
            )
        }
        Claim::Composes { provider, assumption } => {
            let (module, _) = specifications("m", &[Specification { provided: provider.clone(), required: None }]);
            format!("{module}#[requires(from = m0::f)]\n{}fn f(a: V) -> V;\n", PLAIN.contract(assumption))
        }
        Claim::Refines(left, right) => {
            let ((lefts, left), (rights, right)) = (specifications("l", left), specifications("r", right));
            format!("{lefts}{rights}check!(claim: {left} refines {right});\n")
        }
        Claim::Implements(body, right) => {
            let ((rights, right), body) = (specifications("r", right), PLAIN.body(body));
            format!(
                "pub mod code {{\nuse crate::*;\n#[requires(open)]\nfn g(a: V) -> V;\n#[provides]\npub fn f(a: V) -> V {body}}}\n\
                 {rights}check!(claim: code implements {right});\n"
            )
        }
    };
    declarations(program) + &items
}
