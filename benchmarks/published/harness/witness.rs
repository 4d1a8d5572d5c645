//! Makes a plain test of each input that is known to show a bug.

/// Each test fails on the faulty version, and passes on the corrected one.
macro_rules! witnesses {
    ($group:ident: $($name:ident($($argument:expr),+);)*) => {
        mod $group {$(
            #[test]
            fn $name() {
                match properties::$group::$name::holds(($($argument,)+)) {
                    Some(holds) => assert!(holds, "`post` is false"),
                    // A panic would look like a find.
                    None => std::process::exit(2),
                }
            }
        )*}
    };
}
