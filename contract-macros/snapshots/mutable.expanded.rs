#[allow(dead_code)]
pub fn add_coin(argument_0: &mut Jar) {
    let call = ::contract_runtime::__private::Call::enter(&__contract_of_add_coin);
    let result = __contract_judge_add_coin(call.role, argument_0);
    call.finish(result)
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
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_judge_add_coin(
    mut role: ::contract_runtime::__private::Role,
    jar: &mut Jar,
) -> ::core::option::Option<()> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    if role.is_dictated() {
        role.consult(
            &__contract_of_add_coin,
            &[__c::Shown::new(&(*jar), __c::Probe::of(&(*jar)).__format())],
            true,
        );
    }
    if role.is_off() {
        return __c::Some(
            (if role.is_dictated() {
                __contract_dictated_add_coin(role, jar)
            } else {
                __contract_body_add_coin(jar)
            }),
        );
    }
    let met: ::core::primitive::u32 = if role
        .holds(
            &__contract_of_add_coin,
            0usize,
            || -> ::core::primitive::bool {
                (match (&(jar.coins), &(9)) {
                    (left, right) => {
                        *left < *right
                            || role.is_listening()
                                && role
                                    .saw(
                                        "jar.coins < 9",
                                        __c::Some((
                                            __c::Shown::new(left, __c::Probe::of(left).__format()),
                                            "<",
                                            __c::Shown::new(right, __c::Probe::of(right).__format()),
                                        )),
                                    )
                    }
                })
            },
        )
    {
        1
    } else {
        0
    };
    if met == 0 {
        if role.rejects() {
            return __c::None;
        }
        role.refuse(
            &__contract_of_add_coin,
            &[__c::Shown::new(&(*jar), __c::Probe::of(&(*jar)).__format())],
        );
        return if role.stands_in() {
            __c::None
        } else {
            __c::Some(
                (if role.is_dictated() {
                    __contract_dictated_add_coin(role, jar)
                } else {
                    __contract_body_add_coin(jar)
                }),
            )
        };
    }
    if !role.admit(met) {
        return __c::None;
    }
    let old_0_0 = if true {
        role.at(&__contract_of_add_coin, 1usize);
        __c::Old::Taken((jar.coins).__clone_for_old())
    } else {
        __c::Old::Unused
    };
    if role.stands_in() {
        role.aside(&__contract_of_add_coin);
        let built = (false || __c::Probe::<()>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role
            .stand_in(&__contract_of_add_coin, met, built)
        {
            let mut answer = __c::None;
            loop {
                if answering.wants_arguments() {
                    answering
                        .describe(
                            &[
                                __c::Argument {
                                    shown: __c::Shown::new(
                                        &(*jar),
                                        __c::Probe::of(&(*jar)).__format(),
                                    ),
                                    digest: __c::Digest::of(
                                        &(*jar),
                                        __c::Probe::of(&(*jar)).__feed(),
                                        __c::Probe::of(&(*jar)).__format(),
                                    ),
                                    matters: true,
                                },
                            ],
                        );
                }
                if answering
                    .answer(
                        &mut |attempt| {
                            role.aside(&__contract_of_add_coin);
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
                                let real = (if role.is_dictated() {
                                    __contract_dictated_add_coin(role, &mut *again_0)
                                } else {
                                    __contract_body_add_coin(&mut *again_0)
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
                                _ if attempt.is_real() => __c::None,
                                __c::None => {
                                    attempt
                                        .redraw(
                                            __c::Probe::of(&(*jar).coins).__redraw(),
                                            &(*jar).coins,
                                            true,
                                        )?
                                }
                                solved => solved,
                            };
                            if !attempt.built() {
                                return __c::None;
                            }
                            __c::exchange(&mut (*jar), &mut whole_0);
                            __c::exchange(&mut (*jar).coins, &mut new_0);
                            let lawful = attempt.is_proven()
                                || __c::Attempt::guard(|| __c::Some(
                                    (__c::broken(&(*jar), __c::Probe::of(&(*jar)).__search())
                                        .is_none())
                                        && (role
                                            .holds(
                                                &__contract_of_add_coin,
                                                1usize,
                                                || -> ::core::primitive::bool {
                                                    (match (
                                                        &(jar.coins),
                                                        &(__c::Clone::clone(old_0_0.get()) + 1),
                                                    ) {
                                                        (left, right) => {
                                                            *left == *right
                                                                || role.is_listening()
                                                                    && role
                                                                        .saw(
                                                                            "jar.coins == old (jar.coins) + 1",
                                                                            __c::Some((
                                                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                                "==",
                                                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                                            )),
                                                                        )
                                                        }
                                                    })
                                                },
                                            )),
                                )) == __c::Some(true);
                            if lawful && attempt.wants_outcome() {
                                attempt
                                    .report(
                                        &[
                                            (
                                                "",
                                                __c::Shown::new(
                                                    &result,
                                                    __c::Probe::of(&result).__format(),
                                                ),
                                                __c::Digest::of(
                                                    &result,
                                                    __c::Probe::of(&result).__feed(),
                                                    __c::Probe::of(&result).__format(),
                                                ),
                                            ),
                                            (
                                                "jar",
                                                __c::Shown::new(
                                                    &(*jar),
                                                    __c::Probe::of(&(*jar)).__format(),
                                                ),
                                                __c::Digest::of(
                                                    &(*jar),
                                                    __c::Probe::of(&(*jar)).__feed(),
                                                    __c::Probe::of(&(*jar)).__format(),
                                                ),
                                            ),
                                        ],
                                    );
                            }
                            if attempt.keeps(lawful) {
                                answer = __c::Some(result);
                            } else {
                                __c::exchange(&mut (*jar).coins, &mut new_0);
                                __c::exchange(&mut (*jar), &mut whole_0);
                            }
                            __c::Some(lawful)
                        },
                    )
                {
                    return answer;
                }
            }
        }
    }
    role.aside(&__contract_of_add_coin);
    let held_0 = role.is_subject()
        || __c::broken(&(*jar), __c::Probe::of(&(*jar)).__search()).is_none();
    role.at(&__contract_of_add_coin, 2usize);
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
    role.aside(&__contract_of_add_coin);
    role.done();
    let result = (if role.is_dictated() {
        __contract_dictated_add_coin(role, &mut *jar)
    } else {
        __contract_body_add_coin(&mut *jar)
    });
    role.aside(&__contract_of_add_coin);
    if (!held_0
        || role.keeps(__c::broken(&(*jar), __c::Probe::of(&(*jar)).__search()), "`jar`"))
        && ({
            role.at(&__contract_of_add_coin, 2usize);
            !true
                || (match frame_0_0 {
                    __c::Some((__c::Some(before), __c::Some(mut spare_0))) => {
                        __c::Swap::swap_with(&mut (*jar).coins, &mut (*spare_0).coins);
                        let agrees = role
                            .agrees(
                                __c::same(
                                    &*before,
                                    &(*jar),
                                    __c::Probe::of(&*before).__equal(),
                                    __c::Probe::of(&*before).__format(),
                                ),
                                "the rest of jar",
                                __c::Shown::new(
                                    &*before,
                                    __c::Probe::of(&*before).__format(),
                                ),
                                __c::Shown::new(&(*jar), __c::Probe::of(&(*jar)).__format()),
                            );
                        __c::Swap::swap_with(&mut (*jar).coins, &mut (*spare_0).coins);
                        agrees
                    }
                    _ => role.skip("jar", "`Clone`"),
                })
        })
        && (role
            .holds(
                &__contract_of_add_coin,
                1usize,
                || -> ::core::primitive::bool {
                    (match (&(jar.coins), &(__c::Clone::clone(old_0_0.get()) + 1)) {
                        (left, right) => {
                            *left == *right
                                || role.is_listening()
                                    && role
                                        .saw(
                                            "jar.coins == old (jar.coins) + 1",
                                            __c::Some((
                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                "==",
                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                            )),
                                        )
                        }
                    })
                },
            ))
    {
        role.accept();
    } else if role
        .breach(
            &__contract_of_add_coin,
            &[__c::Shown::new(&(*jar), __c::Probe::of(&(*jar)).__format())],
            __c::Shown::new(&result, __c::Probe::of(&result).__format()),
        )
    {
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
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_dictated_add_coin(
    role: ::contract_runtime::__private::Role,
    jar: &mut Jar,
) -> () {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    let mut outcome = role.outcome::<()>(1usize);
    let result = outcome
        .result(__c::Probe::<()>::NEW.__draw(), __c::Probe::<()>::NEW.__format());
    let mut changed = outcome
        .change(
            &(*jar),
            __c::Probe::of(&(*jar)).__redraw(),
            __c::Probe::of(&(*jar)).__format(),
        );
    __c::exchange(&mut (*jar), &mut changed);
    result
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
pub static __contract_of_add_coin: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "add_coin",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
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
            ::contract_runtime::__private::Clause {
                text: "jar.coins < 9",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "post",
            "",
            ::contract_runtime::__private::Clause {
                text: "jar.coins == old (jar.coins) + 1",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "modifies",
            "",
            ::contract_runtime::__private::Clause {
                text: "jar.coins",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED
        | ::contract_runtime::__private::Procedure::SOLVABLE,
    code: "{ jar . coins += 1 ; } ; jar . coins < 9 ; jar . coins == old (jar . coins) + 1",
    instances: &[
        {
            ::contract_runtime::__private::Instance {
                label: "",
                named: false,
                drive: |run| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                    let __c::Some(mut drawn_0) = ({
                        run.draw(
                            0usize,
                            <Jar as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<Jar>::NEW.__format(),
                        )
                    }) else { return };
                    let jar: &mut Jar = &mut drawn_0;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = __contract_judge_add_coin(role, jar)
                        else { return };
                        run.aside();
                        run.classify(__c::Probe::of(&result).__succeeded(&result));
                        if run.is_telling() {
                            run.tell(
                                __c::None,
                                __c::Shown::new(&result, __c::Probe::of(&result).__format()),
                            );
                        }
                    }
                    if run.is_telling() {
                        run.tell(
                            __c::Some(0usize),
                            __c::Shown::new(
                                &drawn_0,
                                __c::Probe::of(&drawn_0).__format(),
                            ),
                        );
                    }
                },
                sweep: ::contract_runtime::__private::None,
                prepare: |setup| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                },
            }
        },
    ],
    ..::contract_runtime::__private::Procedure::BLANK
};
#[cfg(test)]
#[::core::prelude::v1::test]
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn contract_add_coin() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_add_coin",
        false,
        |plan| {
            plan.implements(&__contract_of_add_coin);
        },
    );
}
