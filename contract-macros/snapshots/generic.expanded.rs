#[allow(dead_code)]
pub fn least<T: Ord>(argument_0: T, argument_1: T) -> T {
    let call = ::contract_runtime::__private::Call::enter(&__contract_of_least);
    let result = __contract_judge_least::<T>(call.role, argument_0, argument_1);
    call.finish(result)
}
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn __contract_body_least<T: Ord>(a: T, b: T) -> T {
    a.min(b)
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
fn __contract_judge_least<T: Ord>(
    mut role: ::contract_runtime::__private::Role,
    a: T,
    b: T,
) -> ::core::option::Option<T> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    if role.is_dictated() {
        role.consult(
            &__contract_of_least,
            &[
                __c::Shown::new(&a, __c::Probe::of(&a).__format()),
                __c::Shown::new(&b, __c::Probe::of(&b).__format()),
            ],
            false,
        );
    }
    if role.is_off() {
        return __c::Some(__contract_body_least::<T>(a, b));
    }
    let met: ::core::primitive::u32 = if true { 1 } else { 0 };
    if !role.admit(met) {
        return __c::None;
    }
    if role.stands_in() {
        role.aside(&__contract_of_least);
        let built = (false || __c::Probe::<T>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role
            .stand_in(&__contract_of_least, met, built)
        {
            let mut answer = __c::None;
            loop {
                if answering.wants_arguments() {
                    answering
                        .describe(
                            &[
                                __c::Argument {
                                    shown: __c::Shown::new(&a, __c::Probe::of(&a).__format()),
                                    digest: __c::Digest::of(
                                        &a,
                                        __c::Probe::of(&a).__feed(),
                                        __c::Probe::of(&a).__format(),
                                    ),
                                    matters: true,
                                },
                                __c::Argument {
                                    shown: __c::Shown::new(&b, __c::Probe::of(&b).__format()),
                                    digest: __c::Digest::of(
                                        &b,
                                        __c::Probe::of(&b).__feed(),
                                        __c::Probe::of(&b).__format(),
                                    ),
                                    matters: true,
                                },
                            ],
                        );
                }
                if answering
                    .answer(
                        &mut |attempt| {
                            role.aside(&__contract_of_least);
                            let mut result: T = if attempt.is_real() {
                                let (__c::Some(mut again_0), __c::Some(mut again_1)) = (
                                    __c::Probe::of(&a).__copy(&a, &role, 0usize),
                                    __c::Probe::of(&b).__copy(&b, &role, 1usize),
                                ) else { return __c::None };
                                let real = __contract_body_least::<T>(again_0, again_1);
                                real
                            } else {
                                match __c::None {
                                    __c::Some(known) => known,
                                    __c::None => attempt.draw(__c::Probe::<T>::NEW.__draw())?,
                                }
                            };
                            if !attempt.built() {
                                return __c::None;
                            }
                            let lawful = attempt.is_proven()
                                || __c::Attempt::guard(|| __c::Some(
                                    (__c::broken(&result, __c::Probe::of(&result).__search())
                                        .is_none())
                                        && (role
                                            .holds(
                                                &__contract_of_least,
                                                1usize,
                                                || -> ::core::primitive::bool {
                                                    ((match (&(result), &(a)) {
                                                        (left, right) => {
                                                            *left <= *right
                                                                || role.is_listening()
                                                                    && role
                                                                        .saw(
                                                                            "result <= a",
                                                                            __c::Some((
                                                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                                "<=",
                                                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                                            )),
                                                                        )
                                                        }
                                                    })
                                                        && (match (&(result), &(b)) {
                                                            (left, right) => {
                                                                *left <= *right
                                                                    || role.is_listening()
                                                                        && role
                                                                            .saw(
                                                                                "result <= b",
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
    role.aside(&__contract_of_least);
    let mut copy_0 = __c::Probe::of(&a).__copy(&a, &role, 0usize);
    let mut copy_1 = __c::Probe::of(&b).__copy(&b, &role, 1usize);
    role.done();
    let result = __contract_body_least::<T>(a, b);
    role.aside(&__contract_of_least);
    if (role
        .keeps(__c::broken(&result, __c::Probe::of(&result).__search()), "the result"))
        && ((match copy_1.take() {
            __c::Some(b) => {
                let holds = (match copy_0.take() {
                    __c::Some(a) => {
                        let holds = role
                            .holds(
                                &__contract_of_least,
                                1usize,
                                || -> ::core::primitive::bool {
                                    ((match (&(result), &(a)) {
                                        (left, right) => {
                                            *left <= *right
                                                || role.is_listening()
                                                    && role
                                                        .saw(
                                                            "result <= a",
                                                            __c::Some((
                                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                "<=",
                                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                            )),
                                                        )
                                        }
                                    })
                                        && (match (&(result), &(b)) {
                                            (left, right) => {
                                                *left <= *right
                                                    || role.is_listening()
                                                        && role
                                                            .saw(
                                                                "result <= b",
                                                                __c::Some((
                                                                    __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                    "<=",
                                                                    __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                                )),
                                                            )
                                            }
                                        }))
                                },
                            );
                        copy_0 = __c::Some(a);
                        holds
                    }
                    __c::None => role.skip("a", "`Clone`"),
                });
                copy_1 = __c::Some(b);
                holds
            }
            __c::None => role.skip("b", "`Clone`"),
        }))
    {
        role.accept();
    } else if role
        .breach(
            &__contract_of_least,
            &[__c::Shown::UNKNOWN, __c::Shown::UNKNOWN],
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
pub static __contract_of_least: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "least",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
        text: "fn least < T: Ord > (a: T, b: T) -> T",
        file: "",
        line: 0u32,
        column: 0u32,
    },
    parameters: &["a", "b"],
    clauses: &[
        (
            "with",
            "",
            ::contract_runtime::__private::Clause {
                text: "T = i16",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "post",
            "",
            ::contract_runtime::__private::Clause {
                text: "result <= a && result <= b",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED,
    code: "{ a . min (b) } ; result <= a && result <= b",
    instances: &[
        {
            type T = i16;
            ::contract_runtime::__private::Instance {
                label: "T = i16",
                named: false,
                drive: |run| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                    let __c::Some(mut drawn_0) = ({
                        run.draw(
                            0usize,
                            <i16 as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<i16>::NEW.__format(),
                        )
                    }) else { return };
                    let a: T = drawn_0;
                    let __c::Some(mut drawn_1) = ({
                        run.draw(
                            1usize,
                            <i16 as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<i16>::NEW.__format(),
                        )
                    }) else { return };
                    let b: T = drawn_1;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = __contract_judge_least::<T>(role, a, b)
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
                    setup.register(__c::abilities!(T));
                    setup.register(__c::abilities!(__c::Vec < T >));
                    setup.register(__c::abilities!([T]));
                    setup.register(__c::abilities!(__c::Option < T >));
                    setup.register(__c::abilities!(i16));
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
fn contract_least() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_least",
        false,
        |plan| {
            plan.implements(&__contract_of_least);
        },
    );
}
