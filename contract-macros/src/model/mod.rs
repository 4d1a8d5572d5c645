//! A function together with its contract, checked for everything that a macro can see is wrong.

pub mod contract;
mod example;
pub mod given;
pub mod home;
mod instance;
pub mod parameter;

use crate::clause::translate::Translator;
use crate::syntax::contract::Binding;
use crate::syntax::future::{Desugared, resugar};
use crate::syntax::item::Function;
use crate::syntax::marks::{Build, Mark};
use crate::syntax::outline::Surroundings;
use crate::syntax::tokens::has_word;
use crate::syntax::tokens::{hidden, unraw};
use crate::syntax::types;
use contract::{Condition, Contract};
use home::Home;
use parameter::{Parameter, Passing};
use proc_macro2::Ident;
use syn::{Error, Result, ReturnType, Type};

#[derive(Clone)]
pub struct Procedure<'a> {
    pub function: Function,
    /// How it was written, if that was as a function that returns a future.
    pub desugared: Option<Desugared>,
    pub home: &'a Home,
    pub build: Build,
    pub parameters: Vec<Parameter>,
    /// Every name that the parameters bind.
    pub variables: Vec<String>,
    pub contract: Contract,
    pub provided: bool,
    pub binding: Option<Binding>,
    /// There is no body to run.
    pub bodiless: bool,
    /// The `pure` methods of the trait, if this is a method of `StandIn`.
    pub getters: Option<Vec<&'a Function>>,
    pub purpose: Purpose,
}

/// What a procedure is generated for.
#[derive(Clone)]
pub enum Purpose {
    /// It is the user's function.
    Own,
    /// It is that function at the instance of a `given`, with the paths of the body and of its wrapper.
    Given { body: proc_macro2::TokenStream, wrapper: Option<proc_macro2::TokenStream> },
    /// It says what a call of that function leaves behind if its future is dropped.
    Dropped,
}

impl<'a> Procedure<'a> {
    /// A function that returns a future is taken for an `async fn`.
    pub fn new(function: Function, contracts: &[Mark], home: &'a Home, build: Build) -> Result<Self> {
        let mut sugared = function.clone();
        let Some(desugared) = resugar(&mut sugared) else { return Self::as_written(function, contracts, home, build) };
        let procedure = Self::as_written(sugared, contracts, home, build)?;
        // A stand-in could not take the calls, and the body must never run.
        let is_unanswerable = procedure.is_trusted() && !desugared.is_lazy && !home.is_trait() && !home.stands_in;
        // These list futures, and not what they give.
        let lists_futures = procedure
            .contract
            .outputs
            .iter()
            .any(|values| ["async", "pin", "boxed"].iter().any(|word| has_word(values, word)));
        if is_unanswerable || lists_futures {
            return Self::as_written(function, contracts, home, build);
        }
        Ok(Self { desugared: Some(desugared), ..procedure })
    }

    /// The user's function.
    pub fn written(&self) -> Function {
        let sig = self.desugared.as_ref().map_or(&self.function.sig, |desugared| &desugared.sig);
        Function { sig: sig.clone(), ..self.function.clone() }
    }

    pub fn as_written(function: Function, contracts: &[Mark], home: &'a Home, build: Build) -> Result<Self> {
        let mut parameters = Parameter::all(&function.sig, home)?;
        let variables: Vec<String> = parameters.iter().flat_map(|parameter| parameter.names.clone()).collect();
        let mut contract = Contract::new(contracts, &parameters, &variables, home.is_trait() || home.stands_in)?;
        if let (ReturnType::Type(_, ty), false) = (&function.sig.output, variables.iter().any(|name| name == "result"))
        {
            contract.find_consuming(ty);
        }
        for parameter in parameters.iter_mut().filter(|parameter| parameter.lent) {
            let is_named = |post: &&Condition| parameter.names.iter().any(|name| post.names.has_now(name));
            let Some(post) = contract.posts().find(is_named) else { continue };
            if parameter.is_surely_lent(&function.sig) {
                let name = &parameter.label;
                let message =
                    format!("the result borrows from `{name}`, so `post` can name `{name}` only inside `old(..)`");
                return Err(Error::new_spanned(&post.expr, message));
            }
            // The signature left it in doubt, and the clause settles it.
            parameter.lent = false;
        }
        let bodiless = function.body.is_none() && !home.is_trait();
        let procedure = Self {
            function,
            desugared: None,
            home,
            build,
            parameters,
            variables,
            contract,
            provided: false,
            binding: None,
            bodiless,
            getters: None,
            purpose: Purpose::Own,
        };
        procedure.validate()?;
        Ok(procedure)
    }

