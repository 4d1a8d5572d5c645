#[allow(dead_code)]
pub async fn letters(text: &str) -> usize {
    let role = ::contract_runtime::__private::enter(&__contract_of_letters);
    ::contract_runtime::__private::finish(__contract_judge_letters(role, text).await)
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
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
async fn __contract_judge_letters(
    role: impl ::contract_runtime::__private::IntoRole,
    text: &str,
) -> ::core::option::Option<usize> {
    let mut role = role.into_role();
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    role.begin(&__contract_of_letters);
    role.resume();
    if role.stands_in() && __c::waits_before(&mut role, &[&__c::see(&(*text)).__shown()])
    {
        __c::Yield::default().await;
        role.resume();
    }
    if role.is_given() {
        __c::consult(&mut role, &[&__c::see(&(*text)).__shown()]);
    }
    let met: ::core::primitive::u32 = if !role.is_off() { 1 } else { 0 };
    if met == 0 {
        return if __c::passes_by(&mut role, &[]) {
            __c::Some(
                (if role.is_given() {
                    __contract_given_letters(text).await
                } else {
                    __contract_body_letters(text).await
                }),
            )
        } else {
            __c::None
        };
    }
    if !role.admit(met) {
        return __c::None;
    }
    if role.stands_in() {
        role.aside();
        let built = (false || __c::Probe::<usize>::NEW.__draw().is_some());
        if __c::can_stand_in(&mut role, built) {
            {
                let mut answer = __c::None;
                {
                    let answering = &mut __c::stand_in(&mut role, met, __c::None);
                    loop {
                        if answering.wants_arguments() {
                            answering.describe(&[&__c::see(&(*text)).__value()]);
                        }
                        if answering
                            .answer(
                                &mut |attempt| {
                                    role.attempts(attempt);
                                    let mut result: usize = if attempt.is_real() {
                                        let () = () else { return __c::None };
                                        let real = (if role.is_given() {
                                            ::contract_runtime::__private::block_on(
                                                __contract_given_letters(text),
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
                                        || ::core::matches!(
                                            __c::guard(|| __c::Some((({ role.at(0usize);
                                            __c::evaluate(|| -> ::core::primitive::bool { (match (&
                                            (result), & (text.len())) { (left, right) => match (* left
                                            <= * right, role.gauges) { (true, false) => true, (holds, _)
                                            => role.saw(holds, "result <= text.len ()", & __c::see(left)
                                            .__shown(), "<=", & __c::see(right).__shown()), }, }) })
                                            })))), __c::Some(true)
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
                if !__c::waits_after(&mut role) {
                    role.done();
                    return answer;
                }
            }
            __c::Yield::default().await;
            __c::not_dropped();
        }
    }
    role.call();
    let result = (if role.is_given() {
        __contract_given_letters(text).await
    } else {
        __contract_body_letters(text).await
    });
    role.resume();
    role.aside();
    if (({
        role.at(0usize);
        __c::evaluate(|| -> ::core::primitive::bool {
            (match (&(result), &(text.len())) {
                (left, right) => {
                    match (*left <= *right, role.gauges) {
                        (true, false) => true,
                        (holds, _) => {
                            role.saw(
                                holds,
                                "result <= text.len ()",
                                &__c::see(left).__shown(),
                                "<=",
                                &__c::see(right).__shown(),
                            )
                        }
                    }
                }
            })
        })
    })) {
        role.accept();
    } else if __c::breach(
        &mut role,
        &[&__c::see(&(*text)).__shown()],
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
async fn __contract_given_letters(text: &str) -> usize {
    use ::contract_runtime::__private as __c;
    let mut outcome = __c::Given::outcome::<usize>(0usize);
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
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
pub static __contract_of_letters: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "letters",
        module: ::core::module_path!(),
        signature: __c::Clause {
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
                __c::Clause {
                    text: "result <= text.len ()",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::ASYNC
            | __c::Procedure::READABLE | __c::Procedure::SPELT | __c::Procedure::TEXTUAL,
        code: "{ text . chars () . count () } ; result <= text . len ()",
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
                                    run.input::<__c::String>(0usize)
                                }) else { return };
                                let text: &str = &drawn_0;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                {
                                    let __c::Some(result) = (if __c::goes_by_name(&role) {
                                        __c::hand_over(role);
                                        __c::Some(
                                            ::contract_runtime::__private::block_on(letters(text)),
                                        )
                                    } else {
                                        ::contract_runtime::__private::block_on(
                                            __contract_judge_letters(role, text),
                                        )
                                    }) else { return };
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
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_letters() {
    ::contract_runtime::__private::implements(
        &__contract_of_letters,
        "contract_letters",
        "",
    );
}
