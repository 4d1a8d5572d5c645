//! A place, and the probes of its type.

use proc_macro2::TokenStream;
use quote::ToTokens;

/// A place, as a probe sees it.
#[derive(Clone)]
pub struct Probed {
    pub place: TokenStream,
    /// The driver has announced its type.
    declared: bool,
}

impl Probed {
    /// A place of a type that the signature does not show.
    pub fn new(place: &dyn ToTokens) -> Self {
        Self { place: place.to_token_stream(), declared: false }
    }

    pub fn declared(place: &dyn ToTokens, declared: bool) -> Self {
        Self { place: place.to_token_stream(), declared }
    }

    /// Another place of the same type.
    pub fn like(&self, place: &dyn ToTokens) -> Self {
        Self { place: place.to_token_stream(), ..*self }
    }

    pub fn probe(&self) -> TokenStream {
        let place = &self.place;
        reaching(code!(__c::Probe::of(&#place)), self.declared)
    }

    /// A `&dyn Value` that can only be printed.
    pub fn shown(&self) -> TokenStream {
        let seen = self.seen();
        code!(&#seen.__shown())
    }

    /// A `&dyn Value` that can be told from others too.
    pub fn value(&self) -> TokenStream {
        let seen = self.seen();
        code!(&#seen.__value())
    }

    fn seen(&self) -> TokenStream {
        let place = &self.place;
        if self.declared { code!(__c::see_within(&#place, reach)) } else { code!(__c::see(&#place)) }
    }

    /// Exchanges the place's value with the one in `other`, an `Option` of a box.
    pub fn exchange(&self, other: &dyn ToTokens) -> TokenStream {
        let (probe, place) = (self.probe(), &self.place);
        code!(__c::exchange(#probe.__exchange(), &mut #place, &mut #other);)
    }
}

pub fn reaching(probe: TokenStream, declared: bool) -> TokenStream {
    if declared { code!(#probe.within(reach)) } else { probe }
}
