#[allow(dead_code)]
pub async fn letters(argument_0: &str) -> usize {
    let call = ::contract_runtime::__private::Call::enter(&__contract_of_letters);
    let result = __contract_judge_letters(call.role, argument_0).await;
    call.finish(result)
}
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
async fn __contract_body_letters(text: &str) -> usize {
    text.chars().count()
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
async fn __contract_judge_letters(
    mut role: ::contract_runtime::__private::Role,
    text: &str,
) -> ::core::option::Option<usize> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    role.resume();
    if role.is_dictated() {
        role.consult(
            &__contract_of_letters,
            &[__c::Shown::new(&(*text), __c::Probe::of(&(*text)).__format())],
            true,
        );
    }
    if role.is_off() {
        return __c::Some(
            (if role.is_dictated() {
                __contract_dictated_letters(role, text).await
            } else {
                __contract_body_letters(text).await
            }),
        );
    }
    let met: ::core::primitive::u32 = if true { 1 } else { 0 };
    if !role.admit(met) {
        return __c::None;
    }
    if role.stands_in() {
        role.aside(&__contract_of_letters);
        let built = (false || __c::Probe::<usize>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role
            .stand_in(&__contract_of_letters, met, built)
        {
            let mut answer = __c::None;
            loop {
                if answering.wants_arguments() {
                    answering
                        .describe(
                            &[
                                __c::Argument {
                                    shown: __c::Shown::new(
                                        &(*text),
                                        __c::Probe::of(&(*text)).__format(),
                                    ),
                                    digest: __c::Digest::of(
                                        &(*text),
                                        __c::Probe::of(&(*text)).__feed(),
                                        __c::Probe::of(&(*text)).__format(),
                                    ),
                                    matters: true,
                                },
                            ],
                        );
                }
                if answering
                    .answer(
                        &mut |attempt| {
                            role.aside(&__contract_of_letters);
                            let mut result: usize = if attempt.is_real() {
                                let () = () else { return __c::None };
                                let real = (if role.is_dictated() {
                                    ::contract_runtime::__private::block_on(
                                        __contract_dictated_letters(role, text),
                                    )
                                } else {
                                    ::contract_runtime::__private::block_on(
                                        __contract_body_letters(text),
                                    )
                                });
                                real
                            } else {
                                match __c::None {
                                    __c::Some(known) => known,
                                    __c::None => {
                                        attempt.draw(__c::Probe::<usize>::NEW.__draw())?
                                    }
                                }
                            };
                            if !attempt.built() {
                                return __c::None;
                            }
                            let lawful = attempt.is_proven()
                                || __c::Attempt::guard(|| __c::Some(
                                    (role
                                        .holds(
                                            &__contract_of_letters,
                                            0usize,
                                            || -> ::core::primitive::bool {
                                                (match (&(result), &(text.len())) {
                                                    (left, right) => {
                                                        *left <= *right
                                                            || role.is_listening()
                                                                && role
                                                                    .saw(
                                                                        "result <= text.len ()",
                                                                        __c::Some((
                                                                            __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                            "<=",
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
    role.aside(&__contract_of_letters);
    role.done();
    let result = (if role.is_dictated() {
        __contract_dictated_letters(role, text).await
    } else {
        __contract_body_letters(text).await
    });
    role.resume();
    role.aside(&__contract_of_letters);
    if (role
        .holds(
            &__contract_of_letters,
            0usize,
            || -> ::core::primitive::bool {
                (match (&(result), &(text.len())) {
                    (left, right) => {
                        *left <= *right
                            || role.is_listening()
                                && role
                                    .saw(
                                        "result <= text.len ()",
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
        role.accept();
    } else if role
        .breach(
            &__contract_of_letters,
            &[__c::Shown::new(&(*text), __c::Probe::of(&(*text)).__format())],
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
async fn __contract_dictated_letters(
    role: ::contract_runtime::__private::Role,
    text: &str,
) -> usize {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    let mut outcome = role.outcome::<usize>(0usize);
    let result = outcome
        .result(__c::Probe::<usize>::NEW.__draw(), __c::Probe::<usize>::NEW.__format());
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
pub static __contract_of_letters: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "letters",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
        text: "async fn letters (text: & str) -> usize",
        file: "",
        line: 0u32,
        column: 0u32,
    },
    parameters: &["text"],
    clauses: &[
        (
            "post",
            "",
            ::contract_runtime::__private::Clause {
                text: "result <= text.len ()",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED,
    code: "{ text . chars () . count () } ; result <= text . len ()",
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
                            <__c::String as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<__c::String>::NEW.__format(),
                        )
                    }) else { return };
                    let text: &str = &drawn_0;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = ::contract_runtime::__private::block_on(
                            __contract_judge_letters(role, text),
                        ) else { return };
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
fn contract_letters() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_letters",
        false,
        |plan| {
            plan.implements(&__contract_of_letters);
        },
    );
}
