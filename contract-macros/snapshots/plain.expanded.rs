#[allow(dead_code)]
pub fn middle(argument_0: u32, argument_1: u32) -> u32 {
    let call = ::contract_runtime::__private::Call::enter(&__contract_of_middle);
    let result = __contract_judge_middle(call.role, argument_0, argument_1);
    call.finish(result)
}
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn __contract_body_middle(lo: u32, hi: u32) -> u32 {
    lo + (hi - lo) / 2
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
fn __contract_judge_middle(
    mut role: ::contract_runtime::__private::Role,
    lo: u32,
    hi: u32,
) -> ::core::option::Option<u32> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    if role.is_dictated() {
        role.consult(
            &__contract_of_middle,
            &[
                __c::Shown::new(&lo, __c::Probe::of(&lo).__format()),
                __c::Shown::new(&hi, __c::Probe::of(&hi).__format()),
            ],
            true,
        );
    }
    if role.is_off() {
        return __c::Some(
            (if role.is_dictated() {
                __contract_dictated_middle(role, lo, hi)
            } else {
                __contract_body_middle(lo, hi)
            }),
        );
    }
    let met: ::core::primitive::u32 = if (role.known > 0u8
        || role
            .holds(
                &__contract_of_middle,
                0usize,
                || -> ::core::primitive::bool {
                    (match (&(lo), &(hi)) {
                        (left, right) => {
                            *left <= *right
                                || role.is_listening()
                                    && role
                                        .saw(
                                            "lo <= hi",
                                            __c::Some((
                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                "<=",
                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                            )),
                                        )
                        }
                    })
                },
            ))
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
            &__contract_of_middle,
            &[
                __c::Shown::new(&lo, __c::Probe::of(&lo).__format()),
                __c::Shown::new(&hi, __c::Probe::of(&hi).__format()),
            ],
        );
        return if role.stands_in() {
            __c::None
        } else {
            __c::Some(
                (if role.is_dictated() {
                    __contract_dictated_middle(role, lo, hi)
                } else {
                    __contract_body_middle(lo, hi)
                }),
            )
        };
    }
    if !role.admit(met) {
        return __c::None;
    }
    if role.stands_in() {
        role.aside(&__contract_of_middle);
        let built = (false || __c::Probe::<u32>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role
            .stand_in(&__contract_of_middle, met, built)
        {
            let mut answer = __c::None;
            loop {
                if answering.wants_arguments() {
                    answering
                        .describe(
                            &[
                                __c::Argument {
                                    shown: __c::Shown::new(&lo, __c::Probe::of(&lo).__format()),
                                    digest: __c::Digest::of(
                                        &lo,
                                        __c::Probe::of(&lo).__feed(),
                                        __c::Probe::of(&lo).__format(),
                                    ),
                                    matters: true,
                                },
                                __c::Argument {
                                    shown: __c::Shown::new(&hi, __c::Probe::of(&hi).__format()),
                                    digest: __c::Digest::of(
                                        &hi,
                                        __c::Probe::of(&hi).__feed(),
                                        __c::Probe::of(&hi).__format(),
                                    ),
                                    matters: true,
                                },
                            ],
                        );
                }
                if answering
                    .answer(
                        &mut |attempt| {
                            role.aside(&__contract_of_middle);
                            let mut result: u32 = if attempt.is_real() {
                                let () = () else { return __c::None };
                                let real = (if role.is_dictated() {
                                    __contract_dictated_middle(role, lo, hi)
                                } else {
                                    __contract_body_middle(lo, hi)
                                });
                                real
                            } else {
                                match __c::None {
                                    __c::Some(known) => known,
                                    __c::None => attempt.draw(__c::Probe::<u32>::NEW.__draw())?,
                                }
                            };
                            if !attempt.built() {
                                return __c::None;
                            }
                            let lawful = attempt.is_proven()
                                || __c::Attempt::guard(|| __c::Some(
                                    (role
                                        .holds(
                                            &__contract_of_middle,
                                            1usize,
                                            || -> ::core::primitive::bool {
                                                ((match (&(lo), &(result)) {
                                                    (left, right) => {
                                                        *left <= *right
                                                            || role.is_listening()
                                                                && role
                                                                    .saw(
                                                                        "lo <= result",
                                                                        __c::Some((
                                                                            __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                            "<=",
                                                                            __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                                        )),
                                                                    )
                                                    }
                                                })
                                                    && (match (&(result), &(hi)) {
                                                        (left, right) => {
                                                            *left <= *right
                                                                || role.is_listening()
                                                                    && role
                                                                        .saw(
                                                                            "result <= hi",
                                                                            __c::Some((
                                                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                                "<=",
                                                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                                            )),
                                                                        )
                                                        }
                                                    }))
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
    role.aside(&__contract_of_middle);
    role.done();
    let result = (if role.is_dictated() {
        __contract_dictated_middle(role, lo, hi)
    } else {
        __contract_body_middle(lo, hi)
    });
    role.aside(&__contract_of_middle);
    if (role
        .holds(
            &__contract_of_middle,
            1usize,
            || -> ::core::primitive::bool {
                ((match (&(lo), &(result)) {
                    (left, right) => {
                        *left <= *right
                            || role.is_listening()
                                && role
                                    .saw(
                                        "lo <= result",
                                        __c::Some((
                                            __c::Shown::new(left, __c::Probe::of(left).__format()),
                                            "<=",
                                            __c::Shown::new(right, __c::Probe::of(right).__format()),
                                        )),
                                    )
                    }
                })
                    && (match (&(result), &(hi)) {
                        (left, right) => {
                            *left <= *right
                                || role.is_listening()
                                    && role
                                        .saw(
                                            "result <= hi",
                                            __c::Some((
                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                "<=",
                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                            )),
                                        )
                        }
                    }))
            },
        ))
    {
        role.accept();
    } else if role
        .breach(
            &__contract_of_middle,
            &[
                __c::Shown::new(&lo, __c::Probe::of(&lo).__format()),
                __c::Shown::new(&hi, __c::Probe::of(&hi).__format()),
            ],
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
fn __contract_dictated_middle(
    role: ::contract_runtime::__private::Role,
    lo: u32,
    hi: u32,
) -> u32 {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    let mut outcome = role.outcome::<u32>(0usize);
    let result = outcome
        .result(__c::Probe::<u32>::NEW.__draw(), __c::Probe::<u32>::NEW.__format());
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
pub static __contract_of_middle: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "middle",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
        text: "fn middle (lo: u32, hi: u32) -> u32",
        file: "",
        line: 0u32,
        column: 0u32,
    },
    parameters: &["lo", "hi"],
    clauses: &[
        (
            "pre",
            "",
            ::contract_runtime::__private::Clause {
                text: "lo <= hi",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "post",
            "",
            ::contract_runtime::__private::Clause {
                text: "lo <= result && result <= hi",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED,
    code: "{ lo + (hi - lo) / 2 } ; lo <= hi ; lo <= result && result <= hi",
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
                            <u32 as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<u32>::NEW.__format(),
                        )
                    }) else { return };
                    let lo: u32 = drawn_0;
                    let __c::Some(mut drawn_1) = ({
                        run.narrow(
                            __c::Probe::<u32>::NEW.__shape(),
                            false,
                            __c::Limit::<u32, _>::new(&(lo)).__plus(0i128),
                            __c::None,
                        );
                        run.draw(
                            1usize,
                            <u32 as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<u32>::NEW.__format(),
                        )
                    }) else { return };
                    let hi: u32 = drawn_1;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = __contract_judge_middle(role, lo, hi)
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
fn contract_middle() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_middle",
        false,
        |plan| {
            plan.implements(&__contract_of_middle);
        },
    );
}
