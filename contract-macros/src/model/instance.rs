//! The generic arguments that `with` gives.

use proc_macro2::Ident;
use syn::{Error, GenericArgument, Result};

/// The arguments of one `with`.
pub type Instance = Vec<(Ident, GenericArgument)>;

pub fn check_instances(instances: &[Instance], generic: &[String]) -> Result<()> {
    for instance in instances {
        for (at, (name, _)) in instance.iter().enumerate() {
            let message = match generic {
                _ if instance[..at].iter().any(|(earlier, _)| earlier == name) => {
                    format!("`{name}` is given twice; write one `with(..)` for each instance")
                }
                _ if generic.contains(&name.to_string()) => continue,
                [] => format!(
                    "`{name}` is not a generic parameter, and there is none here; for `impl Trait`, \
                     list values with `inputs`"
                ),
                _ => format!("`{name}` is not a generic parameter; those here are `{}`", generic.join("`, `")),
            };
            return Err(Error::new(name.span(), message));
        }
    }
    Ok(())
}
