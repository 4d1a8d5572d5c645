//! A driver for each `example`, and what lets a report suggest one.

use super::driver::Driver;
use crate::model::Procedure;
use crate::model::contract::{Instance, Listed};
use crate::model::parameter::Parameter;
use crate::syntax::tokens::first_span;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote_spanned;
use syn::{Expr, Type};

impl Procedure<'_> {
    /// An `Instance` for each example, at the instance `given`. `outer` is as for a driver.
    pub fn examples(&self, given: &Instance, soft: bool, outer: Option<&TokenStream>) -> Vec<TokenStream> {
        let instances = self.contract.examples.iter().map(|example| {
            let mut fixed = self.clone();
            let inputs = &mut fixed.contract.inputs;
            inputs.retain(|list| example.values.iter().all(|(parameter, _)| *parameter != list.parameter));
            inputs.extend(example.values.iter().map(|(parameter, value)| Listed {
                parameter: *parameter,
                case: None,
                values: Expr::Verbatim(quote_spanned!(first_span(value)=> [#value])),
            }));
            let instance =
                fixed.instance_expression(&Driver { sweep: None, ..fixed.driver(given.clone(), soft, outer) });
            code!({ __c::Instance { named: false, ..#instance } })
        });
        instances.collect()
    }

    pub fn takes_only_text(&self) -> bool {
        let is_text = |ty: &Type| match ty {
            Type::Slice(slice) => types::is_named(&slice.elem, &["u8"]),
            _ => {
                types::is_named(ty, &["str", "String"])
                    || types::inside(ty, &["Vec"]).is_some_and(|it| types::is_named(it, &["u8"]))
            }
        };
        !self.parameters.is_empty() && self.parameters.iter().all(|parameter| is_text(parameter.referent()))
    }

    /// Whether each argument prints as an expression that an `example` would take for it.
    pub fn prints_its_inputs(&self) -> bool {
        let is_flat = |parameter: &Parameter| match parameter.referent() {
            Type::Slice(syn::TypeSlice { elem, .. }) | Type::Array(syn::TypeArray { elem, .. }) => {
                types::is_scalar(elem)
            }
            ty => {
                types::is_scalar(types::inside(ty, &["Vec", "Option"]).unwrap_or(ty))
                    || types::is_named(ty, &["str", "String"])
            }
        };
        !self.parameters.is_empty()
            && self.parameters.iter().all(|parameter| parameter.pattern.is_none() && is_flat(parameter))
    }
}
