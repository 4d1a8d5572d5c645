//! A lift, as a composite within a composite, whose doors never open between floors.

use contract_runtime::{Enumerate, check, compose, contract};

pub const TOP: u8 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Enumerate)]
pub enum Doors {
    Shut,
    Open,
}

#[contract(invariant = self.floor <= TOP)]
#[derive(Clone, Debug, PartialEq, Enumerate)]
pub struct Car {
    pub floor: u8,
    pub doors: Doors,
}

#[contract]
pub mod service {
    use super::{Car, Doors, TOP};
    use contract_runtime::{contract, provides, requires};

    #[requires]
    #[contract(post = true)]
    pub fn obstructed() -> bool;

    #[provides]
    #[contract(pre = floor <= TOP)]
    #[contract(post = if result { car.floor == floor && car.doors == Doors::Open } else { *car == old(car.clone()) })]
    pub fn serve(car: &mut Car, floor: u8) -> bool;
}

pub mod machine {
    use super::{Car, Doors, TOP};
    use contract_runtime::{compose, provides, requires};

    #[requires(open)]
    fn obstructed() -> bool;

    #[provides]
    pub use doors::{open, shut};
    #[provides]
    pub use motor::travel;

    compose!(doors, motor);

    mod doors {
        use super::*;
        use contract_runtime::contract;

        #[requires]
        fn obstructed() -> bool;

        #[provides]
        #[contract(modifies(car.doors), post = car.doors == if result { Doors::Shut } else { old(car.doors) })]
        pub fn shut(car: &mut Car) -> bool {
            let clear = car.doors == Doors::Shut || (0..3).any(|_| !obstructed());
            car.doors = if clear { Doors::Shut } else { car.doors };
            clear
        }

        #[provides]
        #[contract(modifies(car.doors), post = car.doors == Doors::Open)]
        pub fn open(car: &mut Car) {
            car.doors = Doors::Open;
        }
    }

    mod motor {
        use super::*;
        use contract_runtime::contract;

        #[provides]
        #[contract(pre = car.doors == Doors::Shut && floor <= TOP, modifies(car.floor), post = car.floor == floor)]
        pub fn travel(car: &mut Car, floor: u8) {
            car.floor = floor;
        }
    }
}

pub mod dispatcher {
    use super::{Car, Doors, TOP};
    use contract_runtime::{contract, provides, requires};

    #[requires]
    use super::machine::{open, shut};

    #[requires]
    #[contract(pre = car.doors == Doors::Shut && floor <= TOP, post = car.floor == floor)]
    fn travel(car: &mut Car, floor: u8);

    #[provides]
    #[contract(pre = floor <= TOP)]
    #[contract(post = if result { car.floor == floor && car.doors == Doors::Open } else { *car == old(car.clone()) })]
    pub fn serve(car: &mut Car, floor: u8) -> bool {
        let shut = shut(car);
        if shut {
            travel(car, floor);
            open(car);
        }
        shut
    }
}

pub mod reckless {
    #[contract_runtime::requires]
    use super::machine::{open, shut, travel};

    #[contract_runtime::provides]
    pub fn serve(car: &mut super::Car, floor: u8) -> bool {
        shut(car);
        travel(car, floor);
        open(car);
        true
    }
}

compose!(machine, dispatcher);
check!(design: machine * dispatcher refines service);
check!(code: machine * dispatcher implements service);
check!(#[should_panic(expected = "precondition violated")] ignores_the_doors: machine * reckless implements service);
