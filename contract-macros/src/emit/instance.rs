//! An instance of a generic procedure: a type for each type parameter, `impl Trait` and `dyn Trait`.

use crate::model::contract::Instance as Given;
use crate::model::home::Home;
use crate::model::parameter::Parameter;
use crate::syntax::text::text;
use crate::syntax::tokens::{first_span, has_word, hidden, is_path_separator, is_word, replace_word, rewrite};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericArgument, GenericParam, Generics, Type, TypeParamBound, WherePredicate};

/// Traits that `u8` has, whose methods need no import or are operators.
const FAMILIAR: [&str; 16] = [
    "Clone",
    "Copy",
    "Debug",
    "Display",
    "Default",
    "Eq",
    "PartialEq",
    "Ord",
    "PartialOrd",
    "Send",
    "Sync",
    "Sized",
    "Unpin",
    "ToString",
    "Enumerate",
    "Hash",
];
/// The default for a `usize` const parameter.
const SMALL: u8 = 3;

pub struct Instance<'a> {
    home: &'a Home,
    /// The generics that get a type here. In a trait, the trait's own stay as they are.
    generics: Vec<&'a Generics>,
    given: Given,
    /// Type parameters that are left to be inferred from `inputs`.
    inferred: Vec<String>,
    /// Items that give each name its type or value.
    pub aliases: TokenStream,
    pub label: Vec<String>,
    /// The types that are known by an alias.
    pub named: Vec<TokenStream>,
    opaque: usize,
}

