//! The contract that one side of a `check!` denotes.

use super::operand::Operand;
use super::registry::{self, Offer};
use crate::call::driver::Driver;
use crate::model::fault::Fault;
use crate::model::obligation::{Link, Obligation, Part, Question, Route, Step, route};
use crate::model::procedure::Procedure;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A failure that takes no run to see.
pub(super) type Refusal = (Fault, String);

/// Contracts that all hold of a procedure.
pub(super) type AllOf = Vec<&'static Procedure>;
/// Assumptions of which one holds. Conjunction makes these.
pub(super) type AnyOf = Vec<Need>;

#[derive(Clone, Copy)]
pub(super) struct Need {
    pub assumed: &'static Procedure,
    /// What it is bound to, unless it is open.
    pub provider: Option<&'static Procedure>,
}

#[derive(Default)]
pub(super) struct Side {
    pub provided: BTreeMap<&'static str, AllOf>,
    /// For each name, assumptions that must all be met.
    pub required: BTreeMap<&'static str, Vec<AnyOf>>,
    modules: Vec<String>,
    /// That each internal link's guarantee meets its assumption.
    pub obligations: Vec<Obligation>,
    /// Where the calls of open requirements go that were linked by name.
    pub links: Vec<Link>,
}

impl Side {
    /// With `bodies`, the side stands for code, which goes on calling all that it requires.
    pub fn of(operand: &Operand, from: &str, bodies: bool) -> Result<Self, Refusal> {
        let of = |operand| Self::of(operand, from, bodies);
        match operand {
            Operand::Module(written) => Self::module(written, registry::resolve(from, written)),
            Operand::Composition(left, right) => of(left)?.compose(of(right)?),
            Operand::Conjunction(left, right) => of(left)?.conjoin(of(right)?, bodies),
        }
    }

    fn module(written: &str, path: String) -> Result<Self, Refusal> {
        let nothing = || {
            let why = format!(
                "no procedure is found in `{written}`, read as `{path}`\n\
                 name a module that has `#[provides]` or `#[requires]` items, by its own path and not by an import; \
                 one in another crate needs the `instrument` feature"
            );
            (Fault::Vacuous, why)
        };
        let (entries, mut side) = (registry::entries(&path), Self::default());
        for entry in &entries {
            let procedure = (entry.procedure)().ok_or_else(nothing)?;
            let provider = if entry.side == Offer::Uses { Some(procedure) } else { (procedure.provider)() };
            if entry.side == Offer::Provides {
                side.provided.insert(entry.name, vec![procedure]);
            } else if !(entry.side == Offer::Requires && procedure.is(Procedure::FOREIGN)) {
                side.required.insert(entry.name, vec![vec![Need { assumed: procedure, provider }]]);
            }
        }
        if entries.is_empty() {
            return Err(nothing());
        }
        for (name, assumed) in registry::open_within(&path) {
            side.required.entry(name).or_default().push(vec![Need { assumed, provider: None }]);
        }
        side.modules.push(path);
        side.linked()
    }

    fn absorb(&mut self, other: &mut Self) {
        self.modules.append(&mut other.modules);
        self.obligations.append(&mut other.obligations);
        self.links.append(&mut other.links);
    }

    pub fn disjoint_from(&self, other: &Self) -> Result<(), Refusal> {
        match self.provided.iter().find_map(|(name, mine)| Some((mine[0], other.provided.get(name)?[0]))) {
            Some((mine, theirs)) => Err((
                Fault::NotComposable,
                format!("one name is provided twice, by `{}` and by `{}`", mine.path(), theirs.path()),
            )),
            None => Ok(()),
        }
    }

    fn compose(mut self, mut other: Self) -> Result<Self, Refusal> {
        self.disjoint_from(&other)?;
        self.absorb(&mut other);
        self.provided.append(&mut other.provided);
        for (name, needs) in other.required {
            self.required.entry(name).or_default().extend(needs);
        }
        self.linked()
    }

    /// A conjunction refines both operands, so it may assume something only of a name that both require.
    fn conjoin(mut self, mut other: Self, bodies: bool) -> Result<Self, Refusal> {
        let shared: Vec<_> = self.required.keys().copied().filter(|name| other.required.contains_key(name)).collect();
        self.absorb(&mut other);
        for (name, contracts) in other.provided {
            self.provided.entry(name).or_default().extend(contracts);
        }
        for (name, theirs) in other.required {
            let unions = match self.required.get(name) {
                Some(mine) => mine
                    .iter()
                    .flat_map(|first| theirs.iter().map(move |second| [&first[..], second].concat()))
                    .collect(),
                None => theirs,
            };
            self.required.insert(name, unions);
        }
        match self.required.keys().find(|name| self.provided.contains_key(*name)) {
            Some(name) => Err((
                Fault::InterfaceMismatch,
                format!("one operand of `&` provides `{name}` and the other requires it; compose them with `*`"),
            )),
            None => {
                self.required.retain(|name, _| bodies || shared.contains(name));
                Ok(self)
            }
        }
    }

    fn holds(&self, procedure: &Procedure) -> bool {
        let module = procedure.module.replace("r#", "");
        let within = |operand: &String| {
            module.strip_prefix(operand.as_str()).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
        };
        !procedure.is(Procedure::REQUIRED) && self.modules.iter().any(within)
            || self.provided.values().flatten().any(|own| std::ptr::eq(*own, procedure))
    }

