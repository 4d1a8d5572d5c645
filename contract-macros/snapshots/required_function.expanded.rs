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
mod __nothing_provides_discount {
    pub(super) use super::super::*;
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
use self::__nothing_provides_discount::__compose_is_missing as __contract_siblings_requires_discount;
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
const __contract_offers_requires_discount: (
    ::core::primitive::usize,
    ::core::primitive::usize,
) = ::contract_runtime::__private::offering(
    self::__contract_siblings_requires_discount::search!(
        offers __contract_siblings_requires_discount __provider_of_discount
    ),
);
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
const __contract_provider_requires_discount: ::core::primitive::usize = {
    let here = ::core::module_path!();
    let is_parents = ::contract_runtime::__private::same_parent(
        {
            use ::contract_runtime::__private::missing as __provider_of_discount;
            {
                use super::*;
                __provider_of_discount::MARKER
            }
        },
        here,
    );
    match if ::contract_runtime::__private::same_parent(
        self::__contract_siblings_requires_discount::MARKER,
        here,
    ) {
        __contract_offers_requires_discount.1
    } else {
        0
    } {
        2.. => {
            ::core::panic!(
                "two composed modules provide `discount`; keep one, or choose with `#[requires(from = path)]`"
            )
        }
        1 if is_parents
            && !{
                use ::contract_runtime::__private::missing as __provider_of_discount;
                {
                    use super::*;
                    __provider_of_discount::REEXPORTED
                }
            } => {
            ::core::panic!(
                "`discount` is provided twice, by the parent module and by one that it composes; keep one, or choose with `#[requires(from = path)]`"
            )
        }
        1 => 1,
        0 if is_parents => 2,
        0 if ::contract_runtime::__private::same_parent(
            {
                use ::contract_runtime::__private::missing as __requirement_of_discount;
                {
                    use super::*;
                    __requirement_of_discount::MARKER
                }
            },
            here,
        ) => 3,
        0 => {
            ::core::panic!(
                "nothing provides `discount`: put `#[provides]` on a `pub fn discount` in a module that the parent's `compose!` lists, or name the provider with `#[requires(from = path)]`, or write `#[requires(open)]`"
            )
        }
    }
};
#[allow(unused_variables)]
#[allow(unused_imports, deprecated, clippy::all, clippy::pedantic)]
#[allow(dead_code)]
fn discount(price: u8) -> u8 {
    let role = ::contract_runtime::__private::enter(&__contract_of_requires_discount);
    ::contract_runtime::__private::finish(
        __contract_judge_requires_discount(role, price),
    )
}
#[allow(unused_variables)]
#[allow(unused_imports, deprecated, clippy::all, clippy::pedantic)]
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn __contract_body_requires_discount(price: u8) -> u8 {
    fn absent(_: u8) -> u8 {
        ::core::unreachable!()
    }
    #[doc(hidden)]
    #[diagnostic::on_unimplemented(
        message = "interface mismatch: `discount` is required as `fn(u8) -> u8`, but its provider is `{Self}`",
        label = "the signatures differ",
        note = "give both the same parameter and result types",
    )]
    trait __Conforms<__Way>: ::core::ops::Fn(u8) -> u8 {}
    #[diagnostic::do_not_recommend]
    impl<__F: ::core::ops::Fn(u8) -> u8> __Conforms<()> for __F {}
    #[diagnostic::do_not_recommend]
    impl<__F: ::core::iter::Iterator + ::core::ops::Fn(u8) -> u8> __Conforms<((),)>
    for __F {}
    #[inline(always)]
    fn through<__Way, __F: __Conforms<__Way>>(provider: __F, price: u8) -> u8 {
        provider(price)
    }
    let provider = ::contract_runtime::__private::Pick::<
        __contract_provider_requires_discount,
    >::of((
        absent,
        self::__contract_siblings_requires_discount::search!(
            pick __contract_siblings_requires_discount __provider_of_discount call
            __contract_offers_requires_discount.0
        ),
        {
            use ::contract_runtime::__private::missing as __provider_of_discount;
            {
                use super::*;
                __provider_of_discount::call
            }
        },
        {
            use ::contract_runtime::__private::missing as __requirement_of_discount;
            {
                use super::*;
                __requirement_of_discount::call
            }
        },
    ));
    through(provider, price)
}
#[allow(unused_variables)]
#[allow(unused_imports, deprecated, clippy::all, clippy::pedantic)]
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
fn __contract_judge_requires_discount(
    role: impl ::contract_runtime::__private::IntoRole,
    price: u8,
) -> ::core::option::Option<u8> {
    let mut role = role.into_role();
    use ::contract_runtime::__private as __c;
    let met: ::core::primitive::u32 = if role.begin(&__contract_of_requires_discount) {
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
                                (if role.goes_to_twin() {
                                    __contract_twin_requires_discount(price)
                                } else {
                                    __contract_body_requires_discount(price)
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
#[allow(unused_variables)]
#[allow(unused_imports, deprecated, clippy::all, clippy::pedantic)]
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
static __contract_of_requires_discount: ::contract_runtime::__private::Procedure = {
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
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::REQUIRED
            | __c::Procedure::READABLE | __c::Procedure::SPELT,
        code: "{ fn absent (_ : u8) -> u8 { :: core :: unreachable ! () } # [doc (hidden)] # [diagnostic :: on_unimplemented (message = \"interface mismatch: `discount` is required as `fn(u8) -> u8`, but its provider is `{Self}`\" , label = \"the signatures differ\" , note = \"give both the same parameter and result types\" ,)] trait __Conforms < __Way > : :: core :: ops :: Fn (u8) -> u8 { } # [diagnostic :: do_not_recommend] impl < __F : :: core :: ops :: Fn (u8) -> u8 > __Conforms < () > for __F { } # [diagnostic :: do_not_recommend] impl < __F : :: core :: iter :: Iterator + :: core :: ops :: Fn (u8) -> u8 > __Conforms < (() ,) > for __F { } # [inline (always)] fn through < __Way , __F : __Conforms < __Way >> (provider : __F , price : u8) -> u8 { provider (price) } let provider = :: contract_runtime :: __private :: Pick :: < __contract_provider_requires_discount > :: of ((absent , self :: __contract_siblings_requires_discount :: search ! (pick __contract_siblings_requires_discount __provider_of_discount call __contract_offers_requires_discount . 0) , { use :: contract_runtime :: __private :: missing as __provider_of_discount ; { use super :: * ; __provider_of_discount :: call } } , { use :: contract_runtime :: __private :: missing as __requirement_of_discount ; { use super :: * ; __requirement_of_discount :: call } })) ; through (provider , price) } ; result <= price",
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
                                let _ = __contract_judge_requires_discount(role, price);
                            }
                            __function::<()>
                        },
                        sweep: __c::None,
                        prepare: __c::Some({
                            fn __function<__Unused>(setup: &mut __c::Setup) {
                                __c::register!(setup, u8);
                            }
                            __function::<()>
                        }),
                    },
                }
            },
        ],
        judge: __c::Some(
            &{
                const JUDGE: for<> fn(
                    ::contract_runtime::__private::Role,
                    u8,
                ) -> ::core::option::Option<u8> = |role, price| __contract_judge_requires_discount(
                    role,
                    price,
                );
                JUDGE
            },
        ),
        provider: || (::contract_runtime::__private::Pick::<
            __contract_provider_requires_discount,
        >::of((
            ::contract_runtime::__private::missing::procedure,
            self::__contract_siblings_requires_discount::search!(
                pick __contract_siblings_requires_discount __provider_of_discount
                procedure __contract_offers_requires_discount.0
            ),
            {
                use ::contract_runtime::__private::missing as __provider_of_discount;
                {
                    use super::*;
                    __provider_of_discount::procedure
                }
            },
            {
                use ::contract_runtime::__private::missing as __requirement_of_discount;
                {
                    use super::*;
                    __requirement_of_discount::procedure
                }
            },
        )))(),
        ..__c::Procedure::BLANK
    }
};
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
#[allow(unused_variables)]
fn __contract_twin_requires_discount(price: u8) -> u8 {
    use ::contract_runtime::__private::Otherwise as _;
    fn absent(_: u8) -> u8 {
        ::core::unreachable!()
    }
    struct __Twin<__F>(__F);
    impl<__F: ::core::ops::Fn(u8) -> u8> __Twin<__F> {
        fn __or<__S>(self, _: __S) -> __F {
            self.0
        }
    }
    let provider = __Twin(
            ::contract_runtime::__private::Pick::<
                __contract_provider_requires_discount,
            >::of((
                absent,
                self::__contract_siblings_requires_discount::search!(
                    pick __contract_siblings_requires_discount __provider_of_discount
                    twin __contract_offers_requires_discount.0
                ),
                {
                    use ::contract_runtime::__private::missing as __provider_of_discount;
                    {
                        use super::*;
                        __provider_of_discount::twin
                    }
                },
                {
                    use ::contract_runtime::__private::missing as __requirement_of_discount;
                    {
                        use super::*;
                        __requirement_of_discount::twin
                    }
                },
            )),
        )
        .__or(absent);
    provider(price)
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
mod __requirement_of_discount {
    pub const MARKER: &::core::primitive::str = ::core::module_path!();
    pub(super) use super::{discount as call, discount as twin};
    #[inline]
    pub fn procedure() -> ::contract_runtime::__private::Option<
        &'static ::contract_runtime::__private::Procedure,
    > {
        ::contract_runtime::__private::Some(&super::__contract_of_requires_discount)
    }
    pub const REEXPORTED: ::core::primitive::bool = false;
}
#[allow(unused_imports, clippy::wildcard_imports)]
use ::contract_runtime::__private::uncomposed::*;
::contract_runtime::__private::submit! {
    ::contract_runtime::__private::Entry { module : ::core::module_path!(), name :
    "discount", side : ::contract_runtime::__private::Offer::Requires, procedure : ||
    ::contract_runtime::__private::Some(& __contract_of_requires_discount) }
}
#[allow(unused_variables)]
#[allow(unused_imports, deprecated, clippy::all, clippy::pedantic)]
#[::core::prelude::v1::test]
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
fn contract_requires_discount() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_requires_discount",
        false,
        "",
        |plan| {
            plan.composable(&__contract_of_requires_discount);
        },
    );
}
