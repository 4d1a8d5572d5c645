//! The theory's laws. `counterexamples` shows that none of their conditions can go.

mod conjunction;
mod contract_composition;
mod lattice;
mod product;
mod refinement;
