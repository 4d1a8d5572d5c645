//! Works out the verdict of each test of a program, by trying everything.

use super::meaning::{Input, Outcome, Point};
use super::program::*;
use std::collections::{BTreeMap, BTreeSet};

/// One true way to report a failure.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Failure {
    pub kind: &'static str,
    pub input: Input,
    /// The clause is the callee's.
    pub in_call: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Expected {
    pub failures: BTreeSet<Failure>,
    /// No run completes, in all or in some case.
    pub is_vacuous: bool,
    /// How many ways there are to run it.
    pub runs: usize,
    /// Its inputs are all the choices that there are.
    pub is_direct: bool,
    pub signature: Signature,
}

impl Expected {
    pub fn passes(&self) -> bool {
        self.failures.is_empty() && !self.is_vacuous
    }

    /// A test ends with the first of its obligations that fails.
    fn of_all(obligations: impl IntoIterator<Item = Self>) -> Self {
        let both = |first: Self, second: Self| match (first.passes(), second.passes()) {
            (false, _) => first,
            (true, false) => second,
            (true, true) => Self { runs: first.runs.max(second.runs), is_direct: false, ..first },
        };
        obligations.into_iter().reduce(both).unwrap()
    }
}

#[derive(Clone, Copy)]
enum Callee<'a> {
    /// Any of these contracts answers.
    Union {
        sides: &'a [&'a Contract],
        has_state: bool,
    },
    /// A trait's step. No two of its states need be equal, so `pure` ties no calls together.
    Step(&'a Contract),
    Real(&'a Function),
}

const NO_CALLEE: Callee<'_> = Callee::Union { sides: &[], has_state: false };

/// What a `pure` callee has committed itself to.
#[derive(Clone, Default)]
struct Promises {
    answers: BTreeMap<Input, Outcome>,
    side: Option<usize>,
}

/// How a call ends: with an outcome, or with a fault of the given kind in a clause of the callee.
type End = Result<(Outcome, Promises), &'static str>;

impl Program {
    fn call(&self, callee: Callee<'_>, a: Value, state: State, promises: &Promises) -> Vec<End> {
        let (sides, has_state) = match &callee {
            Callee::Union { sides, has_state } => (*sides, *has_state),
            Callee::Step(contract) => (std::slice::from_ref(contract), true),
            Callee::Real(helper) => return self.monitor(helper, a, state, promises),
        };
        let input = Input { a, b: 0, state: if has_state { state } else { [0, 0] } };
        let is_pure = !matches!(callee, Callee::Step(_)) && sides.iter().all(|side| side.is_pure(input));
        let mut ends = Vec::new();
        for (at, side) in sides.iter().enumerate() {
            if !side.accepts(input) {
                ends.push(Err("precondition violated"));
                continue;
            }
            for outcome in self.outcomes(side, has_state, input) {
                let mut promises = promises.clone();
                let is_kept = !is_pure
                    || *promises.answers.entry(input).or_insert(outcome) == outcome
                        && (outcome.is_none() || *promises.side.get_or_insert(at) == at);
                let outcome = outcome.map(|(result, after)| (result, if has_state { after } else { state }));
                ends.extend(is_kept.then_some(Ok((outcome, promises))));
            }
        }
        ends
    }

    fn monitor(&self, helper: &Function, a: Value, state: State, promises: &Promises) -> Vec<End> {
        let has_state = helper.signature.has_state;
        let input = Input { a, b: 0, state: if has_state { state } else { [0, 0] } };
        if !helper.contract.accepts(input) {
            return vec![Err("precondition violated")];
        }
        let Some(Ok((Some((result, after)), _))) = self.run(&helper.body, NO_CALLEE, input, promises).pop() else {
            return vec![Ok((None, promises.clone()))];
        };
        let mut breaches = helper.contract.breaches(input, Some((result, after)));
        breaches.extend((self.is_valid(input.state) && !self.is_valid(after)).then_some("invariant violated"));
        match breaches.is_empty() {
            true => vec![Ok((Some((result, if has_state { after } else { state })), promises.clone()))],
            false => breaches.into_iter().map(Err).collect(),
        }
    }

    fn run(&self, body: &Body, callee: Callee<'_>, input: Input, promises: &Promises) -> Vec<End> {
        let (mut going, mut ends) = (vec![(Point::entry(input), promises.clone())], Vec::new());
        for whole in &body.statements {
            for (mut point, promises) in std::mem::take(&mut going) {
                let mut statement = whole;
                while let Statement::If(condition, then) = statement
                    && point.meets(condition)
                {
                    statement = then;
                }
                match statement {
                    Statement::If(..) => going.push((point, promises)),
                    Statement::Panic => ends.push(Ok((None, promises))),
                    Statement::Assign(at, term) => {
                        point.state[*at] = point.value(term);
                        going.push((point, promises));
                    }
                    Statement::Call(at, term) => {
                        for end in self.call(callee, point.value(term), point.state, &promises) {
                            let Ok((Some((result, state)), promises)) = end else {
                                ends.push(end);
                                continue;
                            };
                            let mut after = Point { state, ..point };
                            after.locals[*at] = result;
                            going.push((after, promises));
                        }
                    }
                }
            }
        }
        ends.extend(
            going.into_iter().map(|(point, promises)| Ok((Some((point.value(&body.result), point.state)), promises))),
        );
        ends
    }

    fn are_equal(&self, first: Outcome, second: Outcome) -> bool {
        let seen = |outcome: Outcome| {
            outcome.map(|(result, [x, y])| (result, x, (self.flavour != Flavour::Loose).then_some(y)))
        };
        seen(first) == seen(second)
    }

    /// Tries `judge` on each input that `contract` accepts. It gives the faults, and how many runs complete.
    fn check(
        &self,
        contract: &Contract,
        signature: Signature,
        judge: impl Fn(Input) -> (Vec<(&'static str, bool)>, usize),
    ) -> Expected {
        let (mut expected, mut cases) = (Expected { signature, ..Expected::default() }, BTreeSet::new());
        for input in self.inputs(signature).into_iter().filter(|input| contract.accepts(*input)) {
            let (faults, runs) = judge(input);
            expected.failures.extend(faults.into_iter().map(|(kind, in_call)| Failure { kind, input, in_call }));
            expected.runs += runs;
            cases.extend(contract.cases_met(input).into_iter().filter(|_| runs > 0));
        }
        expected.is_vacuous =
            expected.failures.is_empty() && (expected.runs == 0 || cases.len() < contract.cases.len());
        expected
    }

    fn implements(&self, body: &Body, contract: &Contract, signature: Signature, callee: Callee<'_>) -> Expected {
        let expected = self.check(contract, signature, |input| {
            let (mut faults, mut runs) = (Vec::new(), 0);
            for end in self.run(body, callee, input, &Promises::default()) {
                let (outcome, promises) = match end {
                    Ok(ended) => ended,
                    Err(kind) => {
                        faults.push((kind, true));
                        continue;
                    }
                };
                let mut breaches = contract.breaches(input, outcome);
                breaches.extend(outcome.filter(|(_, state)| !self.is_valid(*state)).map(|_| "invariant violated"));
                runs += 1;
                if outcome.is_some() && contract.is_pure(input) {
                    let again = self.run(body, callee, input, &promises);
                    let mut seconds = again.iter().flatten().map(|(second, _)| *second);
                    breaches.extend(seconds.any(|second| !self.are_equal(outcome, second)).then_some("not pure"));
                    runs += again.len() - 1;
                }
                faults.extend(breaches.into_iter().map(|kind| (kind, false)));
            }
            (faults, runs)
        });
        let has_stand_in = matches!(callee, Callee::Step(_) | Callee::Union { sides: [_, ..], .. });
        Expected { is_direct: !has_stand_in && contract.forall.is_none(), ..expected }
    }

    /// That a union of intersections lies within a union.
    fn within(
        &self,
        kind: &'static str,
        given: &[Vec<&Contract>],
        owed: &[&Contract],
        signature: Signature,
    ) -> Expected {
        self.check(owed[0], signature, |input| {
            let allowed = |contract: &&Contract| {
                contract.accepts(input).then(|| self.outcomes(contract, signature.has_state, input))
            };
            // `None` stands for every outcome.
            let sides =
                given.iter().map(|side| side.iter().filter_map(allowed).reduce(|first, second| &first & &second));
            let gives =
                sides.collect::<Option<Vec<_>>>().map(|sides| sides.into_iter().flatten().collect::<BTreeSet<_>>());
            let owes = owed.iter().map(allowed).collect::<Option<Vec<_>>>();
            let is_pure = given.iter().all(|side| side.iter().any(|contract| contract.is_pure(input)));
            let holds = match (&gives, owes) {
                (_, None) => true,
                (None, Some(_)) => false,
                (Some(gives), Some(owes)) => {
                    let is_steady =
                        is_pure || gives.iter().all(|it| gives.iter().all(|other| self.are_equal(*it, *other)));
                    gives.iter().all(|outcome| owes.iter().any(|side| side.contains(outcome)))
                        && (is_steady || !owed.iter().all(|contract| contract.is_pure(input)))
                }
            };
            (if holds { Vec::new() } else { vec![(kind, false)] }, gives.map_or(1, |gives| gives.len().pow(2)))
        })
    }

    /// Each test's name, and what it must come to.
    pub fn verdicts(&self) -> Vec<(&'static str, Expected)> {
        let own = |function: &Function, callee| {
            self.implements(&function.body, &function.contract, function.signature, callee)
        };
        let (stateless, refines) = (Signature::default(), "does not refine");
        fn required(all: &[Specification]) -> Vec<&Contract> {
            all.iter().flat_map(|specification| &specification.required).collect()
        }
        match &self.claim {
            Claim::Alone(function) => vec![("contract_f", own(function, NO_CALLEE))],
            Claim::Requires(function, contract, callee) => {
                vec![("contract_f", own(function, Callee::Union { sides: &[contract], has_state: callee.has_state }))]
            }
            Claim::Calls(function, helper, modular) => {
                let stand_in = Callee::Union { sides: &[&helper.contract], has_state: helper.signature.has_state };
                let (real, first) = (own(function, Callee::Real(helper)), modular.then(|| own(function, stand_in)));
                // Real providers only add to what the stand-ins have shown, so they need reach no case.
                let real = Expected { is_vacuous: real.is_vacuous && !modular, ..real };
                vec![
                    ("contract_f", Expected::of_all(first.into_iter().chain([real]))),
                    ("contract_g", own(helper, NO_CALLEE)),
                ]
            }
            Claim::Uses(function, step) => vec![("contract_f", own(function, Callee::Step(step)))],
            Claim::Provides(function, method) => {
                let Function { signature, contract, body } = function;
                let first = method.iter().flat_map(|method| {
                    [
                        self.within(refines, &[vec![method]], &[contract], *signature),
                        self.implements(body, method, *signature, NO_CALLEE),
                    ]
                });
                vec![("contract_S_T_step", Expected::of_all(first.chain([own(function, NO_CALLEE)])))]
            }
            Claim::Composes { provider, assumption } => {
                vec![(
                    "contract_requires_f",
                    self.within("not composable", &[vec![provider]], &[assumption], stateless),
                )]
            }
            Claim::Refines(left, right) => {
                let (ways, owed): (Vec<_>, _) =
                    (required(right).into_iter().map(|it| vec![it]).collect(), required(left));
                let assumptions = (!owed.is_empty()).then(|| self.within(refines, &ways, &owed, stateless));
                let given = [left.iter().map(|it| &it.provided).collect()];
                let guarantees = right.iter().map(|it| self.within(refines, &given, &[&it.provided], stateless));
                vec![("contract_claim", Expected::of_all(assumptions.into_iter().chain(guarantees)))]
            }
            Claim::Implements(body, right) => {
                let callee = Callee::Union { sides: &required(right), has_state: false };
                let each = right.iter().map(|it| self.implements(body, &it.provided, stateless, callee));
                vec![("contract_claim", Expected::of_all(each))]
            }
        }
    }
}
