//! Evidence for `contract_runtime::theory`: its data structures, its laws, and its fit with a programming language.

mod abstraction;
mod bad_input;
mod counterexamples;
mod drafts;
mod even_odd;
mod explorer;
mod interpreter;
mod judgements;
mod laws;
mod one_state;
mod printed;
mod programs;
mod relations;
mod sampling;
mod while_language;
