//! `modifies` and `pure`, which both compare the call with copies of its arguments.

use super::clauses::{Around, applies};
use super::probed::Probed;

use crate::clause::{name_of, peel, root};
use crate::model::Procedure;
use crate::model::contract::Case;
use crate::model::parameter::{Parameter, Passing};
use crate::syntax::tokens::hidden;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

/// A place in a `&mut` parameter, whose indices are evaluated once, on entry.
pub struct Place {
    /// Binds the indices.
    pub prepare: TokenStream,
    path: Vec<TokenStream>,
}

impl Place {
    fn new(place: &Expr, tag: &str, procedure: &Procedure<'_>) -> Self {
        let (base, step) = match peel(place) {
            Expr::Field(field) => (&field.base, Ok(&field.member)),
            Expr::Index(index) => (&index.expr, Err(&index.index)),
            Expr::Unary(deref) if name_of(&deref.expr).is_none() => {
                let mut inner = Self::new(&deref.expr, tag, procedure);
                inner.path.push(TokenStream::new());
                return inner;
            }
            _ => return Self { prepare: TokenStream::new(), path: Vec::new() },
        };
        let mut inner = Self::new(base, tag, procedure);
        let name = hidden(&format!("index_{tag}_{}", inner.path.len()));
        inner.path.push(step.map_or_else(|_| code!([__c::Clone::clone(&#name)]), |member| quote!(.#member)));
        inner.prepare.extend(
            step.err().map(|index| procedure.translator().plain(index)).map(|index| code!(let #name = #index;)),
        );
        inner
    }

    pub fn is_whole(&self) -> bool {
        self.path.is_empty()
    }

    /// The place within `whole`. An empty step is a dereference.
    pub fn within(&self, whole: &dyn ToTokens) -> TokenStream {
        self.path.iter().fold(whole.to_token_stream(), |base, step| {
            if step.is_empty() { quote!((*#base)) } else { quote!(#base #step) }
        })
    }
}

/// Whether `first` is the same as `second`, a place of its type.
fn agrees(first: &Probed, second: &dyn ToTokens, what: &str) -> TokenStream {
    let (probe, first) = (first.probe(), &first.place);
    code!(__c::agrees(&role, #what, [&#first, &#second], #probe.__visit(), #probe.__equal(), #probe.__format()))
}

impl Procedure<'_> {
    /// The listed places that lie in `parameter`, each as it is written too.
    pub fn places<'e>(&self, listed: &'e [Expr], parameter: &Parameter, tag: &str) -> Vec<(Place, &'e Expr)> {
        let own = listed.iter().enumerate().filter(|(_, place)| root(place).as_ref() == Some(&parameter.label));
        own.map(|(at, place)| (Place::new(place, &format!("{tag}_{at}"), self), place)).collect()
    }

    /// That nothing changes but what `modifies` lists. A stand-in keeps to the common clause by construction.
    pub fn frames(&self, is_judge: bool) -> Around {
        let mut around = Around::default();
        for (part, (bit, case)) in self.contract.parts().enumerate().filter(|(_, (bit, _))| is_judge || bit.is_some()) {
            let Some((index, listed)) = &case.modifies else { continue };
            let pinned = self.parameters.iter().filter(|parameter| parameter.passing == Passing::Pinned);
            for parameter in self.changeable().chain(pinned) {
                let mut places: Vec<Place> =
                    self.places(listed, parameter, &part.to_string()).into_iter().map(|(place, _)| place).collect();
                // A place within another may exist only once that one is back as it was.
                places.sort_by_key(|place| place.path.len());
                if places.iter().any(Place::is_whole) {
                    continue;
                }
                let (applies, name) = (applies(bit), parameter.local(&format!("frame_{part}")));
                let label = &parameter.label;
                let skip = match is_judge || places.is_empty() {
                    true => code!(__c::skip(&role, #label, "`Clone`")),
                    false => {
                        let slots = self
                            .slots()
                            .into_iter()
                            .filter(|slot| slot.parameter == parameter.index)
                            .map(|slot| slot.name);
                        let others = self.projected(parameter).into_iter().filter(|(other, ..)| *other != part);
                        let others = others.map(|(other, ..)| parameter.local(&format!("projected_{other}")));
                        code!(attempt.unframed(true #(&& #slots.is_none())* #(&& #others.is_none())*))
                    }
                };
                let (before, check) = self.frame(parameter, &places, &name, &applies, skip);
                around.before.extend(code!(role.at(#index); #before role.aside();));
                around.checks.push(code!({ role.at(#index); !#applies || #check }));
            }
        }
        around
    }

    /// The cases that list only fields of `parameter`, where the common part lets all of it change.
    pub(super) fn projected(&self, parameter: &Parameter) -> Vec<(usize, Vec<Place>)> {
        let listed = |case: &Case| {
            case.modifies.as_ref().map(|(_, listed)| {
                self.places(listed, parameter, "").into_iter().map(|(place, _)| place).collect::<Vec<_>>()
            })
        };
        if parameter.passing != Passing::Mutable
            || parameter.lent
            || listed(&self.contract.common).is_some_and(|places| !places.iter().any(Place::is_whole))
        {
            return Vec::new();
        }
        let are_fields = |places: &Vec<Place>| {
            !places.is_empty() && places.iter().all(|place| place.path.len() == 1 && place.prepare.is_empty())
        };
        self.contract
            .parts()
            .enumerate()
            .skip(1)
            .filter_map(|(part, (_, case))| Some((part, listed(case).filter(are_fields)?)))
            .collect()
    }

    /// Whether the call is in a case whose `modifies` lists nothing in `parameter`.
    pub fn frozen(&self, parameter: &Parameter) -> TokenStream {
        let is_frozen = |listed: &[Expr]| self.places(listed, parameter, "").is_empty();
        let cases =
            self.contract.parts().filter(|(_, case)| case.modifies.as_ref().is_some_and(|(_, it)| is_frozen(it)));
        cases.fold(quote!(false), |others, (bit, _)| {
            let applies = applies(bit);
            quote!((#others || #applies))
        })
    }

    /// Puts each listed place back as it was for a moment, so that the rest can be compared as a whole.
    fn frame(
        &self,
        parameter: &Parameter,
        places: &[Place],
        name: &Ident,
        applies: &TokenStream,
        skip: TokenStream,
    ) -> (TokenStream, TokenStream) {
        let (label, prepare) = (&parameter.label, places.iter().map(|place| &place.prepare));
        if parameter.passing == Passing::MaybeMutable && !parameter.lent {
            let variable = &parameter.variable;
            let agrees = agrees(&Probed::new(&code!(**before)), &code!(**after), label);
            let before = code! {
                let #name =
                #variable.as_ref().and_then(|inner| __c::Probe::of(&**inner).__boxed().map(|boxed| boxed(inner)));
            };
            return (
                before,
                code! {
                    (match (&#name, &#variable) { (__c::Some(before), __c::Some(after)) => #agrees, (_,
                    after) => after.is_none() || #skip })
                },
            );
        }
        let spares: Vec<Ident> = (0..places.len()).map(|at| hidden(&format!("spare_{at}"))).collect();
        let copies = std::iter::repeat_n(self.boxed(parameter), places.len() + 1);
        let compared = |after: TokenStream| {
            let swaps: Vec<_> = places
                .iter()
                .zip(&spares)
                .map(|(place, spare)| {
                    let (now, then) = (place.within(&after), place.within(&code!((*#spare))));
                    code!(__c::Swap::swap_with(&mut #now, &mut #then);)
                })
                .collect();
            let (undo, agrees) = (
                swaps.iter().rev(),
                agrees(&self.argument(parameter).like(&code!(*before)), &after, &format!("the rest of {label}")),
            );
            code!({ #(#swaps)* let agrees = #agrees; #(#undo)* agrees })
        };
        let pattern = code!(__c::Some((__c::Some(before), #(__c::Some(mut #spares),)*)));
        if !parameter.lent {
            let compared = compared(parameter.place());
            let before = code!(#(#prepare)* let #name = if #applies { __c::Some((#(#copies,)*)) } else { __c::None };);
            return (before, code!((match #name { #pattern => #compared, _ => #skip })));
        }
        // The result borrows the argument, so a second call, on copies, is the one that is compared.
        let Some((again, bound, arguments)) = self.again() else { return (TokenStream::new(), skip) };
        let (call, copy) = (self.polled_outcome(arguments), parameter.local("again"));
        let compared = compared(code!((*#copy)));
        let before = code! {
            #(#prepare)*
            let #name = !(role.is_subject() && #applies) || match (__c::Some((#(#copies,)*)), #again) {
                (#pattern, #bound) => {
                    let site = role.call();
                    let _ = #call;
                    role.continue_at(site);
                    #compared
                }
                _ => #skip,
            };
        };
        (before, quote!(#name))
    }

    /// Copies of the arguments for a second call: an expression, a pattern that matches it, and the arguments.
    pub fn again(&self) -> Option<(TokenStream, TokenStream, Vec<TokenStream>)> {
        let (mut copies, mut names, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        for parameter in &self.parameters {
            let name = parameter.local("again");
            let pinned = parameter.lent
                && parameter.reference().is_some_and(|reference| {
                    !types::lifetimes(&reference.elem).is_empty() && reference.lifetime.is_some()
                })
                || parameter.reference().and_then(|reference| reference.lifetime.as_ref()).is_some_and(|lifetime| {
                    parameter.lent
                        && !self.function.sig.generics.lifetimes().any(|own| own.lifetime == *lifetime)
                        && lifetime.ident != "_"
                });
            let (copy, argument) = match parameter.passing {
                Passing::Copied => {
                    arguments.push(parameter.variable.to_token_stream());
                    continue;
                }
                Passing::Moved => (self.copy_of(parameter, &parameter.variable), name.to_token_stream()),
                Passing::Mutable if !pinned => (self.boxed(parameter), code!(&mut *#name)),
                Passing::Mutable | Passing::MaybeMutable | Passing::Pinned => return None,
            };
            copies.push(copy);
            names.push(name);
            arguments.push(argument);
        }
        Some((quote!((#(#copies,)*)), code!((#(__c::Some(mut #names),)*)), arguments))
    }

    /// That a second call, on equal arguments, has an equal outcome.
    pub fn purity(&self) -> Around {
        let pure: Vec<_> = self.contract.parts().filter_map(|(bit, case)| Some((applies(bit), case.pure?))).collect();
        let Some((_, index)) = pure.first() else { return Around::default() };
        let (result, cases) = (self.result(&self.translator().result()), pure.iter().map(|(applies, _)| applies));
        let wanted = code!((role.is_subject() && (#(#cases)||*)));
        let opaque = types::has_impl(self.result_type()) && self.parameters.iter().any(|parameter| parameter.lent);
        let Some((copies, bound, arguments)) = self.again().filter(|_| !opaque) else {
            return Around {
                before: TokenStream::new(),
                checks: vec![code! {
                    !#wanted || { role.at(#index); __c::skip(&role, "the call",
                    "arguments that can be copied") }
                }],
            };
        };
        let changed = self.mutable().filter(|parameter| !parameter.lent).map(|parameter| {
            let copy = parameter.local("again");
            agrees(&self.argument(parameter), &code!(*#copy), &format!("{} after two calls", parameter.label))
        });
        let (call, same) =
            (self.polled_outcome(arguments), agrees(&result, &code!(second), "the results of two calls"));
        let check = code!(match again {
            __c::None => true,
            __c::Some(#bound) => !role.call_again() || {
                let second = #call;
                role.at(#index);
                #same #(&& #changed)*
            },
            _ => { role.at(#index); __c::skip(&role, "each argument", "`Clone`") }
        });
        Around { before: code!(let again = if #wanted { __c::Some(#copies) } else { __c::None };), checks: vec![check] }
    }
}
