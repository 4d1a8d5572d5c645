//! The even/odd program as the paper has it: procedures over a state of `n` and `r`, and a logical variable for
//! the value of `n` on entry.

use contract_runtime::Enumerate;

#[derive(Clone, Debug, Enumerate)]
struct State {
    n: i32,
    r: i32,
}

mod evens {
    use super::State;
    use contract_runtime::{contract, provides, requires};

    #[requires]
    #[contract(forall(n0: i32), pre = state.n >= 0, pre = state.n == n0, post = state.r == n0 % 2)]
    fn odd(state: &mut State);

    #[provides]
    #[contract(forall(n0: i32), pre = state.n >= 0, pre = state.n == n0, post = state.r == 1 - n0 % 2)]
    pub fn even(state: &mut State) {
        if state.n == 0 {
            state.r = 1;
        } else {
            state.n -= 1;
            odd(state);
        }
    }
}

mod odds {
    use super::State;
    use contract_runtime::{contract, provides, requires};

    // `old` says the same as a logical variable, in fewer words.
    #[requires]
    #[contract(pre = state.n >= 0, post = state.r == 1 - old(state.n) % 2)]
    fn even(state: &mut State);

    #[provides]
    #[contract(pre = state.n >= 0, post = state.r == old(state.n) % 2)]
    pub fn odd(state: &mut State) {
        if state.n == 0 {
            state.r = 0;
        } else {
            state.n -= 1;
            even(state);
        }
    }
}

contract_runtime::compose!(evens, odds);

fn main() {
    let mut state = State { n: 7, r: 0 };
    odds::odd(&mut state);
    println!("after odd: {state:?}");
}
