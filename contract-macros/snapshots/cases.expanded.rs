#[allow(dead_code)]
pub fn first(v: &[u8]) -> u8 {
    let role = ::contract_runtime::__private::enter(&__contract_of_first);
    ::contract_runtime::__private::finish(__contract_judge_first(role, v))
}
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn __contract_body_first(v: &[u8]) -> u8 {
    v[0]
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_judge_first(
    role: impl ::contract_runtime::__private::IntoRole,
    v: &[u8],
) -> ::core::option::Option<u8> {
    let mut role = role.into_role();
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    role.begin(&__contract_of_first);
    if role.is_given() {
        __c::consult(&mut role, &[&__c::see(&(*v)).__shown()]);
    }
    let met: ::core::primitive::u32 = if !role.is_off() {
        (if ({
            role.at(0usize);
            __c::evaluate(|| -> ::core::primitive::bool {
                ((v.is_empty()) || role.denied("v.is_empty ()"))
            })
        }) {
            1u32
        } else {
            0
        })
            | (if ({
                role.at(2usize);
                __c::evaluate(|| -> ::core::primitive::bool {
                    ((!v.is_empty()) || role.denied("! v.is_empty ()"))
                })
            }) {
                2u32
            } else {
                0
            })
    } else {
        0
    };
    if met == 0 {
        return if __c::passes_by(&mut role, &[&__c::see(&(*v)).__shown()]) {
            __c::Some(
                (if role.is_given() {
                    __contract_given_first(v)
                } else {
                    (if __c::goes_by_name(&role) {
                        __c::hand_over_body(&__contract_of_first);
                        first(v)
                    } else {
                        __contract_body_first(v)
                    })
                }),
            )
        } else {
            __c::None
        };
    }
    if !role.admit(met) {
        return __c::None;
    }
    let panics = if (met & 1u32 != 0)
        && {
            role.at(1usize);
            __c::evaluate(|| -> ::core::primitive::bool { true })
        }
    {
        __c::Some(1usize)
    } else {
        __c::None
    };
    role.expect_panic(panics.is_some());
    if role.stands_in() {
        role.aside();
        let built = (true || __c::Probe::<u8>::NEW.__draw().is_some());
        if __c::can_stand_in(&mut role, built) {
            {
                let mut answer = __c::None;
                {
                    let answering = &mut __c::stand_in(&mut role, met, __c::None);
                    if let __c::Some(index) = panics {
                        __c::answer_with_panic(
                            &mut role,
                            answering,
                            index,
                            &[&__c::see(&(*v)).__value()],
                        );
                    }
                    loop {
                        if answering.wants_arguments() {
                            answering.describe(&[&__c::see(&(*v)).__value()]);
                        }
                        if answering
                            .answer(
                                &mut |attempt| {
                                    role.attempts(attempt);
                                    let mut result: u8 = if attempt.is_real() {
                                        let () = () else { return __c::None };
                                        let real = (if role.is_given() {
                                            __contract_given_first(v)
                                        } else {
                                            (if __c::goes_by_name(&role) {
                                                __c::hand_over_body(&__contract_of_first);
                                                first(v)
                                            } else {
                                                __contract_body_first(v)
                                            })
                                        });
                                        real
                                    } else {
                                        match (if (met & 2u32 != 0) {
                                            __c::Solve::new(
                                                    __c::Probe::<u8>::NEW,
                                                    &(v[0]),
                                                    |place, value| *place == *value,
                                                )
                                                .__value()
                                        } else {
                                            __c::None
                                        }) {
                                            __c::Some(known) => known,
                                            __c::None => attempt.draw(__c::Probe::<u8>::NEW.__draw())?,
                                        }
                                    };
                                    if !attempt.built() {
                                        return __c::None;
                                    }
                                    let lawful = attempt.is_proven()
                                        || ::core::matches!(
                                            __c::guard(|| __c::Some(((! (met & 2u32 != 0) || ({ role
                                            .at(3usize); __c::evaluate(|| -> ::core::primitive::bool {
                                            (match (& (result), & (v[0])) { (left, right) => match (*
                                            left == * right, role.gauges) { (true, false) => true,
                                            (holds, _) => role.saw(holds, "result == v [0]", &
                                            __c::see(left).__shown(), "==", & __c::see(right)
                                            .__shown()), }, }) }) }))))), __c::Some(true)
                                        );
                                    if lawful {
                                        attempt.report(&[("", &__c::see(&result).__value())]);
                                    }
                                    if attempt.keeps(lawful) {
                                        answer = __c::Some(result);
                                    } else {}
                                    __c::Some(lawful)
                                },
                            )
                        {
                            break;
                        }
                    }
                }
                role.done();
                return answer;
            }
        }
    }
    role.call();
    let result = (if role.is_given() {
        __contract_given_first(v)
    } else {
        (if __c::goes_by_name(&role) {
            __c::hand_over_body(&__contract_of_first);
            first(v)
        } else {
            __contract_body_first(v)
        })
    });
    role.returned();
    role.aside();
    if (match panics {
        __c::Some(index) => {
            role.at(index);
            false
        }
        __c::None => true,
    })
        && ((!(met & 2u32 != 0)
            || ({
                role.at(3usize);
                __c::evaluate(|| -> ::core::primitive::bool {
                    (match (&(result), &(v[0])) {
                        (left, right) => {
                            match (*left == *right, role.gauges) {
                                (true, false) => true,
                                (holds, _) => {
                                    role.saw(
                                        holds,
                                        "result == v [0]",
                                        &__c::see(left).__shown(),
                                        "==",
                                        &__c::see(right).__shown(),
                                    )
                                }
                            }
                        }
                    })
                })
            })))
    {
        role.accept();
    } else if __c::breach(
        &mut role,
        &[&__c::see(&(*v)).__shown()],
        &__c::see(&result).__shown(),
    ) {
        return __c::None;
    }
    __c::Some(result)
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_given_first(v: &[u8]) -> u8 {
    use ::contract_runtime::__private as __c;
    let mut outcome = __c::Given::outcome::<u8>(0usize);
    let result = outcome
        .result(__c::Probe::<u8>::NEW.__draw(), __c::Probe::<u8>::NEW.__format());
    result
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
pub static __contract_of_first: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "first",
        module: ::core::module_path!(),
        signature: __c::Clause {
            text: "fn first (v: & [u8]) -> u8",
            file: "",
            line: 0u32,
            column: 0u32,
        },
        parameters: &["v"],
        clauses: &[
            (
                "pre",
                "empty",
                __c::Clause {
                    text: "v.is_empty ()",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "panics",
                "empty",
                __c::Clause {
                    text: "true",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "pre",
                "filled",
                __c::Clause {
                    text: "! v.is_empty ()",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "post",
                "filled",
                __c::Clause {
                    text: "result == v [0]",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::SOLVABLE
            | __c::Procedure::READABLE | __c::Procedure::SPELT | __c::Procedure::TEXTUAL,
        code: "{ v [0] } ; v . is_empty () ; true ; ! v . is_empty () ; result == v [0]",
        instances: &[
            {
                __c::Instance {
                    label: "",
                    sealed: "",
                    named: false,
                    driver: &__c::Driver {
                        drive: {
                            fn __function<__Unused>(run: &mut __c::Run) {
                                let __c::Some(mut drawn_0) = ({
                                    run.input::<::contract_runtime::__private::Vec<u8>>(0usize)
                                }) else { return };
                                let v: &[u8] = &drawn_0;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                {
                                    let __c::Some(result) = __contract_judge_first(role, v)
                                    else { return };
                                    run.returned(
                                        &__c::see(&result).__shown(),
                                        __c::gave(&result, __c::None),
                                    );
                                }
                            }
                            __function::<()>
                        },
                        sweep: __c::None,
                        prepare: __c::None,
                    },
                }
            },
        ],
        cases: &["empty", "filled"],
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_first() {
    ::contract_runtime::__private::implements(
        &__contract_of_first,
        "contract_first",
        "",
    );
}
