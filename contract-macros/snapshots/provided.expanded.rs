#[allow(dead_code)]
pub fn discount(argument_0: u8) -> u8 {
    let call = ::contract_runtime::__private::Call::enter(&__contract_of_discount);
    let result = __contract_judge_discount(call.role, argument_0);
    call.finish(result)
}
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn __contract_body_discount(price: u8) -> u8 {
    price / 2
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
fn __contract_judge_discount(
    mut role: ::contract_runtime::__private::Role,
    price: u8,
) -> ::core::option::Option<u8> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    if role.is_dictated() {
        role.consult(
            &__contract_of_discount,
            &[__c::Shown::new(&price, __c::Probe::of(&price).__format())],
            true,
        );
    }
    if role.is_off() {
        return __c::Some(
            (match if role.is_routed() {
                role.linked::<
                        for<> fn(
                            ::contract_runtime::__private::Role,
                            u8,
                        ) -> ::core::option::Option<u8>,
                    >()
            } else {
                __c::None
            } {
                __c::Some(judge) => {
                    (match judge(role.inner(), price) {
                        __c::Some(result) => result,
                        __c::None => return __c::None,
                    })
                }
                __c::None => {
                    (if role.is_dictated() {
                        __contract_dictated_discount(role, price)
                    } else {
                        __contract_body_discount(price)
                    })
                }
            }),
        );
    }
    let met: ::core::primitive::u32 = if true { 1 } else { 0 };
    if !role.admit(met) {
        return __c::None;
    }
    role.expect_return();
    if role.stands_in() {
        role.aside(&__contract_of_discount);
        let built = (false || __c::Probe::<u8>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role
            .stand_in(&__contract_of_discount, met, built)
        {
            let mut answer = __c::None;
            loop {
                if answering.wants_arguments() {
                    answering
                        .describe(
                            &[
                                __c::Argument {
                                    shown: __c::Shown::new(
                                        &price,
                                        __c::Probe::of(&price).__format(),
                                    ),
                                    digest: __c::Digest::of(
                                        &price,
                                        __c::Probe::of(&price).__feed(),
                                        __c::Probe::of(&price).__format(),
                                    ),
                                    matters: true,
                                },
                            ],
                        );
                }
                if answering
                    .answer(
                        &mut |attempt| {
                            role.aside(&__contract_of_discount);
                            let mut result: u8 = if attempt.is_real() {
                                let () = () else { return __c::None };
                                let real = (match if role.is_routed() {
                                    role.linked::<
                                            for<> fn(
                                                ::contract_runtime::__private::Role,
                                                u8,
                                            ) -> ::core::option::Option<u8>,
                                        >()
                                } else {
                                    __c::None
                                } {
                                    __c::Some(judge) => {
                                        (match judge(role.inner(), price) {
                                            __c::Some(result) => result,
                                            __c::None => return __c::None,
                                        })
                                    }
                                    __c::None => {
                                        (if role.is_dictated() {
                                            __contract_dictated_discount(role, price)
                                        } else {
                                            __contract_body_discount(price)
                                        })
                                    }
                                });
                                real
                            } else {
                                match __c::None {
                                    __c::Some(known) => known,
                                    __c::None => attempt.draw(__c::Probe::<u8>::NEW.__draw())?,
                                }
                            };
                            if !attempt.built() {
                                return __c::None;
                            }
                            let lawful = attempt.is_proven()
                                || __c::Attempt::guard(|| __c::Some(
                                    (role
                                        .holds(
                                            &__contract_of_discount,
                                            0usize,
                                            || -> ::core::primitive::bool {
                                                (match (&(result), &(price)) {
                                                    (left, right) => {
                                                        *left <= *right
                                                            || role.is_listening()
                                                                && role
                                                                    .saw(
                                                                        "result <= price",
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
    role.aside(&__contract_of_discount);
    role.done();
    let result = (match if role.is_routed() {
        role.linked::<
                for<> fn(
                    ::contract_runtime::__private::Role,
                    u8,
                ) -> ::core::option::Option<u8>,
            >()
    } else {
        __c::None
    } {
        __c::Some(judge) => {
            (match judge(role.inner(), price) {
                __c::Some(result) => result,
                __c::None => return __c::None,
            })
        }
        __c::None => {
            (if role.is_dictated() {
                __contract_dictated_discount(role, price)
            } else {
                __contract_body_discount(price)
            })
        }
    });
    role.aside(&__contract_of_discount);
    if (role
        .holds(
            &__contract_of_discount,
            0usize,
            || -> ::core::primitive::bool {
                (match (&(result), &(price)) {
                    (left, right) => {
                        *left <= *right
                            || role.is_listening()
                                && role
                                    .saw(
                                        "result <= price",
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
            &__contract_of_discount,
            &[__c::Shown::new(&price, __c::Probe::of(&price).__format())],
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
fn __contract_dictated_discount(
    role: ::contract_runtime::__private::Role,
    price: u8,
) -> u8 {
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
pub static __contract_of_discount: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "discount",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
        text: "fn discount (price: u8) -> u8",
        file: "",
        line: 0u32,
        column: 0u32,
    },
    parameters: &["price"],
    clauses: &[
        (
            "post",
            "",
            ::contract_runtime::__private::Clause {
                text: "result <= price",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED
        | ::contract_runtime::__private::Procedure::PROVIDED,
    code: "{ price / 2 } ; result <= price",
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
                            <u8 as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<u8>::NEW.__format(),
                        )
                    }) else { return };
                    let price: u8 = drawn_0;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = __contract_judge_discount(role, price)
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
    judge: ::contract_runtime::__private::Some(
        &{
            const JUDGE: for<> fn(
                ::contract_runtime::__private::Role,
                u8,
            ) -> ::core::option::Option<u8> = |role, price| __contract_judge_discount(
                role,
                price,
            );
            JUDGE
        },
    ),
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
fn contract_discount() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_discount",
        false,
        |plan| {
            plan.implements(&__contract_of_discount);
        },
    );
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
pub fn __contract_twin_discount(argument_0: u8) -> u8 {
    let call = ::contract_runtime::__private::Call::required(&__contract_of_discount);
    let result = __contract_judge_discount(call.role, argument_0);
    call.finish(result)
}
#[doc(hidden)]
#[allow(
    dead_code,
    unused_imports,
    deprecated,
    unreachable_pub,
    clippy::all,
    clippy::pedantic
)]
pub mod __provider_of_discount {
    pub const MARKER: &::core::primitive::str = ::core::module_path!();
    pub use super::{discount as call, __contract_twin_discount as twin};
    #[inline]
    pub fn procedure() -> ::contract_runtime::__private::Option<
        &'static ::contract_runtime::__private::Procedure,
    > {
        ::contract_runtime::__private::Some(&super::__contract_of_discount)
    }
    pub const REEXPORTED: ::core::primitive::bool = false;
}
#[allow(unused_imports, clippy::wildcard_imports)]
use ::contract_runtime::__private::uncomposed::*;
::contract_runtime::__private::submit! {
    ::contract_runtime::__private::Entry { module : ::core::module_path!(), name :
    "discount", side : ::contract_runtime::__private::Offer::Provides, procedure : ||
    ::contract_runtime::__private::Some(& __contract_of_discount) }
}
