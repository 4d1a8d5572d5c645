//! Runs the property that `PROPERTY` names under libFuzzer.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use properties::Property;

static PROPERTY: LazyLock<&Property> = LazyLock::new(Property::chosen);

// Inputs outside `pre` may join the corpus, so that coverage can lead through it.
fuzz_target!(|bytes: &[u8]| assert_ne!((PROPERTY.decode)(bytes), Some(false), "`post` is false"));
