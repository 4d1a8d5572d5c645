//! The part of a judge that answers a call from the contract.
//!
//! It is a closure that builds one candidate outcome, puts it in place, tries `post`, and takes it out again
//! unless it is the answer.

use super::clauses::{Form, all};
use super::domains::domain;
use super::posts::Posts;
use super::probes::is_owned;
use super::solutions::Slot;
use crate::clause::solve::first_of;
use crate::model::Procedure;
use crate::model::Purpose;
use crate::model::parameter::Parameter;
use crate::model::parameter::Passing;
use crate::syntax::tokens::Names;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

impl Procedure<'_> {
    /// A bit for each parameter on which the lawful outcomes do not depend.
    pub fn irrelevant(&self) -> u64 {
        let cases = || self.contract.parts().map(|(_, case)| case);
        let framed = cases().flat_map(|case| &case.modifies).flat_map(|(_, places)| places);
        let elsewhere: Vec<Names> = self
            .contract
            .outputs
            .iter()
            .chain(framed)
            .chain(cases().flat_map(|case| case.changes.iter().flatten()))
            .map(Names::of)
            .collect();
        let clauses = || cases().flat_map(|case| case.posts.iter().chain(&case.guards)).map(|clause| &clause.names);
        let is_named = |name: &String| clauses().chain(&elsewhere).any(|names| names.has(name));
        let idle = self.parameters.iter().take(64).filter(|it| !it.is_changeable() && !it.names.iter().any(is_named));
        idle.map(|parameter| 1 << parameter.index).sum()
    }

    pub fn stand_in(&self, posts: &mut Posts<'_>) -> TokenStream {
        let ty = self.result_type();
        let is_pinned = self.parameters.iter().any(|parameter| parameter.passing == Passing::Pinned);
        if is_pinned || types::has_impl(&ty) || !self.consuming().is_empty() {
            return code!(if role.stands_in() {
                __c::can_stand_in(&mut role, false);
            });
        }
        let (slots, mutable) = (self.slots(), self.mutable_names());
        let early = self.solved_result(posts, &[&mutable[..], &["result".to_owned()]].concat());
        let solved: Vec<_> = slots.iter().map(|slot| self.solved_slot(posts, slot, &mutable)).collect();
        let probe = self.probe_type(&ty);
        let has_result = match &early {
            _ if !self.contract.outputs.is_empty() || self.never_returns() => quote!(true),
            Some(_) => is_owned(&ty),
            None => quote!(false),
        };
        let fillable = slots.iter().zip(&solved).map(|(slot, solved)| slot.is_fillable(solved.is_some()));
        let (attempt, arguments) = (self.attempt(posts, &slots, early, &solved), self.argument_values());
        let panic = self.has_panics().then(|| {
            code!(if let __c::Some(index) = panics { __c::answer_with_panic(&mut role, answering, index, #arguments); })
        });
        let prepare = slots.iter().map(|slot| &slot.prepare);
        let receiver = self
            .parameters
            .first()
            .filter(|first| self.is_state(first) && types::is_named(first.referent(), &["Self"]));
        let receiver =
            receiver.map(Parameter::place).map_or_else(|| code!(__c::None), |place| code!(__c::Some(&#place)));
        let changes =
            (slots.iter().any(|slot| slot.fresh) || self.changes_shared()).then(|| self.changes()).into_iter();
        let repeatedly = self.callbacks(false);
        let once = (!matches!(self.purpose, Purpose::Dropped)).then(|| self.callbacks(true));
        // No answer is held across a wait, since it may not be `Send`.
        let (ends, waits) = match self.purpose {
            Purpose::Dropped => (code!(role.done();), None),
            _ if self.is_async() && self.contract.keyword("cancelled").is_none() => (
                code!(if !__c::waits_after(&mut role) {
                    role.done();
                    return answer;
                }),
                Some(code!(__c::Yield::default().await; __c::not_dropped();)),
            ),
            _ => (code!(role.done(); return answer;), None),
        };
        code! {
                    if role.stands_in() {
                        role.aside();
                        #(#prepare)*
                        let built = (#has_result || #probe.__draw().is_some()) #(&& #fillable)*;
                        if __c::can_stand_in(&mut role, built) {
                            {
                                #repeatedly
                                #(let changes: __c::Option<__c::Vec<__c::Place>> = #changes;)*
                                let mut answer = __c::None;
                                {
                                    let answering = &mut __c::stand_in(&mut role, met, #receiver);
                                    #panic
                                    loop {
                                        if answering.wants_arguments() { answering.describe(#arguments); }
                                        if answering.answer(&mut |attempt| #attempt) { break; }
                                    }
                                }
                                #once
        #ends
                            }
                            #waits
                        }
                    }
                }
    }

    /// Lets the stand-in of an `async fn` wait before it takes effect, unless `cancelled` says what holds at a wait.
    pub fn wait_before(&self) -> Option<TokenStream> {
        let arguments =
            (self.is_async() && self.contract.keyword("cancelled").is_none()).then(|| self.shown_arguments())?;
        Some(code!(if role.stands_in() && __c::waits_before(&mut role, #arguments) {
            __c::Yield::default().await;
            role.resume();
        }))
    }

    /// Lets it be dropped in any state that `cancelled` allows. Without that clause only a comparison needs this.
    pub fn wait_midway(&self) -> Option<TokenStream> {
        let is_compared = (self.is_linkable() || self.home.implemented().is_some() && !self.bodiless)
            && self.changeable().next().is_some();
        if !self.is_async() || self.contract.keyword("cancelled").is_none() && !is_compared {
            return None;
        }
        let dropped = self.when_dropped();
        let mut posts = Posts::new(&dropped);
        let (answer, name) = (dropped.stand_in(&mut posts), dropped.description());
        let (description, olds) = (dropped.describe(&Default::default()), posts.olds());
        Some(code!(if role.stands_in() && __c::waits_midway(&mut role) {
            {
                #description
                let mut role = __c::dropped_call(&#name);
                #olds
                #answer
            }
            __c::Yield::default().await;
            __c::not_dropped();
        }))
    }

    fn attempt(
        &self,
        posts: &mut Posts<'_>,
        slots: &[Slot],
        early: Option<TokenStream>,
        solved: &[Option<TokenStream>],
    ) -> TokenStream {
        let (ty, result) = (self.result_type(), self.translator().result());
        let outputs = self.contract.outputs.iter().map(|values| self.translator().plain(values)).enumerate().map(
            |(at, values)| {
                let domain = domain(&ty.to_token_stream(), &values);
                code!(__c::Some(#at) => attempt.listed(#domain)?,)
            },
        );
        let count = self.contract.outputs.len();
        let listed = (count > 0).then(|| code!(if attempt.is_listed() { match attempt.one_of(#count) { #(#outputs)* _ => return __c::None } } else));
        let is_pure = self.contract.pure_cases() != 0;
        let suggested = (is_pure && self.getters.is_some()).then(|| code!(attempt.suggested::<#ty>()));
        let solution = early.clone().map(|early| if is_pure { code!(attempt.solving(|| #early)) } else { early });
        let known = first_of(suggested.into_iter().chain(solution)).unwrap_or_else(|| code!(__c::None));
        // A real result that borrowed from the copies could not leave the closure.
        let has_real = !self.bodiless && !self.is_trusted() && self.parameters.iter().all(|parameter| !parameter.lent);
        let again = self.again().filter(|_| has_real);
        let wholes: Vec<_> = self
            .mutable()
            .filter(|_| again.is_some())
            .map(|parameter| (self.argument(parameter), parameter.local("whole"), parameter.local("again")))
            .collect();
        let (whole_names, copies): (Vec<_>, Vec<_>) = wholes.iter().map(|(_, whole, again)| (whole, again)).unzip();
        let real = again.map(|(again, bound, arguments)| {
            let call = self.polled_outcome(arguments);
            code!(if attempt.is_real() {
                let #bound = #again else { return __c::None };
                let real = #call;
                #(#whole_names = __c::Some(#copies);)*
                real
            } else)
        });
        let draws = slots.iter().zip(solved).map(|(slot, solved)| {
            let (name, redraw, frozen) = (&slot.name, slot.redraw(), &slot.frozen);
            let solved = solved.clone().unwrap_or_else(|| code!(__c::None));
            code!(let mut #name = match #solved {
                _ if attempt.is_real() || #frozen => __c::None,
                __c::None => #redraw,
                solved => solved,
            };)
        });
        let mut exchanges: Vec<_> = wholes
            .iter()
            .map(|(place, name, _)| place.exchange(name))
            .chain(slots.iter().map(Slot::exchange))
            .collect();
        let (set_aside, projections): (Vec<_>, Vec<_>) = self.projections().into_iter().unzip();
        exchanges.extend(projections);
        let exchanged = exchanges.clone();
        let repairs = self.repairs(posts, slots, solved, early.is_some(), &mut exchanges);
        let (frames, undo) = (self.frames(false), exchanges.iter().rev());
        let places = self
            .changeable()
            .map(|parameter| (parameter.label.as_str(), self.argument(parameter), parameter.referent().clone()));
        let places: Vec<_> = [("", self.result(&result), ty.clone())].into_iter().chain(places).collect();
        let invariants =
            places.iter().filter_map(|(_, place, ty)| self.broken(place, ty)).map(|broken| code!(#broken.is_none()));
        let holds = all(invariants
            .chain(frames.checks)
            .chain(posts.checks(false, Form::Closure))
            .map(|condition| quote!((#condition))));
        let parts = places.iter().map(|(label, place, _)| {
            let value = place.value();
            code!((#label, #value))
        });
        let this = crate::clause::translate::receiver();
        let change = self.changes_shared().then(|| code!(attempt.change(#this, &changes);));
        let (entry, frames, probe) = (posts.entry(false), frames.before, self.probe_type(&ty));
        code!({
            role.attempts(attempt);
            #(let mut #whole_names = __c::None;)*
            let mut #result: #ty = #real #listed {
                match #known { __c::Some(known) => known, __c::None => attempt.draw(#probe.__draw())? }
            };
            #(#draws)*
            if !attempt.built() {
                return __c::None;
            }
            #entry #frames #(#set_aside)* #(#exchanged)* #change #repairs
            let lawful = attempt.is_proven() || ::core::matches!(__c::guard(|| __c::Some(#holds)), __c::Some(true));
            if lawful {
                attempt.report(&[#(#parts),*]);
            }
            if attempt.keeps(lawful) {
                answer = __c::Some(#result);
            } else {
                #(#undo)*
            }
            __c::Some(lawful)
        })
    }
}
