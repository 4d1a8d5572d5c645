//! The real explorer and its stand-ins against the oracle, on random recursive While programs.

use contract_runtime::__private::verdict_of;
use contract_runtime::denotation;
use contract_runtime::theory::{ProcedureEnv, Relation};

use crate::interpreter::{Store, load, only_p, relative, whole};
use crate::sampling::{classify, classify_some};
use crate::while_language::denotation::Denotation;
use crate::while_language::generator::{NAMES, specified_program};
use crate::while_language::semantics::Calls;

fn relation(denotation: &Denotation) -> Relation {
    let label = |[x, y]: [u8; 2]| format!("{:?}", Store(x, y));
    denotation.pairs().map(|(from, to)| (label(from), label(to))).collect()
}

fn env(calls: &Calls) -> ProcedureEnv {
    calls.iter().map(|(&name, denotation)| (name, relation(denotation))).collect()
}

fn words(passes: bool) -> &'static str {
    if passes { "passed" } else { "postcondition violated" }
}

#[test]
fn real_calls_give_the_standard_denotation_and_its_verdict() {
    classify(specified_program(), &[("correct", 100), ("incorrect", 20)], |(program, contracts)| {
        let (_turn, standard) = (load(&program, &contracts), program.standard(&Calls::new()));
        assert_eq!(denotation!(whole::p), relation(&standard["p"]));

        // A monitor blames a callee in its caller's check too, so only the verdicts together can be compared.
        let verdicts = [&whole::__contract_of_p, &whole::__contract_of_q, &whole::__contract_of_r].map(verdict_of);
        let correct = NAMES.map(|name| standard[name].is_subset(&contracts[name]));
        assert!(correct.iter().zip(verdicts).all(|(&correct, verdict)| correct || verdict == words(false)));
        assert_eq!(verdicts == [words(true); 3], correct == [true; 3]);
        if correct == [true; 3] { "correct" } else { "incorrect" }
    });
}

#[test]
fn stand_ins_give_the_contract_relative_denotation_and_its_verdict() {
    let quotas = [("passes", 100), ("fails, though correct", 10), ("fails", 5)];
    classify(specified_program(), &quotas, |(program, contracts)| {
        let (_turn, passes) = (load(&program, &contracts), program.passes("p", &contracts));
        let (body, contract) = (denotation!(relative::p), denotation!(contract relative::p));
        assert_eq!(body, relation(&program.relative_to(&contracts)["p"]));
        assert_eq!(contract.pairs().collect::<Relation>(), relation(&contracts["p"]));
        assert_eq!(body.is_subset(&contract), passes);
        assert_eq!(verdict_of(&relative::__contract_of_p), words(passes));
        match (passes, program.standard(&Calls::new())["p"].is_subset(&contracts["p"])) {
            (true, _) => "passes",
            (false, true) => "fails, though correct",
            (false, false) => "fails",
        }
    });
}

#[test]
fn modules_are_the_components_of_their_procedures() {
    let quotas = [("implements", 15), ("does not implement", 3), ("calls itself", 10)];
    classify_some(64, specified_program(), &quotas, |(program, contracts)| {
        let (_turn, p) = (load(&program, &contracts), denotation!(mod crate::interpreter::only_p));
        let product = p.compose(&denotation!(mod crate::interpreter::q_and_r)).unwrap();
        assert_eq!(product.apply(&ProcedureEnv::new()), env(&program.standard(&Calls::new())));

        // The interpreter cuts a repeated call short, which loses outcomes once other calls can choose.
        if program.bodies["p"].calls().contains("p") {
            return "calls itself";
        }
        assert_eq!(p.apply(&env(&contracts)), env(&program.part(|name| name == "p").standard(&contracts)));
        let passes = program.passes("p", &contracts);
        assert_eq!(p.implements(&denotation!(contract mod crate::interpreter::only_p)).is_ok(), passes);
        assert_eq!(verdict_of(&only_p::__contract_of_p), words(passes));
        if passes { "implements" } else { "does not implement" }
    });
}
