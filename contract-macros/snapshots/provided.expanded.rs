#[allow(dead_code)]
pub fn discount(price: u8) -> u8 {
    let role = ::contract_runtime::__private::enter(&__contract_of_discount);
    ::contract_runtime::__private::finish(__contract_judge_discount(role, price))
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
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_judge_discount(
    role: impl ::contract_runtime::__private::IntoRole,
    price: u8,
) -> ::core::option::Option<u8> {
    let mut role = role.into_role();
    use ::contract_runtime::__private as __c;
    let met: ::core::primitive::u32 = if role.begin(&__contract_of_discount) {
        1
    } else {
        0
    };
    __c::judge(
        role,
        met,
        &[&__c::see(&price).__value()],
        __c::Output::<u8>::NEW.__returns(),
        __c::None,
        false,
        &|role, ask| {
            match ask {
                __c::Ask::Call(slot) => {
                    *slot = __c::Some(
                        (match role
                            .linked::<
                                for<> fn(
                                    ::contract_runtime::__private::Role,
                                    u8,
                                ) -> ::core::option::Option<u8>,
                            >()
                        {
                            __c::Some(judge) => {
                                ('judged: {
                                    if let __c::Some(result) = judge(role.inner(), price) {
                                        break 'judged result;
                                    }
                                    return true;
                                })
                            }
                            __c::None => {
                                (if __c::goes_by_name(&role) {
                                    __c::hand_over_body(&__contract_of_discount);
                                    discount(price)
                                } else {
                                    __contract_body_discount(price)
                                })
                            }
                        }),
                    );
                }
                __c::Ask::Check(slot) => {
                    if let __c::Some(result) = slot.take() {
                        let holds = ({
                            role.at(0usize);
                            role.allows(
                                &|| -> ::core::primitive::bool {
                                    (match (&(result), &(price)) {
                                        (left, right) => {
                                            match (*left <= *right, role.gauges) {
                                                (true, false) => true,
                                                (holds, _) => {
                                                    role.saw(
                                                        holds,
                                                        "result <= price",
                                                        &__c::see(left).__shown(),
                                                        "<=",
                                                        &__c::see(right).__shown(),
                                                    )
                                                }
                                            }
                                        }
                                    })
                                },
                            )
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
pub static __contract_of_discount: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "discount",
        module: ::core::module_path!(),
        signature: __c::Clause {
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
                __c::Clause {
                    text: "result <= price",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::PROVIDED
            | __c::Procedure::READABLE | __c::Procedure::SPELT,
        code: "{ price / 2 } ; result <= price",
        instances: &[
            {
                __c::Instance {
                    label: "",
                    sealed: "",
                    named: false,
                    driver: &__c::Driver {
                        drive: {
                            fn __function<__Unused>(run: &mut __c::Run) {
                                let __c::Some(mut drawn_0) = ({ run.input::<u8>(0usize) })
                                else { return };
                                let price: u8 = drawn_0;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                let _ = __contract_judge_discount(role, price);
                            }
                            __function::<()>
                        },
                        sweep: __c::None,
                        prepare: __c::None,
                    },
                }
            },
        ],
        judge: __c::Some(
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
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_discount() {
    ::contract_runtime::__private::implements(
        &__contract_of_discount,
        "contract_discount",
        "",
    );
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
pub fn __contract_twin_discount(price: u8) -> u8 {
    let role = ::contract_runtime::__private::required(&__contract_of_discount);
    ::contract_runtime::__private::finish(__contract_judge_discount(role, price))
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
