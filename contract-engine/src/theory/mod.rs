//! The contract theory of Lidström and Gurov (FASE 2021), made executable over finite state spaces.
//!
//! A procedure means a [`Relation`] from states before a call to states after it. A [`Component`] turns
//! the meanings of the procedures it requires into meanings for those it provides, and a [`Contract`]
//! bounds both sides. A judgement returns `Ok(())`, or a [`Witness`] that shows why it fails.
//!
//! ```
//! # extern crate facade as contract_runtime;
//! use contract_runtime::theory::{Component, Contract, Interface, ProcedureEnv, Relation, Space};
//!
//! let n = Space::numbered(4);
//! let rises = Relation::from_fn(&n, &n, |before, after| after >= before);
//!
//! let interface = Interface::new().requires("step", &n, &n).provides("twice", &n, &n);
//! let twice = Component::new(interface, |calls| {
//!     ProcedureEnv::new().with("twice", calls["step"].then(&calls["step"]))
//! });
//!
//! let guarantee = ProcedureEnv::new().with("twice", rises.clone());
//! let fair = Contract::new(ProcedureEnv::new().with("step", rises), guarantee.clone());
//! assert_eq!(twice.implements(&fair), Ok(()));
//!
//! let unfair = Contract::new(fair.assumed().top(), guarantee);
//! assert_eq!(
//!     twice.implements(&unfair).unwrap_err().to_string(),
//!     "`twice` may take 1 to 0, which is outside the guarantee",
//! );
//! ```
//!
//! # Where each definition is
//!
//! | Paper | Here |
//! |---|---|
//! | Def 1, component | [`Component`], [`Interface`] |
//! | Defs 2 and 3, m₁ × m₂ | [`Component::composes_with`], [`Component::compose`] |
//! | Def 4, contract | [`Contract`] |
//! | Def 5, m ⊨ c (amended) | [`Component::implements`], [`Component::seal`] |
//! | Def 6, environment (amended) | [`Component::hosts`] |
//! | Def 7, c ⪯ c′ (amended) | [`Contract::refines`] |
//! | Def 8, c₁ ∧ c₂ (amended) | [`Contract::conjoin`] |
//! | Def 9, composability | [`Contract::composes_with`] |
//! | Def 10, c₁ ⊗ c₂ (amended) | [`Contract::compose`] |
//! | Def 11, induced contract | The components that pass [`Component::hosts`] and [`Component::implements`] |
//! | Def 12, procedures as a component | [`Component::from_bodies`] |
//! | Def 13, Hoare contracts | [`Relation::from_hoare`], [`Contract::for_procedure`] |
//!
//! Each amended item states the definition it implements; `docs/theory.md` in the repository gives the reasons.
//!
//! # Spaces
//!
//! Every procedure has spaces of its own. States are matched by label, and a relation has no pairs at a
//! state that its spaces lack. "Any behaviour", ⊤, reaches only as far as the declared spaces, so the
//! theory's laws assume that all mentions of one procedure agree on its labels.

mod component;
mod contract;
mod interface;
mod procedure_env;
mod relation;
mod space;
mod witness;

pub use component::Component;
pub use contract::Contract;
pub use interface::Interface;
pub use procedure_env::ProcedureEnv;
pub use relation::Relation;
pub(crate) use relation::Unlisted;
pub use space::Space;
pub use witness::Witness;
