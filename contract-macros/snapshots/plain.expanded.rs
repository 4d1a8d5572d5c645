#[allow(dead_code)]
pub fn middle(lo: u32, hi: u32) -> u32 {
    let role = ::contract_runtime::__private::enter(&__contract_of_middle);
    ::contract_runtime::__private::finish(__contract_judge_middle(role, lo, hi))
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
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_judge_middle(
    role: impl ::contract_runtime::__private::IntoRole,
    lo: u32,
    hi: u32,
) -> ::core::option::Option<u32> {
    let mut role = role.into_role();
    use ::contract_runtime::__private as __c;
    let met: ::core::primitive::u32 = if role.begin(&__contract_of_middle)
        && (role.known > 0u8
            || ({
                role.at(0usize);
                let holds: ::core::primitive::bool = (match (&(lo), &(hi)) {
                    (left, right) => {
                        match (*left <= *right, role.gauges) {
                            (true, false) => true,
                            (holds, _) => {
                                role.saw(
                                    holds,
                                    "lo <= hi",
                                    &__c::see(left).__shown(),
                                    "<=",
                                    &__c::see(right).__shown(),
                                )
                            }
                        }
                    }
                });
                holds
            }))
    {
        1
    } else {
        0
    };
    __c::judge(
        role,
        met,
        &[&__c::see(&lo).__value(), &__c::see(&hi).__value()],
        __c::Output::<u32>::NEW.__returns(),
        __c::None,
        false,
        &|role, ask| {
            match ask {
                __c::Ask::Call(slot) => {
                    *slot = __c::Some(
                        (if __c::goes_by_name(&role) {
                            __c::hand_over_body(&__contract_of_middle);
                            middle(lo, hi)
                        } else {
                            __contract_body_middle(lo, hi)
                        }),
                    );
                }
                __c::Ask::Check(slot) => {
                    if let __c::Some(result) = slot.take() {
                        let holds = ({
                            role.at(1usize);
                            let holds: ::core::primitive::bool = ((match (
                                &(lo),
                                &(result),
                            ) {
                                (left, right) => {
                                    match (*left <= *right, role.gauges) {
                                        (true, false) => true,
                                        (holds, _) => {
                                            role.saw(
                                                holds,
                                                "lo <= result",
                                                &__c::see(left).__shown(),
                                                "<=",
                                                &__c::see(right).__shown(),
                                            )
                                        }
                                    }
                                }
                            })
                                && (match (&(result), &(hi)) {
                                    (left, right) => {
                                        match (*left <= *right, role.gauges) {
                                            (true, false) => true,
                                            (holds, _) => {
                                                role.saw(
                                                    holds,
                                                    "result <= hi",
                                                    &__c::see(left).__shown(),
                                                    "<=",
                                                    &__c::see(right).__shown(),
                                                )
                                            }
                                        }
                                    }
                                }));
                            holds
                        });
                        *slot = __c::Some(result);
                        return holds;
                    }
                }
                _ => {}
            }
            true
        },
    )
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
pub static __contract_of_middle: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "middle",
        module: ::core::module_path!(),
        signature: __c::Clause {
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
                __c::Clause {
                    text: "lo <= hi",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "post",
                "",
                __c::Clause {
                    text: "lo <= result && result <= hi",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::READABLE
            | __c::Procedure::SPELT,
        code: "{ lo + (hi - lo) / 2 } ; lo <= hi ; lo <= result && result <= hi",
        instances: &[
            {
                __c::Instance {
                    label: "",
                    sealed: "",
                    named: false,
                    driver: &__c::Driver {
                        drive: {
                            fn __function<__Unused>(run: &mut __c::Run) {
                                let __c::Some(mut drawn_0) = ({ run.input::<u32>(0usize) })
                                else { return };
                                let lo: u32 = drawn_0;
                                let __c::Some(mut drawn_1) = ({
                                    run.narrow(
                                        __c::Probe::<u32>::NEW.__shape(),
                                        false,
                                        __c::Limit::<u32, _>::new(&(lo)).__plus(0i128),
                                        __c::None,
                                        true,
                                    );
                                    run.input::<u32>(1usize)
                                }) else { return };
                                let hi: u32 = drawn_1;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                let _ = __contract_judge_middle(role, lo, hi);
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
fn contract_middle() {
    ::contract_runtime::__private::implements(
        &__contract_of_middle,
        "contract_middle",
        "",
    );
}
