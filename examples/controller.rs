//! A thermostat, from one specification to code. Run `cargo test --example controller`.
//!
//! 1. `thermostat` says what the whole must do, given a sensor.
//! 2. `design` splits that in two, and the split is checked before any body exists.
//! 3. `policy` and `driver` implement each part on its own, and `board` supplies the sensor.

use contract_runtime::{check, compose, contract};

/// Heats below 18 degrees, rests above 22, and changes nothing in between.
#[contract]
pub mod thermostat {
    use contract_runtime::{contract, provides, requires};

    /// The converter's reading, in half degrees from -10. It holds still during one step.
    #[requires]
    #[contract(pure, post = result <= 120)]
    pub fn sample() -> u8;

    /// Whether the heater is to be on, after a reading.
    #[provides]
    #[contract(
        pre = reading <= 120,
        post = implies(reading < 56, result),
        post = implies(reading > 65, !result),
        post = implies((56..=65).contains(&reading), result == heating),
    )]
    pub fn decide(reading: u8, heating: bool) -> bool;

    /// Takes a reading and switches the heater. Returns the reading.
    #[provides]
    #[contract(post = implies(result < 56, *heating), post = implies(result > 65, !*heating))]
    pub fn step(heating: &mut bool) -> u8;
}

/// Contracts only.
pub mod design {
    use contract_runtime::{check, contract};

    /// Knows the temperatures, and nothing of the hardware.
    #[contract]
    pub mod policy {
        use contract_runtime::{contract, provides};

        /// Hysteresis.
        #[provides]
        #[contract(post = result == (reading < 56 || heating && reading <= 65))]
        pub fn decide(reading: u8, heating: bool) -> bool;
    }

    /// Knows the hardware, and of the policy only what safety needs.
    #[contract]
    pub mod driver {
        use contract_runtime::{contract, provides, requires};

        /// The reading.
        #[requires]
        #[contract(post = result <= 127)]
        pub fn sample() -> u8;

        /// Any policy that is right at both ends.
        #[requires]
        #[contract(pre = reading <= 127, post = implies(reading < 56, result), post = implies(reading > 65, !result))]
        pub fn decide(reading: u8, heating: bool) -> bool;

        /// One turn of the loop.
        #[provides]
        #[contract(post = implies(result < 56, *heating), post = implies(result > 65, !*heating))]
        pub fn step(heating: &mut bool) -> u8;
    }

    check!(split: policy * driver refines super::thermostat);
}

/// The code of `design::policy`.
pub mod policy {
    use contract_runtime::{contract, provides};

    /// Hysteresis, in degrees.
    #[provides]
    #[contract(post = result == (reading < 56 || heating && reading <= 65))]
    pub fn decide(reading: u8, heating: bool) -> bool {
        match i16::from(reading / 2) - 10 {
            ..18 => true,
            18..=22 => heating,
            23.. => false,
        }
    }
}

/// The code of `design::driver`.
pub mod driver {
    use contract_runtime::{provides, requires};

    #[requires]
    fn sample() -> u8;

    #[requires]
    fn decide(reading: u8, heating: bool) -> bool;

    /// One turn of the loop.
    #[provides]
    pub fn step(heating: &mut bool) -> u8 {
        let reading = sample();
        *heating = decide(reading, *heating);
        reading
    }
}

/// A board in a cold room.
pub mod board {
    use contract_runtime::{contract, provides};

    /// Fifteen degrees.
    #[provides]
    #[contract(pure, post = result <= 100)]
    pub fn sample() -> u8 {
        50
    }
}

compose!(policy, driver, board);

check!(policy_part: policy implements design::policy);
check!(driver_part: driver implements design::driver);
check!(whole: policy * driver implements thermostat);
check!(fits: board hosts thermostat);

fn main() {
    let mut heating = false;
    let reading = driver::step(&mut heating);
    println!("{} degrees: the heater is {}", i16::from(reading / 2) - 10, if heating { "on" } else { "off" });
}
