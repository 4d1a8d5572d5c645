//! Gives every tool the same property, from one spelling of it.

/// A property as the other tools run it.
pub struct Property {
    pub name: &'static str,
    #[cfg(feature = "proptest")]
    pub sample: fn(&mut proptest::test_runner::TestRunner) -> Result<(), proptest::test_runner::TestError<String>>,
    #[cfg(feature = "libfuzzer")]
    pub decode: fn(&[u8]) -> Option<bool>,
}

impl Property {
    /// The one that the variable `PROPERTY` names.
    pub fn chosen() -> &'static Self {
        let name = std::env::var("PROPERTY").unwrap_or_default();
        let mut all = crate::parsers::PROPERTIES.iter().chain(crate::others::PROPERTIES);
        all.find(|property| property.name == name).unwrap_or_else(|| {
            // A panic would look like a find.
            eprintln!("PROPERTY={name:?} names no property");
            std::process::exit(2)
        })
    }
}

#[cfg(feature = "proptest")]
pub fn sample<T: proptest::arbitrary::Arbitrary>(
    runner: &mut proptest::test_runner::TestRunner,
    holds: fn(T) -> Option<bool>,
) -> Result<(), proptest::test_runner::TestError<String>> {
    use proptest::test_runner::{TestCaseError, TestError};

    let outcome = runner.run(&proptest::arbitrary::any::<T>(), |input| match holds(input) {
        Some(true) => Ok(()),
        Some(false) => Err(TestCaseError::fail("`post` is false")),
        None => Err(TestCaseError::reject("`pre` is false")),
    });
    outcome.map_err(|error| match error {
        TestError::Abort(why) => TestError::Abort(why),
        TestError::Fail(why, input) => TestError::Fail(why, format!("{input:?}")),
    })
}

/// Builds the input as a typed `fuzz_target!` does.
#[cfg(feature = "libfuzzer")]
pub fn decode<'a, T: libfuzzer_sys::arbitrary::Arbitrary<'a>>(
    bytes: &'a [u8],
    holds: fn(T) -> Option<bool>,
) -> Option<bool> {
    if bytes.len() < T::size_hint(0).0 {
        return None;
    }
    holds(T::arbitrary_take_rest(libfuzzer_sys::arbitrary::Unstructured::new(bytes)).ok()?)
}

/// Keeps each function with its contract, and adds `name::holds`, which evaluates the same clauses as plain Rust.
macro_rules! properties {
    ($(
        #[contract $(($(pre = $pre:expr,)? post = |$result:pat_param| $post:expr))?]
        fn $name:ident($($parameter:ident: $type:ty),+) $(-> $output:ty)? $body:block
    )*) => {
        $(
            #[cfg_attr(test, contract_runtime::contract $(($(pre = $pre,)? post = |$result| $post))?)]
            pub fn $name($($parameter: $type),+) $(-> $output)? $body

            pub mod $name {
                use super::*;

                /// `None` if the input is outside `pre`.
                pub fn holds(($($parameter,)+): ($($type,)+)) -> Option<bool> {
                    $($(if !$pre {
                        return None;
                    })?)?
                    let _outcome = &$name($(Clone::clone(&$parameter)),+);
                    $(let $result = _outcome;
                    if !$post {
                        return Some(false);
                    })?
                    Some(true)
                }
            }
        )*

        pub const PROPERTIES: &[$crate::Property] = &[$($crate::Property {
            name: stringify!($name),
            #[cfg(feature = "proptest")]
            sample: |runner| $crate::property::sample(runner, $name::holds),
            #[cfg(feature = "libfuzzer")]
            decode: |bytes| $crate::property::decode(bytes, $name::holds),
        }),*];
    };
}
