//! While programs as annotated Rust: each procedure's body and contract are read from the program that is loaded.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use contract_runtime::{Enumerate, contract, requires};

use crate::while_language::denotation::State;
use crate::while_language::generator::VALUES;
use crate::while_language::semantics::Calls;
use crate::while_language::syntax::{Name, Program, Statement};

#[derive(Clone, Copy, Debug, PartialEq, Enumerate)]
pub struct Store(#[enumerate(values = 0..VALUES)] pub u8, #[enumerate(values = 0..VALUES)] pub u8);

impl Store {
    fn state(self) -> State {
        [self.0, self.1]
    }
}

/// A static, since a denotation runs on a thread of its own. With nothing loaded, every procedure is `skip`.
static LOADED: Mutex<Option<Arc<(Program, Calls)>>> = Mutex::new(None);

thread_local! {
    static ACTIVE: RefCell<Vec<(Name, Store)>> = const { RefCell::new(Vec::new()) };
}

/// The program stays loaded while the guard lives.
pub fn load(program: &Program, contracts: &Calls) -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    *LOADED.lock().unwrap() = Some(Arc::new((program.clone(), contracts.clone())));
    turn
}

fn loaded() -> Option<Arc<(Program, Calls)>> {
    LOADED.lock().unwrap().clone()
}

fn allows(name: Name, before: Store, after: Store) -> bool {
    loaded().map_or(before == after, |loaded| loaded.1[name].contains(before.state(), after.state()))
}

/// A call with no outcome. It ends a run that has come back to where it was, and so can reach nothing new.
#[requires(open)]
#[contract(post = false)]
fn diverge();

struct Frame;

impl Drop for Frame {
    fn drop(&mut self) {
        ACTIVE.with_borrow_mut(Vec::pop);
    }
}

fn run(name: Name, store: &mut Store, call: fn(Name, &mut Store)) {
    if ACTIVE.with_borrow(|active| active.contains(&(name, *store))) {
        diverge();
    }
    ACTIVE.with_borrow_mut(|active| active.push((name, *store)));
    let _frame = Frame;
    if let Some(loaded) = loaded() {
        execute(&loaded.0.bodies[name], store, call);
    }
}

fn execute(statement: &Statement, store: &mut Store, call: fn(Name, &mut Store)) {
    match statement {
        Statement::Skip => {}
        Statement::Assign(0, expression) => store.0 = expression.value(store.state(), VALUES),
        Statement::Assign(_, expression) => store.1 = expression.value(store.state(), VALUES),
        Statement::Sequence(first, second) => [first, second].into_iter().for_each(|part| execute(part, store, call)),
        Statement::If(condition, yes, no) => {
            execute(if condition.holds(store.state()) { yes } else { no }, store, call)
        }
        Statement::While(condition, body) => {
            let mut seen = Vec::new();
            while condition.holds(store.state()) {
                if seen.contains(store) {
                    diverge();
                }
                seen.push(*store);
                execute(body, store, call);
            }
        }
        Statement::Call(name) => call(name, store),
    }
}

/// A module that provides some of `p`, `q` and `r`, and requires the others.
macro_rules! module {
    ($module:ident provides $($provided:ident $(($mode:ident))?),* $(; requires $($required:ident),*)?) => {
        pub mod $module {
            use super::{Name, Store, allows, run};

            $(
                #[contract_runtime::provides]
                #[contract_runtime::contract(post = allows(stringify!($provided), old(*store), *store) $(, $mode)?)]
                pub fn $provided(store: &mut Store) {
                    run(stringify!($provided), store, call);
                }
            )*
            $($(
                #[contract_runtime::requires(open)]
                #[contract_runtime::contract(post = allows(stringify!($required), old(*store), *store))]
                fn $required(store: &mut Store);
            )*)?

            fn call(name: Name, store: &mut Store) {
                match name {
                    "p" => p(store),
                    "q" => q(store),
                    _ => r(store),
                }
            }
        }
    };
}

module!(whole provides p, q, r);
module!(relative provides p(modular), q(modular), r(modular));
module!(only_p provides p; requires q, r);
module!(q_and_r provides q, r; requires p);
