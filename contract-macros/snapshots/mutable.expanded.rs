#[allow(dead_code)]
pub fn add_coin(jar: &mut Jar) {
    let role = ::contract_runtime::__private::enter(&__contract_of_add_coin);
    ::contract_runtime::__private::finish(__contract_judge_add_coin(role, jar))
}
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn __contract_body_add_coin(jar: &mut Jar) {
    jar.coins += 1;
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
fn __contract_judge_add_coin(
    role: impl ::contract_runtime::__private::IntoRole,
    jar: &mut Jar,
) -> ::core::option::Option<()> {
    let mut role = role.into_role();
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    role.begin(&__contract_of_add_coin);
    if role.is_given() {
        __c::consult(&mut role, &[&__c::see(&(*jar)).__shown()]);
    }
    let met: ::core::primitive::u32 = if !role.is_off()
        && ({
            role.at(0usize);
            __c::evaluate(|| -> ::core::primitive::bool {
                (match (&(jar.coins), &(9)) {
                    (left, right) => {
                        match (*left < *right, role.gauges) {
                            (true, false) => true,
                            (holds, _) => {
                                role.saw(
                                    holds,
                                    "jar.coins < 9",
                                    &__c::see(left).__shown(),
                                    "<",
                                    &__c::see(right).__shown(),
                                )
                            }
                        }
                    }
                })
            })
        })
    {
        1
    } else {
        0
    };
    if met == 0 {
        return if __c::passes_by(&mut role, &[&__c::see(&(*jar)).__shown()]) {
            __c::Some(
                (if role.is_given() {
                    __contract_given_add_coin(jar)
                } else {
                    (if __c::goes_by_name(&role) {
                        __c::hand_over_body(&__contract_of_add_coin);
                        add_coin(jar)
                    } else {
                        __contract_body_add_coin(jar)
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
    let old_0_0 = if true {
        role.at(1usize);
        __c::Old::Taken((jar.coins).__clone_for_old())
    } else {
        __c::Old::Unused
    };
    if role.stands_in() {
        role.aside();
        let built = (false || __c::Probe::<()>::NEW.__draw().is_some()) && true;
        if __c::can_stand_in(&mut role, built) {
            {
                let mut answer = __c::None;
                {
                    let answering = &mut __c::stand_in(&mut role, met, __c::None);
                    loop {
                        if answering.wants_arguments() {
                            answering.describe(&[&__c::see(&(*jar)).__value()]);
                        }
                        if answering
                            .answer(
                                &mut |attempt| {
                                    role.attempts(attempt);
                                    let mut whole_0 = __c::None;
                                    let mut result: () = if attempt.is_real() {
                                        let (__c::Some(mut again_0),) = (
                                            (match __c::Probe::of(&(*jar)).__boxed() {
                                                __c::Some(boxed) => __c::Some(boxed(&(*jar))),
                                                __c::None => {
                                                    __c::Probe::of(&(*jar)).__rebuilt(&role, 0usize)
                                                }
                                            }),
                                        ) else { return __c::None };
                                        let real = (if role.is_given() {
                                            __contract_given_add_coin(&mut *again_0)
                                        } else {
                                            (if __c::goes_by_name(&role) {
                                                __c::hand_over_body(&__contract_of_add_coin);
                                                add_coin(&mut *again_0)
                                            } else {
                                                __contract_body_add_coin(&mut *again_0)
                                            })
                                        });
                                        whole_0 = __c::Some(again_0);
                                        real
                                    } else {
                                        match __c::None {
                                            __c::Some(known) => known,
                                            __c::None => attempt.draw(__c::Probe::<()>::NEW.__draw())?,
                                        }
                                    };
                                    let mut new_0 = match (if true {
                                        __c::Solve::new(
                                                __c::Probe::of(&jar.coins),
                                                __c::Clone::clone(old_0_0.get()) + 1,
                                                |place, value| *place == value,
                                            )
                                            .__plain()
                                    } else {
                                        __c::None
                                    }) {
                                        _ if attempt.is_real() || false => __c::None,
                                        __c::None => {
                                            attempt
                                                .redraw(
                                                    __c::Probe::of(&(*jar).coins).__redraw(),
                                                    &(*jar).coins,
                                                )?
                                        }
                                        solved => solved,
                                    };
                                    if !attempt.built() {
                                        return __c::None;
                                    }
                                    __c::exchange(
                                        __c::Probe::of(&(*jar)).__exchange(),
                                        &mut (*jar),
                                        &mut whole_0,
                                    );
                                    __c::exchange(
                                        __c::Probe::of(&(*jar).coins).__exchange(),
                                        &mut (*jar).coins,
                                        &mut new_0,
                                    );
                                    let lawful = attempt.is_proven()
                                        || ::core::matches!(
                                            __c::guard(|| __c::Some((__c::broken(& (* jar),
                                            __c::Probe::of(& (* jar)).__search(), __c::Beside::of(& (*
                                            jar)).__search()).is_none()) && (({ role.at(1usize);
                                            __c::evaluate(|| -> ::core::primitive::bool { (match (& (jar
                                            .coins), & (__c::Clone::clone(old_0_0.get()) + 1)) { (left,
                                            right) => match (* left == * right, role.gauges) { (true,
                                            false) => true, (holds, _) => role.saw(holds,
                                            "jar.coins == old (jar.coins) + 1", & __c::see(left)
                                            .__shown(), "==", & __c::see(right).__shown()), }, }) })
                                            })))), __c::Some(true)
                                        );
                                    if lawful {
                                        attempt
                                            .report(
                                                &[
                                                    ("", &__c::see(&result).__value()),
                                                    ("jar", &__c::see(&(*jar)).__value()),
                                                ],
                                            );
                                    }
                                    if attempt.keeps(lawful) {
                                        answer = __c::Some(result);
                                    } else {
                                        __c::exchange(
                                            __c::Probe::of(&(*jar).coins).__exchange(),
                                            &mut (*jar).coins,
                                            &mut new_0,
                                        );
                                        __c::exchange(
                                            __c::Probe::of(&(*jar)).__exchange(),
                                            &mut (*jar),
                                            &mut whole_0,
                                        );
                                    }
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
    role.aside();
    let held_0 = role.is_subject()
        || __c::broken(
                &(*jar),
                __c::Probe::of(&(*jar)).__search(),
                __c::Beside::of(&(*jar)).__search(),
            )
            .is_none();
    role.at(2usize);
    let frame_0_0 = if true {
        __c::Some((
            (match __c::Probe::of(&(*jar)).__boxed() {
                __c::Some(boxed) => __c::Some(boxed(&(*jar))),
                __c::None => __c::Probe::of(&(*jar)).__rebuilt(&role, 0usize),
            }),
            (match __c::Probe::of(&(*jar)).__boxed() {
                __c::Some(boxed) => __c::Some(boxed(&(*jar))),
                __c::None => __c::Probe::of(&(*jar)).__rebuilt(&role, 0usize),
            }),
        ))
    } else {
        __c::None
    };
    role.aside();
    role.call();
    let result = (if role.is_given() {
        __contract_given_add_coin(&mut *jar)
    } else {
        (if __c::goes_by_name(&role) {
            __c::hand_over_body(&__contract_of_add_coin);
            add_coin(&mut *jar)
        } else {
            __contract_body_add_coin(&mut *jar)
        })
    });
    role.aside();
    if (!held_0
        || role
            .keeps(
                __c::broken(
                    &(*jar),
                    __c::Probe::of(&(*jar)).__search(),
                    __c::Beside::of(&(*jar)).__search(),
                ),
                "`jar`",
            ))
        && ({
            role.at(2usize);
            !true
                || (match frame_0_0 {
                    __c::Some((__c::Some(before), __c::Some(mut spare_0))) => {
                        __c::Swap::swap_with(&mut (*jar).coins, &mut (*spare_0).coins);
                        let agrees = __c::agrees(
                            &role,
                            "the rest of jar",
                            [&*before, &(*jar)],
                            __c::Probe::of(&*before).__visit(),
                            __c::Probe::of(&*before).__equal(),
                            __c::Probe::of(&*before).__format(),
                        );
                        __c::Swap::swap_with(&mut (*jar).coins, &mut (*spare_0).coins);
                        agrees
                    }
                    _ => __c::skip(&role, "jar", "`Clone`"),
                })
        })
        && (({
            role.at(1usize);
            __c::evaluate(|| -> ::core::primitive::bool {
                (match (&(jar.coins), &(__c::Clone::clone(old_0_0.get()) + 1)) {
                    (left, right) => {
                        match (*left == *right, role.gauges) {
                            (true, false) => true,
                            (holds, _) => {
                                role.saw(
                                    holds,
                                    "jar.coins == old (jar.coins) + 1",
                                    &__c::see(left).__shown(),
                                    "==",
                                    &__c::see(right).__shown(),
                                )
                            }
                        }
                    }
                })
            })
        }))
    {
        role.accept();
    } else if __c::breach(
        &mut role,
        &[&__c::see(&(*jar)).__shown()],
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
fn __contract_given_add_coin(jar: &mut Jar) -> () {
    use ::contract_runtime::__private as __c;
    let mut outcome = __c::Given::outcome::<()>(1usize);
    let result = outcome
        .result(__c::Probe::<()>::NEW.__draw(), __c::Probe::<()>::NEW.__format());
    let mut changed = outcome
        .change(
            &(*jar),
            __c::Probe::of(&(*jar)).__redraw(),
            __c::Probe::of(&(*jar)).__format(),
        );
    __c::exchange(__c::Probe::of(&(*jar)).__exchange(), &mut (*jar), &mut changed);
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
pub static __contract_of_add_coin: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "add_coin",
        module: ::core::module_path!(),
        signature: __c::Clause {
            text: "fn add_coin (jar: & mut Jar)",
            file: "",
            line: 0u32,
            column: 0u32,
        },
        parameters: &["jar"],
        clauses: &[
            (
                "pre",
                "",
                __c::Clause {
                    text: "jar.coins < 9",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "post",
                "",
                __c::Clause {
                    text: "jar.coins == old (jar.coins) + 1",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "modifies",
                "",
                __c::Clause {
                    text: "jar.coins",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::EQUATES
            | __c::Procedure::INTRICATE | __c::Procedure::OLD | __c::Procedure::SOLVABLE
            | __c::Procedure::READABLE,
        code: "{ jar . coins += 1 ; } ; jar . coins < 9 ; jar . coins == old (jar . coins) + 1",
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
                                    run.narrow_part(
                                        __c::Probe::<Jar>::NEW.__has_parts(),
                                        &[__c::Some(__c::Step::Field("coins"))],
                                        __c::Range {
                                            of_length: false,
                                            least: __c::None,
                                            most: __c::Limit::of(|whole: &Jar| &whole.coins, &(9))
                                                .__plus(-1i128),
                                        },
                                    );
                                    run.any_input::<
                                            Jar,
                                        >(0usize, || __c::Probe::<Jar>::NEW.__format())
                                }) else { return };
                                let jar: &mut Jar = &mut drawn_0;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                {
                                    let __c::Some(result) = __contract_judge_add_coin(role, jar)
                                    else { return };
                                    run.returned(
                                        &__c::see(&result).__shown(),
                                        __c::gave(&result, __c::None),
                                    );
                                }
                                run.changed(0usize, &__c::see(&drawn_0).__shown());
                            }
                            __function::<()>
                        },
                        sweep: __c::None,
                        prepare: __c::None,
                    },
                }
            },
        ],
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_add_coin() {
    ::contract_runtime::__private::implements(
        &__contract_of_add_coin,
        "contract_add_coin",
        "",
    );
}
