//! Draws a procedure's arguments, steered and pruned by its preconditions.

use super::clauses::{Form, has_strange_macro};
use super::domains::{domain, owned_form};
use super::instance::Instance;
use super::steering::Steering;
use crate::clause::calls;
use crate::clause::steer;
use crate::model::Procedure;
use crate::model::parameter::{Parameter, Passing};
use crate::syntax::tokens::{Names, has_word};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Expr, Type};

/// A parameter, ready to be drawn.
pub struct Drawn<'a> {
    pub parameter: &'a Parameter,
    /// The type that is drawn.
    pub owned: TokenStream,
    /// The values that `inputs` lists.
    pub domains: Vec<TokenStream>,
    /// It takes the values of its type, and not only those.
    is_open: bool,
    /// The declared type, as it can be written here.
    pub declared: TokenStream,
    form: View,
    /// The parts of `pre` that can be tried once this is drawn, each with its clause's position.
    pub early: Vec<(usize, TokenStream)>,
    steering: TokenStream,
    /// Its domain may lend it another argument, and the judge may want a copy of it.
    needs_spares: bool,
    /// It is the model of a closure, which reports and `calls!` know by the parameter.
    is_closure: bool,
}

/// How an argument is made from what was drawn.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Itself,
    Borrowed,
    /// Drawn in a box, in case its type is unsized.
    Boxed,
    MaybeBorrowed,
    Pinned,
}