    /// Makes internal each requirement that this side itself meets.
    fn linked(mut self) -> Result<Self, Refusal> {
        for (name, unions) in std::mem::take(&mut self.required) {
            for union in unions {
                let guarantee = match union[0].provider {
                    None => self.provided.get(name).cloned(),
                    Some(provider) => self.holds(provider).then(|| vec![provider]),
                };
                let Some(guarantee) = guarantee else {
                    self.required.entry(name).or_default().push(union);
                    continue;
                };
                // A generic provider has no one signature to link by, and its requirement's own test covers it.
                let covered = union[0]
                    .provider
                    .is_some_and(|provider| provider.judge.is_none() || std::ptr::eq(provider, union[0].assumed));
                if !covered {
                    self.obligations.push(within(
                        Question::Composable,
                        std::slice::from_ref(&guarantee),
                        &assumed(&union),
                    )?);
                }
                let open = union.iter().filter(|need| need.provider.is_none());
                self.links.extend(open.map(|need| Link { requirement: need.assumed, routes: bodies(&guarantee) }));
            }
        }
        Ok(self)
    }

    /// The ways in which the assumptions about `name` can all hold.
    pub fn assumptions(&self, name: &str) -> Option<Vec<AllOf>> {
        let extend = |ways: Vec<AllOf>, union: &AnyOf| {
            ways.iter().flat_map(|way| union.iter().map(move |need| [&way[..], &[need.assumed]].concat())).collect()
        };
        Some(self.required.get(name)?.iter().fold(vec![Vec::new()], extend))
    }
}

pub(super) fn assumed(union: &AnyOf) -> Vec<&'static Procedure> {
    union.iter().map(|need| need.assumed).collect()
}

/// The routes to every outcome that one of `ways` allows. Each contract takes a turn at finding outcomes.
pub(super) fn outcomes(ways: &[AllOf]) -> Vec<Route> {
    let step = |(side, procedure): (usize, &&'static Procedure), part| Step {
        procedure,
        part,
        union: ways[0][0],
        side: side as u32,
        sides: ways.len() as u32,
    };
    let all = || ways.iter().enumerate().flat_map(|(side, contracts)| contracts.iter().map(move |it| (side, it)));
    // A union is pure only where each side is, so the other sides are asked too.
    let may_be_pure = ways.iter().all(|contracts| contracts.iter().any(|contract| contract.pure != 0));
    let through = |(at, finder): (usize, (usize, &&'static Procedure))| {
        let others = all().enumerate().filter(|(other, _)| *other != at).map(|(_, other)| other);
        let steps = others.filter_map(|other| match other.0 == finder.0 {
            true => Some(step(other, Part::Assume)),
            false => (may_be_pure && other.1.pure != 0).then(|| step(other, Part::Consult)),
        });
        route(steps.chain([step(finder, Part::StandIn)]).collect())
    };
    all().enumerate().map(through).collect()
}

/// The routes to the bodies of a provided procedure, or to its contracts if none may run.
pub(super) fn bodies(provided: &AllOf) -> Vec<Route> {
    let runnable = provided.iter().filter(|procedure| !procedure.is(Procedure::TRUSTED | Procedure::BODILESS));
    let routes: Vec<Route> = runnable.map(|procedure| route(vec![Step::new(procedure, Part::Off)])).collect();
    if routes.is_empty() { outcomes(std::slice::from_ref(provided)) } else { routes }
}

/// The obligation that every outcome which `ways` allow is allowed by one of `contracts`.
pub(super) fn within(
    question: Question,
    ways: &[AllOf],
    contracts: &[&'static Procedure],
) -> Result<Obligation, Refusal> {
    let excuses: Vec<Step> = contracts[1..].iter().map(|procedure| Step::new(procedure, Part::Excuse)).collect();
    routed(
        question,
        contracts[0],
        outcomes(ways).into_iter().map(|steps| route([&excuses[..], steps].concat())).collect(),
    )
}

pub(super) fn routed(
    question: Question,
    subject: &'static Procedure,
    routes: Vec<Route>,
) -> Result<Obligation, Refusal> {
    let related: Vec<_> = routes.iter().copied().flatten().map(|step| step.procedure).collect();
    related.iter().try_for_each(|other| agree(subject, other))?;
    let source = routes[0][routes[0].len() - 1].procedure;
    let no_inputs =
        || (Fault::Vacuous, format!("no inputs can be built for `{}`; list some with `inputs`", subject.path()));
    let instance = *subject.instances.first().ok_or_else(no_inputs)?;
    let prepare = source.instances.first().and_then(|instance| Driver::of(instance).prepare);
    let also_prepare = prepare.map(|prepare| Arc::new(prepare) as _);
    Ok(Obligation { routes, related, source, also_prepare, ..Obligation::new(question, subject, instance) })
}

/// Refuses two procedures whose signatures differ.
pub(super) fn agree(first: &'static Procedure, second: &'static Procedure) -> Result<(), Refusal> {
    let identity = |procedure: &Procedure| procedure.judge.map(|judge| (judge as &dyn std::any::Any).type_id());
    let spelt = |procedure: &Procedure| format!("`{}` is `{}`", procedure.path(), procedure.signature.text);
    match (identity(first), identity(second)) {
        (Some(one), Some(other)) if one == other => Ok(()),
        (Some(_), Some(_)) => {
            Err((Fault::InterfaceMismatch, format!("the signatures differ:\n{}\n{}", spelt(first), spelt(second))))
        }
        (one, _) => {
            let generic = spelt(if one.is_none() { first } else { second });
            Err((
                Fault::InterfaceMismatch,
                format!("{generic}, and only a signature without type parameters or `impl Trait` can be linked"),
            ))
        }
    }
}
