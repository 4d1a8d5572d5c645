//! The checks that `given(..)` asks for.
//!
//! Each is of the function written out again at one instance, within its test, so that clauses can name what only
//! that instance has. Its judge calls the generic body.

use crate::emit::description::Extras;
use crate::emit::instance::{Instance, combinations, trait_bounds};
use crate::emit::{joined, quiet};
use crate::model::given::Given;
use crate::model::home::{self, Home, Place, without_arguments};
use crate::model::{Procedure, Purpose};
use crate::syntax::item::Function;
use crate::syntax::marks::Mark;
use crate::syntax::tokens::{has_word, is_path_separator, is_word, rewrite};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{FnArg, GenericParam, Generics, Result, Type, WherePredicate};

/// The test that the body implements the contract.
pub fn body_test(procedure: &Procedure<'_>) -> Result<TokenStream> {
    if procedure.contract.givens.is_empty() {
        return Ok(procedure.body_test());
    }
    let description = procedure.description();
    let own = procedure.has_own_instances().then(|| code!(plan.implements(&#description);));
    let given = steps(procedure, None)?;
    Ok(procedure.test(&quote!(#own #given)))
}

/// Statements that add the checks to `plan`. `outer` is the judge and the description of the method in its trait.
pub fn steps(procedure: &Procedure<'_>, outer: Option<&[TokenStream; 2]>) -> Result<TokenStream> {
    let mut steps = Vec::new();
    for given in &procedure.contract.givens {
        let generic = Procedure::as_written(procedure.function.clone(), &given.marks, procedure.home, procedure.build)?;
        for arguments in combinations(procedure.home, std::slice::from_ref(&given.instance)) {
            steps.push(step(&generic, given, arguments, steps.len(), outer)?);
        }
    }
    Ok(steps.into_iter().collect())
}

fn step(
    procedure: &Procedure<'_>,
    given: &Given,
    arguments: crate::model::contract::Instance,
    number: usize,
    outer: Option<&[TokenStream; 2]>,
) -> Result<TokenStream> {
    let (home, own) = (procedure.home, &procedure.function.sig.generics);
    let first = procedure.instance(arguments.clone(), false);
    // A parameter that `inputs` decides has no type that could be written.
    let is_fixed = |name: &&syn::Ident| !first.is_inferred(&first.concrete(name));
    let fixed: Vec<String> =
        [&home.generics, own].into_iter().flat_map(home::arguments).filter(is_fixed).map(ToString::to_string).collect();
    let (nowhere, generics) = (Home::default(), [&home.generics, own].map(|it| part(it, &fixed, true)));
    let mut instance = Instance::new(&nowhere, generics.iter().collect(), arguments, &[]);

    let function = written_out(procedure, &mut instance, &fixed)?;
    let home = home_at(home, &instance, &fixed, number)?;
    let concrete = |mark: &Mark| Mark { name: mark.name.clone(), arguments: instance.concrete(&mark.arguments) };
    let marks: Vec<Mark> = given.marks.iter().map(concrete).collect();
    let mut special = Procedure::as_written(function, &marks, &home, procedure.build)?;
    special.check_safety()?;
    special.purpose = purpose(procedure, &special, &instance, outer);

    let functions: Vec<_> = [special.judge()].into_iter().chain(special.given()).collect();
    let (parameters, _, bounds) = home.generics.split_for_impl();
    let functions = match (&home.place, joined(&functions)) {
        (Place::TraitImpl(..), _) => home.extension(&special.extension(), &TokenStream::new(), &functions),
        (Place::Inherent(own), functions) => code!(impl #parameters #own #bounds { #functions }),
        (_, functions) => functions,
    };
    let described = special.describe(&Extras { tested: true, ..Extras::default() });
    let (traits, aliases, label) = (traits_in_scope(procedure), instance.aliases(), instance.label.join(", "));
    let (description, quiet) = (special.description(), quiet());
    Ok(code! {
        #[allow(non_local_definitions)]
        {
            #(#quiet use #traits as _;)*
            #aliases
            #functions
            #described
            plan.implements_at(&#description, #label);
        }
    })
}

/// The parameters and predicates of `generics` that are about the `fixed` names, or else the others.
fn part(generics: &Generics, fixed: &[String], wanted: bool) -> Generics {
    let is_fixed = |tokens: &dyn ToTokens| fixed.iter().any(|name| has_word(tokens, name));
    let is_kept = |parameter: &&GenericParam| match parameter {
        GenericParam::Type(ty) => is_fixed(&ty.ident) == wanted,
        GenericParam::Const(constant) => is_fixed(&constant.ident) == wanted,
        GenericParam::Lifetime(_) => !wanted,
    };
    let is_about = |predicate: &&WherePredicate| match predicate {
        WherePredicate::Type(predicate) => is_fixed(&predicate.bounded_ty) == wanted,
        _ => !wanted,
    };
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates).filter(is_about);
    let mut part =
        Generics { params: generics.params.iter().filter(is_kept).cloned().collect(), ..Generics::default() };
    part.make_where_clause().predicates.extend(predicates.cloned());
    // An alias can name no lifetime of the function's.
    let own: Vec<String> = generics.lifetimes().map(|it| it.lifetime.ident.to_string()).filter(|_| wanted).collect();
    mapped(&part, &|tokens| types::without_lifetimes(tokens, &own, &quote!('static))).unwrap_or(part)
}

fn mapped(generics: &Generics, map: &dyn Fn(&dyn ToTokens) -> TokenStream) -> Result<Generics> {
    Ok(Generics { where_clause: syn::parse2(map(&generics.where_clause))?, ..syn::parse2(map(generics))? })
}

/// The function, with a type in place of each parameter that is `fixed` and of each `impl Trait`.
fn written_out(procedure: &Procedure<'_>, instance: &mut Instance<'_>, fixed: &[String]) -> Result<Function> {
    let mut function = procedure.function.clone();
    let sig = &mut function.sig;
    for (input, parameter) in sig.inputs.iter_mut().zip(&procedure.parameters) {
        let FnArg::Typed(typed) = input else { continue };
        let mut ty =
            if procedure.is_listed(parameter) { parameter.ty.clone() } else { instance.type_of(parameter, false) };
        // How an argument is passed is read from its spelling. A result that holds it needs the alias's lifetime.
        if !is_returned(&ty, &sig.output) {
            ty = instance.resolved(&ty).clone();
        }
        if let Type::Reference(reference) = &mut ty
            && types::is_unsized(instance.resolved(&reference.elem))
        {
            *reference.elem = instance.resolved(&reference.elem).clone();
        }
        *typed.ty = syn::parse2(instance.concrete(&ty))?;
    }
    sig.output = syn::parse2(instance.concrete(&sig.output))?;
    sig.generics = mapped(&part(&sig.generics, fixed, false), &|tokens| instance.concrete(tokens))?;
    sig.constness = None;
    Ok(function)
}

fn is_returned(ty: &Type, output: &syn::ReturnType) -> bool {
    let name = ty.to_token_stream().to_string();
    crate::syntax::tokens::any(output, |tokens, at| {
        is_word(tokens.get(at), &name) && !is_path_separator(tokens, at + 1)
    })
}

fn home_at(home: &Home, instance: &Instance<'_>, fixed: &[String], number: usize) -> Result<Home> {
    let place = match &home.place {
        Place::Inherent(own) => Place::Inherent(syn::parse2(instance.concrete(own))?),
        Place::TraitImpl(own, path) => {
            Place::TraitImpl(syn::parse2(instance.concrete(own))?, syn::parse2(instance.concrete(path))?)
        }
        Place::Module | Place::Trait(_) => Place::Module,
    };
    Ok(Home {
        place,
        generics: mapped(&part(&home.generics, fixed, false), &|tokens| instance.concrete(tokens))?,
        label: format!("{}_given{number}", home.label),
        title: home.title.clone(),
        associated: home.associated.clone(),
        inherited: home.inherited.clone(),
        runtime: home.runtime.clone(),
        ..Home::default()
    })
}

/// What `special` calls in place of a body of its own.
fn purpose(
    procedure: &Procedure<'_>,
    special: &Procedure<'_>,
    instance: &Instance<'_>,
    outer: Option<&[TokenStream; 2]>,
) -> Purpose {
    // The alias of a reference is `'static`, and the argument need not be.
    let inferring = |path: &TokenStream| {
        rewrite(path, &mut |tokens, at| {
            let is_bare = |it: &&crate::model::parameter::Parameter| {
                is_word(tokens.get(at), &it.ty.to_token_stream().to_string())
            };
            let parameter = procedure.parameters.iter().find(is_bare).filter(|it| !it.is_receiver())?;
            let is_own = home::names(&procedure.function.sig.generics).contains(&tokens[at].to_string());
            (is_own && matches!(instance.resolved(&parameter.ty), Type::Reference(_))).then(|| (1, quote!(_)))
        })
    };
    let Some([judge, description]) = outer else {
        let wrapper = procedure.wrapper_path().map(|path| inferring(&path));
        return Purpose::Given { body: inferring(&procedure.real_path()), wrapper };
    };
    let arguments = special.arguments();
    let role = code!(__c::filtering(#description));
    let call = special.awaited(special.call(&inferring(judge), Some(role), arguments.clone()));
    let future = special.is_async().then(|| code!(async move));
    Purpose::Given { body: code!((|#(#arguments),*| #future { __c::allowed(#call) })), wrapper: None }
}

/// The traits of the bounds, whose methods a clause could call without an import.
fn traits_in_scope(procedure: &Procedure<'_>) -> Vec<syn::Path> {
    let mut bounds = Vec::new();
    for generics in [&procedure.home.generics, &procedure.function.sig.generics] {
        bounds.extend(trait_bounds(generics.type_params().flat_map(|ty| &ty.bounds)));
        for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            if let WherePredicate::Type(predicate) = predicate {
                bounds.extend(trait_bounds(&predicate.bounds));
            }
        }
    }
    for parameter in &procedure.parameters {
        types::edit_bounded(&mut parameter.ty.clone(), &mut |ty| match ty {
            Type::ImplTrait(opaque) => bounds.extend(trait_bounds(&opaque.bounds)),
            Type::TraitObject(object) => bounds.extend(trait_bounds(&object.bounds)),
            _ => {}
        });
    }
    bounds.iter().map(|bound| without_arguments(&bound.path)).collect()
}
