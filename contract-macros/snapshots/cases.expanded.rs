#[allow(dead_code)]
pub fn first(argument_0: &[u8]) -> u8 {
    let call = ::contract_runtime::__private::Call::enter(&__contract_of_first);
    let result = __contract_judge_first(call.role, argument_0);
    call.finish(result)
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
fn __contract_judge_first(
    mut role: ::contract_runtime::__private::Role,
    v: &[u8],
) -> ::core::option::Option<u8> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    if role.is_dictated() {
        role.consult(
            &__contract_of_first,
            &[__c::Shown::new(&(*v), __c::Probe::of(&(*v)).__format())],
            true,
        );
    }
    if role.is_off() {
        return __c::Some(
            (if role.is_dictated() {
                __contract_dictated_first(role, v)
            } else {
                __contract_body_first(v)
            }),
        );
    }
    let met: ::core::primitive::u32 = if true {
        (if role
            .holds(
                &__contract_of_first,
                0usize,
                || -> ::core::primitive::bool {
                    ((v.is_empty())
                        || role.is_listening() && role.saw("v.is_empty ()", __c::None))
                },
            )
        {
            1u32
        } else {
            0
        })
            | (if role
                .holds(
                    &__contract_of_first,
                    2usize,
                    || -> ::core::primitive::bool {
                        ((!v.is_empty())
                            || role.is_listening()
                                && role.saw("! v.is_empty ()", __c::None))
                    },
                )
            {
                2u32
            } else {
                0
            })
    } else {
        0
    };
    if met == 0 {
        if role.rejects() {
            return __c::None;
        }
        role.refuse(
            &__contract_of_first,
            &[__c::Shown::new(&(*v), __c::Probe::of(&(*v)).__format())],
        );
        return if role.stands_in() {
            __c::None
        } else {
            __c::Some(
                (if role.is_dictated() {
                    __contract_dictated_first(role, v)
                } else {
                    __contract_body_first(v)
                }),
            )
        };
    }
    if !role.admit(met) {
        return __c::None;
    }
    let panics = if (met & 1u32 != 0)
        && {
            role.at(&__contract_of_first, 1usize);
            __c::evaluate(|| -> ::core::primitive::bool { true })
        }
    {
        __c::Some(1usize)
    } else {
        __c::None
    };
    role.expect_panic(panics.is_some());
    if role.stands_in() {
        role.aside(&__contract_of_first);
        let built = (true || __c::Probe::<u8>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role
            .stand_in(&__contract_of_first, met, built)
        {
            if let __c::Some(index) = panics {
                answering
                    .describe(
                        &[
                            __c::Argument {
                                shown: __c::Shown::new(
                                    &(*v),
                                    __c::Probe::of(&(*v)).__format(),
                                ),
                                digest: __c::Digest::of(
                                    &(*v),
                                    __c::Probe::of(&(*v)).__feed(),
                                    __c::Probe::of(&(*v)).__format(),
                                ),
                                matters: true,
                            },
                        ],
                    );
                answering.panic(index);
            }
            let mut answer = __c::None;
            loop {
                if answering.wants_arguments() {
                    answering
                        .describe(
                            &[
                                __c::Argument {
                                    shown: __c::Shown::new(
                                        &(*v),
                                        __c::Probe::of(&(*v)).__format(),
                                    ),
                                    digest: __c::Digest::of(
                                        &(*v),
                                        __c::Probe::of(&(*v)).__feed(),
                                        __c::Probe::of(&(*v)).__format(),
                                    ),
                                    matters: true,
                                },
                            ],
                        );
                }
                if answering
                    .answer(
                        &mut |attempt| {
                            role.aside(&__contract_of_first);
                            let mut result: u8 = if attempt.is_real() {
                                let () = () else { return __c::None };
                                let real = (if role.is_dictated() {
                                    __contract_dictated_first(role, v)
                                } else {
                                    __contract_body_first(v)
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
                                || __c::Attempt::guard(|| __c::Some(
                                    ((!(met & 2u32 != 0)
                                        || role
                                            .holds(
                                                &__contract_of_first,
                                                3usize,
                                                || -> ::core::primitive::bool {
                                                    (match (&(result), &(v[0])) {
                                                        (left, right) => {
                                                            *left == *right
                                                                || role.is_listening()
                                                                    && role
                                                                        .saw(
                                                                            "result == v [0]",
                                                                            __c::Some((
                                                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                                "==",
                                                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                                            )),
                                                                        )
                                                        }
                                                    })
                                                },
                                            ))),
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
                                        ],
                                    );
                            }
                            if attempt.keeps(lawful) {
                                answer = __c::Some(result);
                            } else {}
                            __c::Some(lawful)
                        },
                    )
                {
                    return answer;
                }
            }
        }
    }
    role.aside(&__contract_of_first);
    role.done();
    let result = (if role.is_dictated() {
        __contract_dictated_first(role, v)
    } else {
        __contract_body_first(v)
    });
    role.returned();
    role.aside(&__contract_of_first);
    if (match panics {
        __c::Some(index) => {
            role.at(&__contract_of_first, index);
            false
        }
        __c::None => true,
    })
        && ((!(met & 2u32 != 0)
            || role
                .holds(
                    &__contract_of_first,
                    3usize,
                    || -> ::core::primitive::bool {
                        (match (&(result), &(v[0])) {
                            (left, right) => {
                                *left == *right
                                    || role.is_listening()
                                        && role
                                            .saw(
                                                "result == v [0]",
                                                __c::Some((
                                                    __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                    "==",
                                                    __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                )),
                                            )
                            }
                        })
                    },
                )))
    {
        role.accept();
    } else if role
        .breach(
            &__contract_of_first,
            &[__c::Shown::new(&(*v), __c::Probe::of(&(*v)).__format())],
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
fn __contract_dictated_first(role: ::contract_runtime::__private::Role, v: &[u8]) -> u8 {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    let mut outcome = role.outcome::<u8>(0usize);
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
pub static __contract_of_first: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "first",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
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
            ::contract_runtime::__private::Clause {
                text: "v.is_empty ()",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "panics",
            "empty",
            ::contract_runtime::__private::Clause {
                text: "true",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "pre",
            "filled",
            ::contract_runtime::__private::Clause {
                text: "! v.is_empty ()",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "post",
            "filled",
            ::contract_runtime::__private::Clause {
                text: "result == v [0]",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &["empty", "filled"],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED
        | ::contract_runtime::__private::Procedure::SOLVABLE,
    code: "{ v [0] } ; v . is_empty () ; true ; ! v . is_empty () ; result == v [0]",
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
                            <::contract_runtime::__private::Vec<
                                u8,
                            > as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<::contract_runtime::__private::Vec<u8>>::NEW
                                .__format(),
                        )
                    }) else { return };
                    let v: &[u8] = &drawn_0;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = __contract_judge_first(role, v) else {
                            return
                        };
                        run.aside();
                        run.classify(__c::Probe::of(&result).__succeeded(&result));
                        if run.is_telling() {
                            run.tell(
                                __c::None,
                                __c::Shown::new(&result, __c::Probe::of(&result).__format()),
                            );
                        }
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
fn contract_first() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_first",
        false,
        |plan| {
            plan.implements(&__contract_of_first);
        },
    );
}
