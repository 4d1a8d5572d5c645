#[derive(Debug, Enumerate)]
#[cfg_attr(
    doc,
    doc = " ",
    doc = " # Contract",
    doc = " ",
    doc = " ",
    doc = " ",
    doc = " - **Invariant** `self.lo <= self.hi`"
)]
pub struct Span {
    lo: u8,
    #[enumerate(values = 0..= 9)]
    hi: u8,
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
impl ::contract_runtime::__private::Invariant for Span {
    #[inline]
    fn broken(
        &self,
    ) -> ::contract_runtime::__private::Option<
        &'static ::contract_runtime::__private::Clause,
    > {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        if !__c::evaluate(|| -> ::core::primitive::bool { self.lo <= self.hi }) {
            return __c::Some(
                &::contract_runtime::__private::Clause {
                    text: "self.lo <= self.hi",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            );
        }
        __c::None
    }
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
impl ::contract_runtime::__private::Inspect for Span {
    const ANY: ::core::primitive::bool = true;
    #[inline]
    fn inspect(
        &self,
    ) -> ::contract_runtime::__private::Option<
        &'static ::contract_runtime::__private::Clause,
    > {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        __c::Invariant::broken(self)
    }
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
impl ::contract_runtime::Enumerate for Span {
    const GAPS: ::contract_runtime::__private::Gaps = ::contract_runtime::__private::Gaps::NONE;
    #[cfg(test)]
    #[inline]
    fn enumerate(
        source: &mut ::contract_runtime::Source,
    ) -> ::core::option::Option<Self> {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        source
            .__group(|source| {
                let aims = source.__aims();
                let field_0: u8 = match {
                    <u8 as ::contract_runtime::Enumerate>::__field(source, &aims, "lo")
                } {
                    __c::Some(value) => value,
                    __c::None => return __c::None,
                };
                let field_1: u8 = match __c::narrowed(
                    {
                        use ::contract_runtime::__private::domains::{strings, vecs, *};
                        (&&&&&::contract_runtime::__private::Values::<u8, _>::new(0..=9))
                            .__domain()
                    },
                    source,
                ) {
                    __c::Some(value) => value,
                    __c::None => return __c::None,
                };
                __c::Some(Self { lo: field_0, hi: field_1 })
            })
    }
    #[cfg(test)]
    #[inline]
    fn ends_within(depth: ::core::primitive::u32) -> ::core::primitive::bool {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        depth > 0 && (false || (true))
    }
    #[cfg(test)]
    const HAS_PARTS: ::core::primitive::bool = true;
    #[cfg(not(test))]
    #[inline]
    fn enumerate(
        source: &mut ::contract_runtime::Source,
    ) -> ::core::option::Option<Self> {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        use __c::{AsUnavailable as _, Unavailable as _};
        source
            .__group(|source| {
                let field_0: u8 = match __c::Field::<u8>::__draw(source) {
                    __c::Some(value) => value,
                    __c::None => return __c::None,
                };
                let field_1: u8 = match __c::narrowed(
                    {
                        use ::contract_runtime::__private::domains::{strings, vecs, *};
                        (&&&&&::contract_runtime::__private::Values::<u8, _>::new(0..=9))
                            .__domain()
                    },
                    source,
                ) {
                    __c::Some(value) => value,
                    __c::None => return __c::None,
                };
                __c::Some(Self { lo: field_0, hi: field_1 })
            })
    }
    #[cfg(not(test))]
    #[inline]
    fn ends_within(depth: ::core::primitive::u32) -> ::core::primitive::bool {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        use __c::{AsUnavailable as _, Unavailable as _};
        depth > 0 && (false || (true))
    }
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
impl ::contract_runtime::__private::Inspect for Span {
    const ANY: ::core::primitive::bool = false;
    #[inline]
    fn inspect(
        &self,
    ) -> ::contract_runtime::__private::Option<
        &'static ::contract_runtime::__private::Clause,
    > {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        __c::None
    }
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
impl ::contract_runtime::__private::Structure for Span {
    #[inline]
    fn visit(
        &self,
        other: &Self,
        visitor: &mut ::contract_runtime::__private::Visitor,
    ) -> ::core::primitive::bool {
        let (variants, strict): (&[&::core::primitive::str], _) = (
            &[],
            !::contract_runtime::__private::Probe::<Self>::NEW.__has_equality(),
        );
        match (self, other, true) {
            (
                Self { lo: mine_0, hi: mine_1 },
                Self { lo: theirs_0, hi: theirs_1 },
                true,
            ) => {
                visitor.record(strict)
                    && ::contract_runtime::__private::field!(visitor, mine_0, theirs_0)
                    && ::contract_runtime::__private::field!(visitor, mine_1, theirs_1)
            }
            _ => false,
        }
    }
}