    fn validate(&self) -> Result<()> {
        let (sig, contract) = (&self.function.sig, &self.contract);
        if let (Some(_), Some(keyword)) = (sig.constness, contract.keyword("trusted")) {
            return Err(Error::new(
                keyword.span(),
                "a `const fn` cannot be `trusted`, since no stand-in can take its calls; remove one or the other",
            ));
        }
        if let Some(keyword) =
            contract.keyword("cancelled").or(contract.keyword("runtime")).filter(|_| !self.is_async())
        {
            return Err(Error::new(keyword.span(), format!("`{keyword}` belongs on an `async fn`; remove it")));
        }
        if let (Some(keyword), true) = (contract.keyword("untested"), self.is_trusted()) {
            let message = "other checks run an `untested` function, and never a `trusted` one; keep one of the two";
            return Err(Error::new(keyword.span(), message));
        }
        let generic: Vec<String> =
            home::names(&sig.generics).into_iter().chain(home::names(&self.home.generics)).collect();
        let is_unchecked = self.home.is_trait() || self.is_trusted() || self.is_untested();
        if let Some(keyword) = contract.keyword("example").or(contract.keyword("replay")).filter(|_| is_unchecked) {
            let instead = if self.home.is_trait() { "put it on the method of an `impl`" } else { "remove it" };
            let message = format!("`{keyword}` is for a function's test to run, and this one has none; {instead}");
            return Err(Error::new(keyword.span(), message));
        }
        for given in &contract.givens {
            instance::check_instances(std::slice::from_ref(&given.instance), &generic)?;
            if self.home.is_trait() || self.bodiless || self.is_trusted() || self.is_untested() {
                let message = "`given` makes a check of a body, and this function has no check of its own; \
                    remove it, or move it to a function that has one";
                return Err(Error::new(given.keyword.span(), message));
            }
        }
        instance::check_instances(&contract.instances, &generic)
    }

    /// Whether a check may call it with any arguments that its contract allows.
    pub fn is_safe_to_drive(&self) -> bool {
        !matches!(self.function.sig.safety, syn::Safety::Unsafe(_))
            || ["pre", "inputs"].iter().any(|word| self.contract.keyword(word).is_some())
    }

    /// Refuses to run an `unsafe fn` on any input at all.
    pub fn check_safety(&self) -> Result<()> {
        if self.is_safe_to_drive() || self.is_trusted() || self.is_untested() || !self.has_own_instances() {
            return Ok(());
        }
        Err(Error::new_spanned(
            &self.function.sig.safety,
            "a test would call this `unsafe fn` with any arguments; \
             say when that is safe with `pre = ..` or `inputs(..)`, or write `trusted = \"why\"`",
        ))
    }

    /// Whether it is checked at other instances than those of its `given`s.
    pub fn has_own_instances(&self) -> bool {
        self.contract.givens.is_empty() || !self.contract.instances.is_empty()
    }

    /// The procedure whose outcomes are what a call of this one leaves behind if its future is dropped.
    pub fn when_dropped(&self) -> Self {
        let mut function = self.function.clone();
        function.sig.output = ReturnType::Default;
        Self {
            function,
            desugared: None,

            contract: self.contract.when_dropped(),
            provided: false,
            binding: None,
            bodiless: true,

            purpose: Purpose::Dropped,
            ..self.clone()
        }
    }

    pub fn name(&self) -> String {
        unraw(&self.function.sig.ident)
    }

    /// The name that is unique in the module, such as `Span_len`.
    pub fn label(&self) -> String {
        let prefix = if self.binding.is_some() { "requires" } else { &self.home.label };
        if prefix.is_empty() { self.name() } else { format!("{prefix}_{}", self.name()) }
    }

    /// The name of a generated item, such as the `judge`.
    pub fn item(&self, part: &str) -> Ident {
        // An `impl` finds a trait's items knowing only the method, and perhaps the trait by another name.
        let label = if self.home.is_trait() && part != "of" { self.name() } else { self.label() };
        hidden(&format!("__contract_{part}_{label}"))
    }

    pub fn translator(&self) -> Translator<'_> {
        let qualified = self.home.implemented().map(|path| (path, &self.home.observers[..]));
        Translator { parameters: &self.variables, renames_self: true, qualified }
    }

    /// The type of `result`.
    pub fn result_type(&self) -> Type {
        match &self.function.sig.output {
            ReturnType::Default => syn::parse_quote!(()),
            ReturnType::Type(_, ty) if matches!(types::peel(ty), Type::Never(_)) => {
                syn::parse_quote!(::core::convert::Infallible)
            }
            ReturnType::Type(_, ty) => (**ty).clone(),
        }
    }

    pub fn never_returns(&self) -> bool {
        matches!(&self.function.sig.output, ReturnType::Type(_, ty) if matches!(types::peel(ty), Type::Never(_)))
    }

    pub fn is_async(&self) -> bool {
        self.function.sig.asyncness.is_some()
    }

    /// Whether it has a body that a generated test may run.
    pub fn is_testable(&self) -> bool {
        !self.is_trusted() && !self.is_untested() && !self.bodiless && !self.is_nested()
    }

    /// Whether it stands inside a function, where the test harness cannot see.
    pub fn is_nested(&self) -> bool {
        Surroundings::of(&self.function.sig.ident).is_some_and(|it| it.is_within("fn"))
    }

    pub fn is_untested(&self) -> bool {
        self.contract.keyword("untested").is_some()
    }

    pub fn is_trusted(&self) -> bool {
        self.contract.keyword("trusted").is_some()
    }

    /// Whether it has type or const parameters, named or not.
    pub fn is_generic(&self) -> bool {
        let declares = |generics| !home::arguments(generics).is_empty();
        declares(&self.function.sig.generics)
            || declares(&self.home.generics)
            || self.parameters.iter().any(|parameter| parameter.has_impl)
    }

    /// Whether `check!` can join it to another by a function pointer.
    pub fn is_linkable(&self) -> bool {
        let generics = &self.function.sig.generics;
        let bounded =
            generics.where_clause.is_some() || generics.lifetimes().any(|lifetime| !lifetime.bounds.is_empty());
        (self.provided || self.binding.is_some())
            && self.home.is_free()
            && !self.is_generic()
            && !bounded
            && !types::has_impl(self.result_type())
    }

    pub fn changeable(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(|parameter| parameter.is_changeable())
    }

    pub fn mutable(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(|parameter| parameter.passing == Passing::Mutable)
    }
}
