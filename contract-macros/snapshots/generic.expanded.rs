#[allow(dead_code)]
pub fn least<T: Ord>(a: T, b: T) -> T {
    let role = ::contract_runtime::__private::enter(&__contract_of_least);
    ::contract_runtime::__private::finish(__contract_judge_least::<T>(role, a, b))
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
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_judge_least<T: Ord>(
    role: impl ::contract_runtime::__private::IntoRole,
    a: T,
    b: T,
) -> ::core::option::Option<T> {
    let mut role = role.into_role();
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    role.begin(&__contract_of_least);
    let reach = role.reach();
    if role.is_given() {
        __c::consult(
            &mut role,
            &[
                &__c::see_within(&a, reach).__shown(),
                &__c::see_within(&b, reach).__shown(),
            ],
        );
    }
    let met: ::core::primitive::u32 = if !role.is_off() { 1 } else { 0 };
    if met == 0 {
        return if __c::passes_by(&mut role, &[]) {
            __c::Some(
                (if __c::goes_by_name(&role) {
                    __c::hand_over_body(&__contract_of_least);
                    least::<T>(a, b)
                } else {
                    __contract_body_least::<T>(a, b)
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
        let built = (false || __c::Probe::<T>::NEW.within(reach).__draw().is_some());
        if __c::can_stand_in(&mut role, built) {
            {
                let mut answer = __c::None;
                {
                    let answering = &mut __c::stand_in(&mut role, met, __c::None);
                    loop {
                        if answering.wants_arguments() {
                            answering
                                .describe(
                                    &[
                                        &__c::see_within(&a, reach).__value(),
                                        &__c::see_within(&b, reach).__value(),
                                    ],
                                );
                        }
                        if answering
                            .answer(
                                &mut |attempt| {
                                    role.attempts(attempt);
                                    let mut result: T = if attempt.is_real() {
                                        let (__c::Some(mut again_0), __c::Some(mut again_1)) = (
                                            __c::Probe::of(&a).within(reach).__copy(&a, &role, 0usize),
                                            __c::Probe::of(&b).within(reach).__copy(&b, &role, 1usize),
                                        ) else { return __c::None };
                                        let real = (if __c::goes_by_name(&role) {
                                            __c::hand_over_body(&__contract_of_least);
                                            least::<T>(again_0, again_1)
                                        } else {
                                            __contract_body_least::<T>(again_0, again_1)
                                        });
                                        real
                                    } else {
                                        match __c::None {
                                            __c::Some(known) => known,
                                            __c::None => {
                                                attempt.draw(__c::Probe::<T>::NEW.within(reach).__draw())?
                                            }
                                        }
                                    };
                                    if !attempt.built() {
                                        return __c::None;
                                    }
                                    let lawful = attempt.is_proven()
                                        || ::core::matches!(
                                            __c::guard(|| __c::Some((__c::broken(& result,
                                            __c::Probe::of(& result).within(reach).__search(),
                                            __c::Beside::of(& result).__search()).is_none()) && (({ role
                                            .at(1usize); __c::evaluate(|| -> ::core::primitive::bool {
                                            ((match (& (result), & (a)) { (left, right) => match (* left
                                            <= * right, role.gauges) { (true, false) => true, (holds, _)
                                            => role.saw(holds, "result <= a", & __c::see(left)
                                            .__shown(), "<=", & __c::see(right).__shown()), }, }) &&
                                            (match (& (result), & (b)) { (left, right) => match (* left
                                            <= * right, role.gauges) { (true, false) => true, (holds, _)
                                            => role.saw(holds, "result <= b", & __c::see(left)
                                            .__shown(), "<=", & __c::see(right).__shown()), }, })) })
                                            })))), __c::Some(true)
                                        );
                                    if lawful {
                                        attempt
                                            .report(
                                                &[("", &__c::see_within(&result, reach).__value())],
                                            );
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
    role.aside();
    let mut copy_0 = __c::Probe::of(&a).within(reach).__copy(&a, &role, 0usize);
    let mut copy_1 = __c::Probe::of(&b).within(reach).__copy(&b, &role, 1usize);
    role.call();
    let result = (if __c::goes_by_name(&role) {
        __c::hand_over_body(&__contract_of_least);
        least::<T>(a, b)
    } else {
        __contract_body_least::<T>(a, b)
    });
    role.aside();
    if (role
        .keeps(
            __c::broken(
                &result,
                __c::Probe::of(&result).within(reach).__search(),
                __c::Beside::of(&result).__search(),
            ),
            "the result",
        ))
        && ((match copy_1.take() {
            __c::Some(b) => {
                let holds = (match copy_0.take() {
                    __c::Some(a) => {
                        let holds = ({
                            role.at(1usize);
                            __c::evaluate(|| -> ::core::primitive::bool {
                                ((match (&(result), &(a)) {
                                    (left, right) => {
                                        match (*left <= *right, role.gauges) {
                                            (true, false) => true,
                                            (holds, _) => {
                                                role.saw(
                                                    holds,
                                                    "result <= a",
                                                    &__c::see(left).__shown(),
                                                    "<=",
                                                    &__c::see(right).__shown(),
                                                )
                                            }
                                        }
                                    }
                                })
                                    && (match (&(result), &(b)) {
                                        (left, right) => {
                                            match (*left <= *right, role.gauges) {
                                                (true, false) => true,
                                                (holds, _) => {
                                                    role.saw(
                                                        holds,
                                                        "result <= b",
                                                        &__c::see(left).__shown(),
                                                        "<=",
                                                        &__c::see(right).__shown(),
                                                    )
                                                }
                                            }
                                        }
                                    }))
                            })
                        });
                        copy_0 = __c::Some(a);
                        holds
                    }
                    __c::None => __c::skip(&role, "a", "`Clone`"),
                });
                copy_1 = __c::Some(b);
                holds
            }
            __c::None => __c::skip(&role, "b", "`Clone`"),
        }))
    {
        role.accept();
    } else if __c::breach(
        &mut role,
        &[&__c::Unknown, &__c::Unknown],
        &__c::see_within(&result, reach).__shown(),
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
pub static __contract_of_least: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "least",
        module: ::core::module_path!(),
        signature: __c::Clause {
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
                __c::Clause {
                    text: "T = i16",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "post",
                "",
                __c::Clause {
                    text: "result <= a && result <= b",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::INTRICATE,
        code: "{ a . min (b) } ; result <= a && result <= b",
        instances: &[
            {
                type T = i16;
                __c::Instance {
                    label: "T = i16",
                    sealed: "",
                    named: false,
                    driver: &__c::Driver {
                        drive: {
                            fn __function<__Unused>(run: &mut __c::Run) {
                                let reach = __c::Reach::Declared;
                                let __c::Some(mut drawn_0) = ({
                                    run.any_input::<
                                            i16,
                                        >(0usize, || __c::Probe::<i16>::NEW.__format())
                                }) else { return };
                                let a: T = drawn_0;
                                let __c::Some(mut drawn_1) = ({
                                    run.any_input::<
                                            i16,
                                        >(1usize, || __c::Probe::<i16>::NEW.__format())
                                }) else { return };
                                let b: T = drawn_1;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                {
                                    let __c::Some(result) = __contract_judge_least::<
                                        T,
                                    >(role, a, b) else { return };
                                    run.returned(
                                        &__c::see_within(&result, reach).__shown(),
                                        __c::gave(
                                            &result,
                                            __c::Probe::of(&result).within(reach).__classify(),
                                        ),
                                    );
                                }
                            }
                            __function::<()>
                        },
                        sweep: __c::None,
                        prepare: __c::Some({
                            fn __function<__Unused>(setup: &mut __c::Setup) {
                                __c::register!(setup, T);
                                __c::register!(setup, __c::Vec < T >);
                                __c::register!(setup, [T]);
                                __c::register!(setup, __c::Option < T >);
                                __c::register!(setup, i16);
                            }
                            __function::<()>
                        }),
                    },
                }
            },
        ],
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_least() {
    ::contract_runtime::__private::implements(
        &__contract_of_least,
        "contract_least",
        "",
    );
}
