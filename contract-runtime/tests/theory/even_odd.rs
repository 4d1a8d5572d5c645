//! The paper's running example. A state is `[n, r]`; `n` is never negative, so `n - 1` never wraps.

use contract_runtime::theory::{Contract, ProcedureEnv, Relation};

use crate::abstraction::Abstraction;
use crate::one_state::refusal;
use crate::while_language::denotation::Denotation;
use crate::while_language::semantics::{Calls, hoare};
use crate::while_language::syntax::{Atom, Condition, Expression, Name, Program, Statement};

const VALUES: u8 = 8;

/// Each procedure, its callee, and the remainder for which it answers 1.
const PROCEDURES: [(Name, Name, u8); 2] = [("even", "odd", 0), ("odd", "even", 1)];

fn body(at_zero: u8, callee: Name) -> Statement {
    let decrement = Statement::Assign(0, Expression::Subtract(Atom::Read(0), Atom::Number(1)));
    let is_zero = Condition::Equal(Atom::Read(0), Atom::Number(0));
    Statement::If(is_zero, Statement::set(1, at_zero).into(), decrement.then(Statement::Call(callee)).into())
}

fn program() -> Program {
    Program { values: VALUES, bodies: [("even", body(1, "odd")), ("odd", body(0, "even"))].into() }
}

fn answer(n: u8, remainder: u8) -> u8 {
    u8::from(n % 2 == remainder)
}

fn contracts() -> Calls {
    let triple = |remainder| hoare(VALUES, |[n, _], n0| n == n0, move |[_, r], n0| r == answer(n0, remainder));
    PROCEDURES.map(|(name, _, remainder)| (name, triple(remainder))).into()
}

#[test]
fn section_3_the_standard_denotation_counts_down_and_answers() {
    let standard = program().standard(&Calls::new());
    for (name, _, remainder) in PROCEDURES {
        assert_eq!(standard[name], Denotation::of_function(VALUES, |[n, _]| [0, answer(n, remainder)]));
    }
}

#[test]
fn section_3_a_hoare_contract_fixes_r_and_leaves_n_free() {
    let abstraction = Abstraction::new(VALUES);
    let (space, states) = (&abstraction.space, &abstraction.states);
    for (name, _, remainder) in PROCEDURES {
        let expected = Denotation::of_predicate(VALUES, |[n, _], [_, r]| r == answer(n, remainder));
        assert_eq!(contracts()[name], expected);

        let pre = |state: usize, &n0: &u8| states[state][0] == n0;
        let post = |state: usize, &n0: &u8| states[state][1] == answer(n0, remainder);
        assert_eq!(Relation::from_hoare(space, space, 0..VALUES, pre, post), abstraction.relation(&expected));
    }
}

#[test]
fn section_3_the_contract_relative_denotation_is_looser_but_passes() {
    let (program, contracts) = (program(), contracts());
    let relative = program.relative_to(&contracts);
    for (name, _, remainder) in PROCEDURES {
        let expected = |[n, _]: [u8; 2], [after, r]: [u8; 2]| r == answer(n, remainder) && (n > 0 || after == 0);
        assert_eq!(relative[name], Denotation::of_predicate(VALUES, expected));
        assert!(program.passes(name, &contracts));
    }
}

#[test]
fn section_5_the_two_contracts_decompose_the_top_level_one() {
    let env = Abstraction::new(VALUES).env(&contracts());
    let [even, odd] = PROCEDURES.map(|(name, callee, _)| Contract::for_procedure(name, [callee], &env));
    assert_eq!(*even.assumed(), env.restrict(|name| name == "odd"));
    assert_eq!(*even.guaranteed(), env.restrict(|name| name == "even"));
    assert_eq!(even.compose(&odd).unwrap().refines(&Contract::new(ProcedureEnv::new(), env)), Ok(()));
}

#[test]
fn section_6_the_product_is_the_program_and_implements_the_top_level_contract() {
    let (abstraction, program) = (Abstraction::new(VALUES), program());
    let env = abstraction.env(&contracts());
    let [(m_even, c_even), (m_odd, c_odd)] = ["even", "odd"].map(|name| abstraction.procedure(&program, name, &env));
    assert_eq!((m_even.implements(&c_even), m_odd.implements(&c_odd)), (Ok(()), Ok(())));
    assert_eq!((m_odd.hosts(&c_even), m_even.hosts(&c_odd)), (Ok(()), Ok(())));

    let product = m_even.compose(&m_odd).unwrap();
    assert_eq!(product.apply(&ProcedureEnv::new()), abstraction.env(&program.standard(&Calls::new())));
    assert_eq!(product.implements(&Contract::new(ProcedureEnv::new(), env)), Ok(()));
}

#[test]
fn a_wrong_base_case_is_blamed_on_its_own_procedure() {
    let (abstraction, mut program) = (Abstraction::new(VALUES), program());
    program.bodies.insert("odd", body(1, "even"));
    let env = abstraction.env(&contracts());
    let [(m_even, c_even), (m_odd, c_odd)] = ["even", "odd"].map(|name| abstraction.procedure(&program, name, &env));
    assert_eq!(m_even.implements(&c_even), Ok(()));
    assert_eq!(refusal(m_odd.implements(&c_odd)), "`odd` may take [0, 0] to [0, 1], which is outside the guarantee");
}