impl Drawn<'_> {
    /// Binds the argument, given the variable that holds what was drawn.
    pub fn view(&self, value: &dyn ToTokens) -> TokenStream {
        let (variable, declared) = (&self.parameter.variable, &self.declared);
        let mutable = self.parameter.reference().and_then(|reference| reference.mutability);
        match self.form {
            View::Itself => code!(let #variable: #declared = #value;),
            View::Borrowed => code!(let #variable: #declared = &#mutable #value;),
            View::Boxed => code!(let #variable: #declared = &#mutable *#value;),
            View::MaybeBorrowed => {
                code! {
                    let #variable: #declared = match &#mutable #value { __c::Some(inner) => __c::Some(inner),
                    __c::None => __c::None };
                }
            }
            View::Pinned => code!(let mut pinned = __c::Box::pin(#value); let #variable: #declared = pinned.as_mut();),
        }
    }

    /// Whether the argument can be a reference into a sweep's cursor, which runs do not change.
    pub fn is_lendable(&self) -> bool {
        self.form == View::Borrowed
            && self.parameter.passing == Passing::Copied
            && types::is_standard(&self.parameter.ty)
    }

    /// Statements that draw the argument, or else `leave`. A `soft` draw fails the check and not the build.
    pub fn draw(&self, procedure: &Procedure<'_>, soft: bool, leave: &TokenStream) -> TokenStream {
        let (index, owned, steering) = (self.parameter.index, &self.owned, &self.steering);
        let probe = procedure.probe_as(self.parameter.referent(), owned);
        let named = |domain: &TokenStream| {
            code!({
                let domain = #domain;
                let format = __c::Probe::drawn_from(&domain).__format();
                run.named(#index, domain, format)
            })
        };
        let softly = || code!({ #steering run.draw(#index, #probe.__draw(), #probe.__format()) });
        let mut drawn = match &self.domains[..] {
            // A clause gets its copy by having this built again, so it must be of the parameter's own type.
            [] if self.is_closure && !soft && types::inside(&self.parameter.ty, &["Box"]).is_some() => {
                let declared = &self.declared;
                code!(run.draw::<#declared>(
                    #index,
                    __c::Some(|source| __c::Some(source.draw::<#owned>()?)),
                    __c::Some(|_, formatter| formatter.write_str("closure")),
                ))
            }
            [] if soft => softly(),
            [] if types::is_standard(self.parameter.referent()) => code!({ #steering run.input::<#owned>(#index) }),
            [] => code!({ #steering run.any_input::<#owned>(#index, || __c::Probe::<#owned>::NEW.__format()) }),
            [domain] if !self.is_open => named(domain),
            domains => {
                let (count, at, lists) = (domains.len(), 0..domains.len(), domains.iter().map(named));
                let (is_open, open) = match self.is_open {
                    true => (code!(#probe.__draw().is_some()), softly()),
                    false => (quote!(false), code!(__c::None)),
                };
                code!(match run.alternative(#count, #is_open) {
                    #(__c::Some(#at) => #lists)*
                    __c::Some(_) => #open,
                    __c::None => __c::None,
                })
            }
        };
        let (value, copies) = (self.parameter.local("drawn"), self.parameter.local("copies"));
        let spares = self.needs_spares.then(|| code!(let mut #copies = run.copies(#index);));
        if self.needs_spares {
            drawn = code!(loop {
                let __c::Some(value) = (#drawn) else { break __c::None };
                if let __c::Some(value) = run.keep(&mut #copies, value) { break __c::Some(value) }
            });
        }
        let early = self.early.iter().map(|(index, holds)| code!(run.at(#index); if !run.tried(#holds) { #leave }));
        let view = self.view(&value);
        let named = self.is_closure.then(|| code!(__c::name_closure(run, #index);));
        code!(#named #spares let __c::Some(mut #value) = (#drawn) else { #leave }; #view #(#early)*)
    }
}

impl Procedure<'_> {
    /// The parameters, each after those that its domain names.
    fn in_drawing_order(&self) -> Vec<&Parameter> {
        let (mut waiting, mut order): (Vec<_>, _) = (self.parameters.iter().collect(), Vec::new());
        while !waiting.is_empty() {
            let is_ready = |parameter: &&Parameter| {
                let names: Vec<Names> = self.domains_of(parameter).map(Names::of).collect();
                waiting
                    .iter()
                    .all(|other| other.index == parameter.index || !names.iter().any(|names| names.has(&other.label)))
            };
            order.push(waiting.remove(waiting.iter().position(is_ready).unwrap_or(0)));
        }
        order
    }

    /// Plans the draws, and tells how many parts of `pre` they try. `given` is a parameter that is there already.
    pub fn draws<'p>(
        &'p self,
        instance: &mut Instance<'_>,
        soft: bool,
        given: Option<&Parameter>,
    ) -> (Vec<Drawn<'p>>, u8) {
        let (order, conjuncts) = (self.in_drawing_order(), self.pre_conjuncts());
        let (mut draws, mut known): (Vec<Drawn<'_>>, usize) = (Vec::new(), 0);
        let mut ready: Vec<&Parameter> = given.into_iter().collect();
        for parameter in
            order.iter().copied().filter(|parameter| given.is_none_or(|given| given.index != parameter.index))
        {
            let mut drawn = self.drawn(parameter, instance, soft);
            let instance = &*instance;
            let can_evaluate = |expr: &Expr, ready: &[&Parameter]| {
                let names = Names::of(expr);
                let mut needed = self.parameters.iter().filter(|other| other.names.iter().any(|name| names.has(name)));
                let usable = |other: &Parameter| {
                    other.pattern.is_none()
                        && instance.is_familiar(&other.ty)
                        && ready.iter().any(|ready| ready.index == other.index)
                };
                needed.all(usable)
                    && instance.is_familiar(expr)
                    && !has_word(expr, "await")
                    && calls::all(expr).is_ok_and(|all| all.is_empty())
            };
            if drawn.is_open && parameter.pattern.is_none() && instance.is_familiar(&parameter.ty) {
                let ranges = conjuncts.iter().enumerate().filter_map(|(at, (_, conjunct))| {
                    let untried = conjuncts[known.min(at)..at].iter().map(|(_, earlier)| *earlier).collect();
                    let can_evaluate = &|expr: &Expr| can_evaluate(expr, &ready) && !has_word(expr, "unsafe");
                    let steering = Steering { procedure: self, instance, ready: &ready, untried, can_evaluate };
                    Some(steering.narrowing(&steer::range(conjunct, &parameter.label)?, parameter, &drawn.owned))
                });
                drawn.steering = ranges.collect();
                // A case's ranges only suggest, so they must not change what the choices mean.
                for (at, (_, case)) in self.contract.cases.iter().enumerate() {
                    let can_evaluate = &|expr: &Expr| can_evaluate(expr, &ready) && steer::is_arithmetic(expr);
                    let steering =
                        Steering { procedure: self, instance, ready: &ready, untried: Vec::new(), can_evaluate };
                    let ranges = case.pres.iter().flat_map(|pre| crate::clause::conjuncts(&pre.expr));
                    let ranges = ranges.filter_map(|conjunct| steer::range(conjunct, &parameter.label));
                    let ranges = ranges.filter(|range| !range.of_length && range.path().iter().all(Result::is_ok));
                    let narrowings: TokenStream =
                        ranges.map(|range| steering.narrowing(&range, parameter, &drawn.owned)).collect();
                    let count = self.contract.cases.len();
                    drawn
                        .steering
                        .extend((!narrowings.is_empty()).then(|| code!(if run.suggests(#at, #count) { #narrowings })));
                }
            }
            ready.push(parameter);
            while let Some((pre, conjunct)) = conjuncts
                .get(known)
                .filter(|(_, conjunct)| ready.len() < order.len() && known < 255 && can_evaluate(conjunct, &ready))
            {
                let clause = instance.concrete(&self.translator().plain(conjunct));
                let is_safe = ready.iter().all(|parameter| parameter.passing == Passing::Copied);
                drawn.early.push((
                    pre.index,
                    self.evaluated(
                        &TokenStream::new(),
                        conjunct,
                        &clause,
                        if is_safe { Form::Bare } else { Form::Closure },
                    ),
                ));
                known += 1;
            }
            draws.push(drawn);
        }
        (draws, known as u8)
    }

    fn drawn<'p>(&self, parameter: &'p Parameter, instance: &mut Instance<'_>, soft: bool) -> Drawn<'p> {
        let values = self.domains_of(parameter).next();
        let is_closure = values.is_none() && self.is_closure(parameter) && instance.has_default(parameter);
        // A model that names a parameter of the block may not live as long as an owned object must.
        let is_lent_closure = is_closure && parameter.reference().is_some();
        let objects_stay = soft
            && values.is_none()
            && !is_lent_closure
            && !self.bodiless
            && !self.home.is_trait()
            && has_word(&parameter.ty, "dyn");
        let ty = if objects_stay { parameter.ty.clone() } else { instance.type_of(parameter, values.is_some()) };
        let ty = instance.resolved(&ty).clone();
        let is_static = |reference: &syn::TypeReference| {
            reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "static")
        };
        let (form, owned) = match (types::peel(&ty), types::inside(&ty, &["Option"]), types::inside(&ty, &["Pin"])) {
            (Type::Reference(reference), ..) if !is_static(reference) => {
                let referent = instance.resolved(types::peel(&reference.elem));
                let may_be_unsized = !types::is_standard(referent)
                    && !matches!(referent, Type::Slice(_))
                    && !types::is_named(referent, &["Path", "OsStr"]);
                match soft
                    && values.is_none()
                    && may_be_unsized
                    && !self.home.is_trait()
                    && (reference.mutability.is_none() || objects_stay)
                {
                    true => (View::Boxed, code!(__c::Box<#referent>)),
                    false => (View::Borrowed, owned_form(referent)),
                }
            }
            (_, Some(Type::Reference(reference)), _) if !is_static(reference) && !has_word(reference, "dyn") => {
                let owned = owned_form(types::peel(&reference.elem));
                (View::MaybeBorrowed, code!(__c::Option<#owned>))
            }
            (.., Some(Type::Reference(reference))) if reference.mutability.is_some() => {
                (View::Pinned, reference.elem.to_token_stream())
            }
            (other, ..) => (View::Itself, other.to_token_stream()),
        };
        let owned = instance.concrete(&owned);
        let declared = instance.concrete(if has_word(&parameter.ty, "impl") { &ty } else { &parameter.ty });
        let domains = self
            .domains_of(parameter)
            .map(|values| domain(&owned, &instance.concrete(&self.translator().plain(values))));
        let domains = domains.collect();
        let is_open = values.is_none() || self.is_also_drawn(parameter) && !instance.is_inferred(&owned);
        let may_borrow = |values: &Expr| {
            let names = Names::of(values);
            self.variables.iter().any(|name| names.has(name)) || has_strange_macro(values)
        };
        // A trait's judge may take by value what its `impl` knows to be a pointer.
        let may_be_taken = parameter.passing != Passing::Copied || matches!(types::peel(&parameter.ty), Type::Ptr(_));
        let needs_spares = may_be_taken && self.domains_of(parameter).any(may_borrow);
        Drawn {
            parameter,
            owned,
            domains,
            is_open,
            declared,
            form,
            early: Vec::new(),
            steering: TokenStream::new(),
            needs_spares,
            is_closure,
        }
    }
}
