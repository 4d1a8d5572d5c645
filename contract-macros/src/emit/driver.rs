//! The driver, which builds one run's arguments and calls a judge.

use super::instance::Instance;
use super::{broken, imports, shown};
use crate::model::Procedure;
use crate::model::contract::Instance as Given;
use crate::model::home::without_arguments;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// The most loops in a sweep, as the engine has it.
const LEVELS: usize = 16;

/// The bodies of the functions that make up an `Instance`.
pub struct Driver {
    pub aliases: TokenStream,
    pub label: String,
    pub drive: TokenStream,
    pub sweep: Option<TokenStream>,
    pub prepare: TokenStream,
}

impl Procedure<'_> {
    pub fn instance(&self, given: Given, in_block: bool) -> Instance<'_> {
        let generics =
            (!in_block).then_some(&self.home.generics).into_iter().chain([&self.function.sig.generics]).collect();
        let types: Vec<_> =
            self.parameters.iter().map(|parameter| (&parameter.ty, self.domain_of(parameter).is_some())).collect();
        Instance::new(self.home, generics, given, &types)
    }

    /// Drives the judge at `path`.
    pub fn driver(&self, given: Given, soft: bool, path: &TokenStream) -> Driver {
        let mut instance = self.instance(given, self.home.is_trait());
        let (draws, known) = self.draws(&mut instance, soft, None);
        let arguments = self.arguments();
        let call = self.polled(self.call(&instance.concrete(path), Some(code!(role)), arguments));
        let (imports, in_scope) = (imports(), self.home.implemented().map(without_arguments).into_iter());
        let imports = code!(#imports #(use #in_scope as _;)*);
        let drawing = draws.iter().map(|drawn| drawn.draw(self, soft, &quote!(return)));
        let mutable = draws.iter().filter(|drawn| drawn.parameter.is_changeable());
        let mutable = mutable.filter(|drawn| {
            !crate::syntax::tokens::has_word(&drawn.parameter.ty, "static")
                && drawn.parameter.reference().is_some_and(|reference| {
                    !drawn.parameter.lent || self.again().is_some() || reference.lifetime.is_none()
                })
        });
        let after = mutable.map(|drawn| {
            let (parameter, value) = (drawn.parameter, drawn.parameter.local("drawn"));
            let (index, shown, holder) = (parameter.index, shown(&value), format!("`{}`", parameter.label));
            // The judge could not look while the result borrowed it.
            let invariant = broken(&value, parameter.referent())
                .filter(|_| parameter.lent)
                .map(|broken| code!(run.keeps(#broken, #holder);));
            code!(#invariant if run.is_telling() { run.tell(__c::Some(#index), #shown); })
        });
        let result_shown = shown(&code!(result));
        let drive = code!({
            #imports #(#drawing)*
            let __c::Some(role) = run.ready(#known) else { return };
            {
                let __c::Some(result) = #call else { return };
                run.aside();
                run.classify(__c::Probe::of(&result).__succeeded(&result));
                if run.is_telling() {
                    run.tell(__c::None, #result_shown);
                }
            }
            #(#after)*
        });
        let lent_invariants =
            self.parameters.iter().any(|parameter| parameter.lent && !types::is_standard(&parameter.ty));
        let swept = self.is_named() && !self.has_panics() && !lent_invariants && draws.len() <= LEVELS;
        let sweep = swept.then(|| self.sweep(&draws, known, &call)).map(|loops| code!({ #imports #loops }));
        let types = draws
            .iter()
            .flat_map(|drawn| [drawn.parameter.referent().to_token_stream(), drawn.owned.clone()])
            .chain([self.result_type().into_token_stream()]);
        let logical = self.contract.parts().flat_map(|(_, case)| &case.variables).map(|(_, ty)| ty.to_token_stream());
        let registrations = (self.is_generic() || self.home.implemented().is_some() || self.has_twin_route())
            .then(|| instance.registrations(types.chain(logical)));
        let constants = self.constants(&instance);
        let prepare = code!({ #imports #constants #registrations });
        Driver { label: instance.label.join(", "), aliases: instance.aliases(), drive, sweep, prepare }
    }

    /// An `Instance`, as a constant expression.
    pub fn instance_expression(&self, driver: &Driver) -> TokenStream {
        let (Driver { aliases, label, drive, sweep, prepare }, runtime, named) =
            (driver, super::runtime(), self.is_named());
        let sweep = sweep.as_ref().map_or_else(|| code!(#runtime::None), |sweep| code!(#runtime::Some(|sweep| #sweep)));
        code!({
            #aliases
            #runtime::Instance { label: #label, named: #named, drive: |run| #drive, sweep: #sweep, prepare: |setup| #prepare }
        })
    }
}
