//! Inputs that show the bugs. They lie outside the library, so that no tool can take hints from them.

#[macro_use]
#[path = "../harness/witness.rs"]
mod witness;

witnesses! { parsers:
    cansi_parse("\u{ffae}".into());
    iso8601_parse("P4294967296D".into());
    svgtypes_parse("-".into());
    version_compare_parse("0.0.1-test.02224261665a".into());
}

witnesses! { others:
    cobs_length(vec![1; 254]);
    heapless_entry((0..16).map(|key| (key * key, key)).collect());
    ipnetwork_size(0, 0);
    num_integer_multiple(0, 0);
    rust_decimal_is_integer(10_000_000_000, 11);
    strsim_jaro("a".into(), "a".into());
    unicode_segmentation_graphemes("\u{1f938}\u{1f3fe}\u{1f3fe}".into());
}
