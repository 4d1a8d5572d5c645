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
mod __compose_is_missing {
    pub(super) use super::cart::{self as module_0};
    pub(super) use super::promo::{self as module_1};
    pub(super) const MARKER: &::core::primitive::str = ::core::module_path!();
    macro_rules! __search {
        (offers $composed:ident $marker:ident) => {
            & [::contract_runtime::__private::declared_in({ use
            ::contract_runtime::__private::missing as $marker; { use self:: $composed
            ::module_0:: *; $marker ::MARKER } }, "cart"),
            ::contract_runtime::__private::declared_in({ use
            ::contract_runtime::__private::missing as $marker; { use self:: $composed
            ::module_1:: *; $marker ::MARKER } }, "promo")]
        };
        (pick $composed:ident $marker:ident $member:ident $index:expr) => {
            ::contract_runtime::__private::Pick:: < { ($index == 1usize) as
            ::core::primitive::usize } > ::of((::contract_runtime::__private::Pick:: < {
            ($index == 0usize) as ::core::primitive::usize } > ::of(((), { use
            ::contract_runtime::__private::missing as $marker; { use self:: $composed
            ::module_0:: *; $marker :: $member } }, (), ())), { use
            ::contract_runtime::__private::missing as $marker; { use self:: $composed
            ::module_1:: *; $marker :: $member } }, (), ()))
        };
    }
    pub(super) use __search as search;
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
const _: () = {
    use cart::{self as _};
    use promo::{self as _};
    use shop::{self as _};
};
shop::__the_right_side_must_be_a_contract_mod! {
    [] [shop] (cart * promo)
}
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
fn contract_fair() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_fair",
        false,
        "",
        |plan| {
            plan.statement(
                ::core::module_path!(),
                ":0:0",
                &::contract_runtime::__private::Operand::Composition(
                    &::contract_runtime::__private::Operand::Module("cart"),
                    &::contract_runtime::__private::Operand::Module("promo"),
                ),
                ::contract_runtime::__private::Verb::Refines,
                &::contract_runtime::__private::Operand::Module("shop"),
            );
        },
    );
}