/// Each way to combine a block's instances with a function's own. The function's win.
pub fn combinations(home: &Home, own: &[Given]) -> Vec<Given> {
    let or_default = |instances: &[Given]| if instances.is_empty() { vec![Vec::new()] } else { instances.to_vec() };
    let mut all: Vec<Given> = Vec::new();
    for outer in or_default(&home.instances) {
        for mut instance in or_default(own) {
            let inherited: Vec<_> =
                outer.iter().filter(|(name, _)| instance.iter().all(|(own, _)| own != name)).cloned().collect();
            instance.splice(0..0, inherited);
            let spelling = |instance: &Given| {
                instance.iter().map(|(name, value)| quote!(#name #value).to_string()).collect::<Vec<_>>()
            };
            if all.iter().all(|known| spelling(known) != spelling(&instance)) {
                all.push(instance);
            }
        }
    }
    all
}

fn trait_bounds<'b>(bounds: impl IntoIterator<Item = &'b TypeParamBound>) -> Vec<syn::TraitBound> {
    let required = |bound: &TypeParamBound| {
        if let TypeParamBound::Trait(bound) = bound { bound.maybe.is_none().then(|| bound.clone()) } else { None }
    };
    bounds.into_iter().filter_map(required).collect()
}

fn is_one_of(bound: &syn::TraitBound, names: &[&str]) -> bool {
    bound.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

impl<'a> Instance<'a> {
    /// `listed` are the types of the parameters that `inputs` names.
    pub fn new(home: &'a Home, generics: Vec<&'a Generics>, given: Given, listed: &[&Type]) -> Self {
        let mut instance = Self {
            home,
            generics,
            given,
            inferred: Vec::new(),
            aliases: TokenStream::new(),
            label: Vec::new(),
            named: Vec::new(),
            opaque: 0,
        };
        let parameters: Vec<&GenericParam> = instance.generics.iter().flat_map(|generics| &generics.params).collect();
        for ty in parameters
            .iter()
            .filter_map(|parameter| if let GenericParam::Type(ty) = parameter { Some(&ty.ident) } else { None })
        {
            let is_listed = listed.iter().any(|listed| has_word(listed, &ty.to_string()));
            if is_listed
                && instance.value_of(ty).is_none()
                && !instance.bounds(ty).iter().all(|bound| is_one_of(bound, &FAMILIAR))
            {
                instance.inferred.push(ty.to_string());
            }
        }
        for parameter in parameters {
            match parameter {
                GenericParam::Type(ty) if !instance.inferred.contains(&ty.ident.to_string()) => {
                    let (name, value) =
                        (&ty.ident, instance.value_of(&ty.ident).map(|value| (value.to_token_stream(), text(value))));
                    let (value, words) = value.unwrap_or_else(|| instance.default_for(name, &instance.bounds(name)));
                    instance.alias(name, &value);
                    instance.label.extend((!words.is_empty()).then(|| format!("{name} = {words}")));
                }
                GenericParam::Const(constant) => {
                    let (name, ty) = (&constant.ident, &constant.ty);
                    let small = if types::is_named(ty, &["bool"]) {
                        quote!(true)
                    } else if types::is_named(ty, &["char"]) {
                        quote!('a')
                    } else {
                        proc_macro2::Literal::u8_unsuffixed(SMALL).into_token_stream()
                    };
                    let value = instance.value_of(name).map_or(small, ToTokens::to_token_stream);
                    instance.aliases.extend(quote!(const #name: #ty = #value;));
                    instance.label.push(format!("{name} = {}", text(value)));
                }
                _ => {}
            }
        }
        instance
    }

    fn alias(&mut self, name: &Ident, value: &TokenStream) {
        let value = self.concrete_with(value, &quote!('static));
        self.aliases.extend(quote!(type #name = #value;));
        self.named.push(name.to_token_stream());
    }

    fn value_of(&self, name: &Ident) -> Option<&GenericArgument> {
        self.given.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    fn bounds(&self, name: &Ident) -> Vec<syn::TraitBound> {
        let declared = self
            .generics
            .iter()
            .flat_map(|generics| generics.type_params())
            .filter(|ty| ty.ident == *name)
            .flat_map(|ty| &ty.bounds);
        let predicates =
            self.generics.iter().flat_map(|generics| &generics.where_clause).flat_map(|clause| &clause.predicates);
        let added = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(predicate) if *name == text(&predicate.bounded_ty) => Some(&predicate.bounds),
            _ => None,
        });
        trait_bounds(declared.chain(added.flatten()))
    }

    /// Whether a clause that names something of this type means the same for the instance as for the parameter.
    pub fn is_familiar(&self, tokens: &dyn ToTokens) -> bool {
        let strange = |ty: &syn::TypeParam| {
            has_word(tokens, &ty.ident.to_string())
                && !self.bounds(&ty.ident).iter().all(|bound| is_one_of(bound, &FAMILIAR[..15]))
        };
        let through_self = has_word(tokens, "Self") && self.home.own_type().is_some_and(|own| !self.is_familiar(own));
        !(has_word(tokens, "impl")
            || has_word(tokens, "dyn")
            || through_self
            || self.generics.iter().flat_map(|generics| generics.type_params()).any(strange))
    }

    /// The type that a parameter with these bounds is checked with, and its name if the macro can know it.
    pub fn default_for(&mut self, name: &Ident, bounds: &[syn::TraitBound]) -> (TokenStream, String) {
        let argument = |bound: &syn::TraitBound| {
            bound.path.segments.last().and_then(|last| types::arguments(last).first().map(|ty| (*ty).clone()))
        };
        for bound in bounds {
            let item = bound.path.segments.last().and_then(|last| match &last.arguments {
                syn::PathArguments::AngleBracketed(list) => list.args.iter().find_map(|argument| {
                    if let GenericArgument::AssocType(item) = argument { Some(item.ty.clone()) } else { None }
                }),
                _ => None,
            });
            let (converts, byte) = (is_one_of(bound, &["AsRef", "Into", "Borrow"]), || syn::parse_quote!(u8));
            match argument(bound) {
                Some(target) if converts && types::is_named(&target, &["str", "String", "Path", "PathBuf"]) => {
                    return (code!(::contract_runtime::__private::String), "String".to_owned());
                }
                Some(Type::Slice(slice)) if converts => return self.vector(&slice.elem, quote!(Vec)),
                _ if is_one_of(bound, &["IntoIterator"]) => {
                    return self.vector(&item.unwrap_or_else(byte), quote!(Vec));
                }
                _ => {}
            }
        }
        if bounds.iter().all(|bound| is_one_of(bound, &FAMILIAR)) {
            return (quote!(::core::primitive::u8), "u8".to_owned());
        }
        // An inherent constant is found only if its `impl`'s bounds hold. Otherwise the trait's is.
        let (prober, candidate) = (hidden(&format!("__Fits{name}")), hidden("__Candidate"));
        let bounds =
            self.concrete_with(&replace_word(quote!(#(#bounds)+*), &name.to_string(), &candidate), &quote!('static));
        self.aliases.extend(code! {
            struct #prober<#candidate>(#candidate);
            impl<#candidate: #bounds> #prober<#candidate> { const FITS: ::core::primitive::bool = true; }
        });
        let fits = |ty| code!({ use ::contract_runtime::__private::Unfit as _; #prober::<#ty>::FITS });
        let (byte, stand_in) = (fits(quote!(::core::primitive::u8)), fits(quote!(::contract_runtime::StandIn)));
        let span = first_span(&bounds);
        (
            quote_spanned!(span=> <::contract_runtime::__private::Fits<#byte, #stand_in> as ::contract_runtime::__private::Instantiate>::Type),
            String::new(),
        )
    }

    fn vector(&self, item: &Type, name: TokenStream) -> (TokenStream, String) {
        (code!(::contract_runtime::__private::#name<#item>), format!("Vec<{}>", text(item)))
    }

    /// The type of a parameter's value, with a type for each `impl Trait`, and for a `dyn Trait` behind its pointer.
    pub fn type_of(&mut self, parameter: &Parameter, listed: bool) -> Type {
        let mut ty = parameter.ty.clone();
        let pointee = types::inside(&ty, &["Box", "Rc", "Arc"]).filter(|_| !listed).unwrap_or(parameter.referent());
        let is_object = matches!(pointee, Type::TraitObject(_));
        types::edit_bounded(&mut ty, &mut |bounded| {
            let bounds = match bounded {
                Type::ImplTrait(opaque) => trait_bounds(&opaque.bounds),
                Type::TraitObject(object) if is_object => trait_bounds(&object.bounds),
                _ => return,
            };
            let name = hidden(&format!("__Opaque{}", self.opaque));
            self.opaque += 1;
            *bounded = if listed { syn::parse_quote!(_) } else { syn::parse_quote!(#name) };
            if !listed {
                let (value, _) = self.default_for(&name, &bounds);
                self.alias(&name, &value);
            }
        });
        ty
    }

    /// What `with` gives for `ty`, if it is a type parameter, so that `&T` with `T = str` is seen to be `&str`.
    pub fn resolved<'t>(&'t self, ty: &'t Type) -> &'t Type {
        match types::last_segment(ty).and_then(|last| self.value_of(&last.ident)) {
            Some(GenericArgument::Type(value)) => types::peel(value),
            _ => match self.home.own_type() {
                Some(own) if types::is_named(ty, &["Self"]) => types::peel(own),
                _ => ty,
            },
        }
    }

    /// The tokens as they must be written outside the procedure's block, in an expression.
    pub fn concrete(&self, tokens: &dyn ToTokens) -> TokenStream {
        self.concrete_with(tokens, &quote!('_))
    }

    fn concrete_with(&self, tokens: &dyn ToTokens, lifetime: &TokenStream) -> TokenStream {
        let own = self
            .home
            .own_type()
            .filter(|_| self.generics.iter().any(|generics| std::ptr::eq(*generics, &self.home.generics)));
        let replaced = rewrite(tokens, &mut |tokens, at| {
            let TokenTree::Ident(word) = &tokens[at] else { return None };
            let member = tokens.get(at + 3).filter(|_| is_path_separator(tokens, at + 1));
            let is_type = |name: String| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
            let replacement = match (own, member) {
                _ if at >= 2 && is_path_separator(tokens, at - 2) => return None,
                (Some(own), Some(member)) if word == "Self" => match self.home.implemented() {
                    Some(path) if self.home.associated.iter().any(|name| is_word(Some(member), &name.to_string())) => {
                        self.concrete_with(&quote!(<#own as #path>), lifetime)
                    }
                    _ if types::last_segment(own).is_some() => self.concrete_with(&types::as_expression(own), lifetime),
                    _ => self.concrete_with(&quote!(<#own>), lifetime),
                },
                (Some(own), None) if word == "Self" => self.concrete_with(&types::as_expression(own), lifetime),
                _ if self.inferred.contains(&word.to_string()) => quote!(_),
                (_, Some(member)) if is_type(member.to_string()) => {
                    let bound = self.bounds(word).into_iter().find(|bound| !is_one_of(bound, &FAMILIAR))?;
                    let mut path = bound.path;
                    if let Some(syn::PathArguments::AngleBracketed(list)) =
                        path.segments.last_mut().map(|last| &mut last.arguments)
                    {
                        list.args = list
                            .args
                            .iter()
                            .filter(|argument| {
                                matches!(argument, GenericArgument::Type(_) | GenericArgument::Lifetime(_))
                            })
                            .cloned()
                            .collect();
                    }
                    quote!(<#word as #path>)
                }
                _ => return None,
            };
            Some((1, replacement))
        });
        let lifetimes: Vec<String> = self
            .generics
            .iter()
            .flat_map(|generics| generics.lifetimes())
            .map(|lifetime| lifetime.lifetime.ident.to_string())
            .collect();
        types::without_lifetimes(replaced, &lifetimes, lifetime)
    }

    pub fn is_inferred(&self, tokens: &TokenStream) -> bool {
        crate::syntax::tokens::any(tokens, |tokens, at| {
            is_word(tokens.get(at), "_")
                && !crate::syntax::tokens::is_punct(crate::syntax::tokens::before(tokens, at, 1), '\'')
        })
    }

    /// Announces what each of `types` can do, and each alias, alone and in the usual containers.
    pub fn registrations(&self, types: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let sized = |name: &&TokenStream| {
            syn::parse2((*name).clone()).is_ok_and(|ty| {
                !matches!(self.resolved(&ty), Type::Slice(_)) && !types::is_named(self.resolved(&ty), &["str"])
            })
        };
        let contained = self
            .named
            .iter()
            .filter(sized)
            .flat_map(|name| [code!(__c::Vec<#name>), quote!([#name]), code!(__c::Option<#name>)]);
        let mut seen = Vec::new();
        let all = self.named.iter().cloned().chain(contained).chain(types.into_iter().map(|ty| self.concrete(&ty)));
        let distinct = all.filter(|ty| {
            !self.is_inferred(ty)
                && !types::has_impl(ty)
                && !seen.contains(&ty.to_string())
                && (seen.push(ty.to_string()), true).1
        });
        distinct.map(|ty| code!(setup.register(__c::abilities!(#ty));)).collect()
    }
}
