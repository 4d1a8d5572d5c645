//! Theorems 4 and 5 and the soundness of modular checking, on While programs.

use contract_runtime::theory::{Contract, ProcedureEnv};
use proptest::array::uniform3;
use proptest::sample::select;

use crate::abstraction::Abstraction;
use crate::sampling::classify;
use crate::while_language::denotation::{Denotation, states};
use crate::while_language::generator::{NAMES, VALUES, calls, program, specified_program};
use crate::while_language::semantics::{Calls, hoare};
use crate::while_language::syntax::{Name, Program, Statement};

fn two_valued(bodies: impl IntoIterator<Item = (Name, Statement)>) -> Program {
    Program { values: 2, bodies: bodies.into_iter().collect() }
}

fn ends_with_x_zero() -> Denotation {
    hoare(2, |_, _| true, |[x, _], _| x == 0)
}

/// Runs a statement step by step. `None` means that the fuel ran out.
fn execute(program: &Program, start: &Statement, mut state: [u8; 2], fuel: usize) -> Option<[u8; 2]> {
    let mut pending = vec![start];
    for _ in 0..fuel {
        let Some(statement) = pending.pop() else { return Some(state) };
        match statement {
            Statement::Skip => {}
            Statement::Assign(variable, expression) => state[*variable] = expression.value(state, program.values),
            Statement::Sequence(first, second) => pending.extend([&**second, &**first]),
            Statement::If(condition, yes, no) => pending.push(if condition.holds(state) { yes } else { no }),
            Statement::While(condition, body) if condition.holds(state) => pending.extend([statement, &**body]),
            Statement::While(..) => {}
            Statement::Call(name) => pending.push(&program.bodies[name]),
        }
    }
    None
}

#[test]
fn the_oracle_agrees_with_running_the_program() {
    classify(program(), &[("always returns", 40), ("sometimes returns", 40)], |program| {
        let denotation = &program.standard(&Calls::new())["p"];
        let runs = states(VALUES).filter_map(|from| Some((from, execute(&program, &program.bodies["p"], from, 500)?)));
        let runs: Vec<_> = runs.collect();
        assert_eq!(denotation.pairs().collect::<Vec<_>>(), runs);
        match runs.len() {
            0 => "never returns",
            9 => "always returns",
            _ => "sometimes returns",
        }
    });
}

#[test]
fn theorem_4_abstraction_commutes_with_composition() {
    let abstraction = Abstraction::new(VALUES);
    // `p` and `q` go to different sides. `r` goes to either, or stays outside.
    let cases = (program(), 0..3usize, calls());
    classify(cases, &[("mutual recursion", 40), ("one way", 40)], |(program, side_of_r, outside)| {
        let side = |name| [("p", 0), ("q", 1), ("r", side_of_r)].iter().find(|entry| entry.0 == name).unwrap().1;
        let [left, right] = [0, 1].map(|wanted| program.part(|name| side(name) == wanted));
        let whole = program.part(|name| side(name) < 2);
        let (expected, env) = (abstraction.env(&whole.standard(&outside)), abstraction.env(&outside));

        let product = abstraction.component(&left).compose(&abstraction.component(&right)).unwrap();
        let at_once = abstraction.component_from_bodies(&whole);
        assert_eq!(product.interface(), at_once.interface());
        assert_eq!(product.apply(&env), expected);
        assert_eq!(at_once.apply(&env), expected);

        let calls = |from: &Program, to| from.required().into_iter().any(|name| side(name) == to);
        match (calls(&left, 1), calls(&right, 0)) {
            (true, true) => "mutual recursion",
            (false, false) => "unlinked",
            _ => "one way",
        }
    });
}

#[test]
fn theorem_5_passing_gives_implementation_and_without_self_calls_the_converse() {
    let abstraction = Abstraction::new(VALUES);
    let quotas = [("passes, calls itself", 25), ("passes", 60), ("fails", 20)];
    classify((specified_program(), select(&NAMES[..])), &quotas, |((program, contracts), name)| {
        let (m, c) = abstraction.procedure(&program, name, &abstraction.env(&contracts));
        let (passes, calls_itself) = (program.passes(name, &contracts), program.bodies[name].calls().contains(name));
        if passes || !calls_itself {
            assert_eq!(m.implements(&c).is_ok(), passes);
        }
        match (passes, calls_itself) {
            (true, true) => "passes, calls itself",
            (true, false) => "passes",
            (false, true) => "fails, calls itself",
            (false, false) => "fails",
        }
    });
}

#[test]
fn theorem_5_has_no_converse_for_a_procedure_that_calls_itself() {
    let program = two_valued([("p", Statement::Call("p").then(Statement::set(0, 1)))]);
    let contracts = Calls::from([("p", ends_with_x_zero())]);
    let abstraction = Abstraction::new(2);
    let (m, c) = abstraction.procedure(&program, "p", &abstraction.env(&contracts));
    assert!(m.apply(&ProcedureEnv::new())["p"].is_empty());
    assert_eq!(m.implements(&c), Ok(()));
    assert!(!program.passes("p", &contracts));
}

#[test]
fn contract_relative_checking_is_sound() {
    let quotas = [("all pass", 80), ("correct, yet one fails", 20), ("incorrect", 20)];
    classify(specified_program(), &quotas, |(program, contracts)| {
        let correct = program.standard(&Calls::new()).iter().all(|(name, actual)| actual.is_subset(&contracts[name]));
        if NAMES.iter().all(|name| program.passes(name, &contracts)) {
            assert!(correct);
            return "all pass";
        }
        if correct { "correct, yet one fails" } else { "incorrect" }
    });
}

#[test]
fn one_pass_means_nothing_while_a_callee_fails() {
    let program = two_valued([("p", Statement::Call("q")), ("q", Statement::set(0, 1))]);
    let contracts = Calls::from([("p", ends_with_x_zero()), ("q", ends_with_x_zero())]);
    assert!(program.passes("p", &contracts) && !program.passes("q", &contracts));
    assert!(!program.standard(&Calls::new())["p"].is_subset(&contracts["p"]));
}

#[test]
fn the_contracts_of_the_procedures_compose_to_that_of_the_program() {
    let abstraction = Abstraction::new(VALUES);
    let cases = (specified_program(), uniform3(0..6u8));
    classify(cases, &[("correct", 100), ("incorrect", 20)], |((program, contracts), rank)| {
        let env = abstraction.env(&contracts);
        let mut order = [0, 1, 2];
        order.sort_by_key(|&index| rank[index]);
        let parts = order.into_iter().map(|index| abstraction.procedure(&program, NAMES[index], &env));
        let (m, c) = parts.reduce(|(m1, c1), (m2, c2)| (m1.compose(&m2).unwrap(), c1.compose(&c2).unwrap())).unwrap();
        assert_eq!(c, Contract::new(ProcedureEnv::new(), env));

        let correct = program.standard(&Calls::new()).iter().all(|(name, actual)| actual.is_subset(&contracts[name]));
        assert_eq!(m.implements(&c).is_ok(), correct);
        if correct { "correct" } else { "incorrect" }
    });
}
