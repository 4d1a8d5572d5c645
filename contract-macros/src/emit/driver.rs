//! The driver, which builds one run's arguments and calls a judge.

use super::instance::Instance;
use crate::model::Procedure;
use crate::model::contract::Instance as Given;
use crate::model::home::without_arguments;
use crate::syntax::tokens::hidden;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// The most loops in a sweep, as the engine has it.
const LEVELS: usize = 16;

/// The bodies of the functions that make up an `Instance`.
pub struct Driver {
    pub aliases: TokenStream,
    pub label: String,
    pub sealed: String,
    pub drive: TokenStream,
    pub sweep: Option<TokenStream>,
    pub prepare: Option<TokenStream>,
}

impl Procedure<'_> {
    pub fn instance(&self, given: Given, in_block: bool) -> Instance<'_> {
        let generics =
            (!in_block).then_some(&self.home.generics).into_iter().chain([&self.function.sig.generics]).collect();
        let types: Vec<_> =
            self.parameters.iter().map(|parameter| (&parameter.ty, self.is_listed(parameter))).collect();
        Instance::new(self.home, generics, given, &types)
    }

    /// Drives the procedure's own judge, or with `outer`, its trait's.
    pub fn driver(&self, given: Given, soft: bool, outer: Option<&TokenStream>) -> Driver {
        let path = &outer.cloned().unwrap_or_else(|| self.path_of("judge"));
        let mut instance = self.instance(given, self.home.is_trait());
        let (draws, known) = self.draws(&mut instance, soft, None);
        let arguments = self.arguments();
        let call = self.polled(self.call(&instance.concrete(path), Some(code!(role)), arguments));
        let call = if soft || outer.is_some() { call } else { self.judge_by_name(call, &|it| instance.concrete(it)) };
        let in_scope = self.home.implemented().map(without_arguments).into_iter();
        let (imports, reach) = (code!(#(use #in_scope as _;)*), self.bind_reach(&code!(__c::Reach::Declared)));
        let drawing = draws.iter().map(|drawn| drawn.draw(self, soft, &quote!(return)));
        let mutable = draws.iter().filter(|drawn| drawn.parameter.is_changeable());
        let mutable = mutable.filter(|drawn| {
            !crate::syntax::tokens::has_word(&drawn.parameter.ty, "static")
                && drawn.parameter.reference().is_some_and(|reference| {
                    !drawn.parameter.lent || self.again().is_some() || reference.lifetime.is_none()
                })
        });
        let after = mutable.map(|drawn| {
            let parameter = drawn.parameter;
            let value = self.argument(parameter).like(&parameter.local("drawn"));
            let (index, shown, holder) = (parameter.index, value.shown(), format!("`{}`", parameter.label));
            // The judge could not look while the result borrowed it.
            let invariant = self.broken(&value, parameter.referent()).filter(|_| parameter.lent);
            let invariant = invariant.map(|broken| code!(run.keeps(#broken, #holder);));
            code!(#invariant run.changed(#index, #shown);)
        });
        let result = self.result(&code!(result));
        let (shown, success) = (result.shown(), self.success(&result.probe()));
        let judged = match outer.is_none() && self.is_plain() {
            // The engine's judge notes the result itself.
            true => code!(let _ = #call;),
            false => code!({
                let __c::Some(result) = #call else { return };
                run.returned(#shown, __c::gave(&result, #success));
            }),
        };
        let (watch, compare) = self
            .is_watched()
            .then(|| {
                let (getters, this) =
                    (self.home.member(&hidden("__contract_getters"), None), self.argument(&self.parameters[0]));
                let (place, seen, is_shared) = (&this.place, this.value(), self.shares_receiver());
                (
                    code!(let watch = __c::Watch::new(&#getters(), &#place, #seen, #is_shared);),
                    code!(__c::Watch::compare(watch, &#place);),
                )
            })
            .unzip();
        let drive = code!({ #imports #reach #(#drawing)* let __c::Some(role) = run.ready(#known) else { return }; #watch #judged #compare #(#after)* });
        let lent_invariants =
            self.parameters.iter().any(|parameter| parameter.lent && !types::is_standard(&parameter.ty));
        let swept = self.is_named()
            && draws.iter().all(|drawn| drawn.domains.len() == 1)
            && !self.has_panics()
            && !self.is_async()
            && !self.is_watched()
            && !self.contract.counts_calls()
            && self.consuming().is_empty()
            && !lent_invariants
            && draws.len() <= LEVELS;
        let sweep = swept.then(|| self.sweep(&draws, known, &call)).map(|loops| code!({ #imports #loops }));
        let types = draws
            .iter()
            .flat_map(|drawn| [drawn.parameter.referent().to_token_stream(), drawn.owned.clone()])
            .chain([self.result_type().into_token_stream()]);
        let logical = self.contract.parts().flat_map(|(_, case)| &case.variables).map(|(_, ty)| ty.to_token_stream());
        let registrations = (self.is_generic() || self.home.implemented().is_some() || self.has_twin_route())
            .then(|| instance.registrations(types.chain(logical)));
        let constants = self.constants(&instance);
        let announced = quote!(#constants #registrations);
        let prepare = (!announced.is_empty()).then(|| code!({ #imports #announced }));
        Driver {
            label: instance.label.join(", "),
            sealed: instance.sealed.clone(),
            aliases: instance.aliases(),
            drive,
            sweep,
            prepare,
        }
    }

    /// An `Instance`, as the value of a constant, where `__c` is in scope.
    pub fn instance_expression(&self, driver: &Driver) -> TokenStream {
        let (Driver { aliases, label, sealed, drive, sweep, prepare }, named) = (driver, self.is_named());
        // Generic, for a codegen unit of its own. An item within a trait's method could not name `Self`.
        let function = |argument: TokenStream, ty: TokenStream, body: &TokenStream| match self.home.is_trait() {
            true => code!(|#argument| #body),
            false => code!({ fn __function<__Unused>(#argument: &mut __c::#ty) #body __function::<()> }),
        };
        let optional = |argument, ty, body: &Option<TokenStream>| {
            let function = body.as_ref().map(|body| function(argument, ty, body));
            function.map_or_else(|| code!(__c::None), |function| code!(__c::Some(#function)))
        };
        let drive = function(code!(run), code!(Run), drive);
        let (sweep, prepare) =
            (optional(code!(sweep), code!(Sweep<'_>), sweep), optional(code!(setup), code!(Setup), prepare));
        code!({
            #aliases
            __c::Instance {
                label: #label,
                sealed: #sealed,
                named: #named,
                driver: &__c::Driver { drive: #drive, sweep: #sweep, prepare: #prepare },
            }
        })
    }
}
