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
use self::__nothing_provides_discount::__compose_is_missing as __contract_siblings_requires_discount;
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
fn discount(argument_0: u8) -> u8 {
    let call = ::contract_runtime::__private::Call::enter(
        &__contract_of_requires_discount,
    );
    let result = __contract_judge_requires_discount(call.role, argument_0);
    call.finish(result)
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
fn __contract_judge_requires_discount(
    mut role: ::contract_runtime::__private::Role,
    price: u8,
) -> ::core::option::Option<u8> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    if role.is_dictated() {
        role.consult(
            &__contract_of_requires_discount,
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
                        __contract_dictated_requires_discount(role, price)
                    } else {
                        (if role.goes_to_twin() {
                            __contract_twin_requires_discount(price)
                        } else {
                            __contract_body_requires_discount(price)
                        })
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
        role.aside(&__contract_of_requires_discount);
        let built = (false || __c::Probe::<u8>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role
            .stand_in(&__contract_of_requires_discount, met, built)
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
                            role.aside(&__contract_of_requires_discount);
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
                                            __contract_dictated_requires_discount(role, price)
                                        } else {
                                            (if role.goes_to_twin() {
                                                __contract_twin_requires_discount(price)
                                            } else {
                                                __contract_body_requires_discount(price)
                                            })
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
                                            &__contract_of_requires_discount,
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
    role.aside(&__contract_of_requires_discount);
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
                __contract_dictated_requires_discount(role, price)
            } else {
                (if role.goes_to_twin() {
                    __contract_twin_requires_discount(price)
                } else {
                    __contract_body_requires_discount(price)
                })
            })
        }
    });
    role.aside(&__contract_of_requires_discount);
    if (role
        .holds(
            &__contract_of_requires_discount,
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
            &__contract_of_requires_discount,
            &[__c::Shown::new(&price, __c::Probe::of(&price).__format())],
            __c::Shown::new(&result, __c::Probe::of(&result).__format()),
        )
    {
        return __c::None;
    }
    __c::Some(result)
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
fn __contract_dictated_requires_discount(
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
static __contract_of_requires_discount: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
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
        | ::contract_runtime::__private::Procedure::REQUIRED,
    code: "{ fn absent (_ : u8) -> u8 { :: core :: unreachable ! () } # [doc (hidden)] # [diagnostic :: on_unimplemented (message = \"interface mismatch: `discount` is required as `fn(u8) -> u8`, but its provider is `{Self}`\" , label = \"the signatures differ\" , note = \"give both the same parameter and result types\" ,)] trait __Conforms < __Way > : :: core :: ops :: Fn (u8) -> u8 { } # [diagnostic :: do_not_recommend] impl < __F : :: core :: ops :: Fn (u8) -> u8 > __Conforms < () > for __F { } # [diagnostic :: do_not_recommend] impl < __F : :: core :: iter :: Iterator + :: core :: ops :: Fn (u8) -> u8 > __Conforms < (() ,) > for __F { } # [inline (always)] fn through < __Way , __F : __Conforms < __Way >> (provider : __F , price : u8) -> u8 { provider (price) } let provider = :: contract_runtime :: __private :: Pick :: < __contract_provider_requires_discount > :: of ((absent , self :: __contract_siblings_requires_discount :: search ! (pick __contract_siblings_requires_discount __provider_of_discount call __contract_offers_requires_discount . 0) , { use :: contract_runtime :: __private :: missing as __provider_of_discount ; { use super :: * ; __provider_of_discount :: call } } , { use :: contract_runtime :: __private :: missing as __requirement_of_discount ; { use super :: * ; __requirement_of_discount :: call } })) ; through (provider , price) } ; result <= price",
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
                        let __c::Some(result) = __contract_judge_requires_discount(
                            role,
                            price,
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
                    setup.register(__c::abilities!(u8));
                },
            }
        },
    ],
    judge: ::contract_runtime::__private::Some(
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
            pick __contract_siblings_requires_discount __provider_of_discount procedure
            __contract_offers_requires_discount.0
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
    ..::contract_runtime::__private::Procedure::BLANK
};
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
fn contract_requires_discount() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_requires_discount",
        false,
        |plan| {
            plan.composable(&__contract_of_requires_discount);
        },
    );
}
