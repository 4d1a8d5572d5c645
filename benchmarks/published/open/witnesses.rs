//! Inputs that show the bugs. They lie outside the library, so that no tool can take hints from them.

#[macro_use]
#[path = "../harness/witness.rs"]
mod witness;

witnesses! { parsers:
    accept_language_parse(";q".into());
    bytesize_parse((1 << 53) + 1);
    duration_string_parse("584554530873y".into());
    fraction_parse("1/0".into());
    json_parse("18446744073709551616".into());
    semver_parse("80000000000000000000".into());
    toml_parse("''".into());
    uuid_parse("{}".into());
}

witnesses! { others:
    bytes_get_int(vec![0xff]);
    circular_buffer_eq(vec![Some(0); 5], vec![Some(0); 6]);
    half_min(0x7e00, 0);
    hashlink_shrink(vec![0, 1, 2, 3], vec![0]);
    integer_encoding_read(vec![0x80; 10]);
    ipnet_subnets(0, u32::MAX - 1);
    itertools_duplicates(vec![0, 1, 0], 1);
    num_bigint_multiply(super::sparse(), super::sparse());
    num_rational_float(5e-324);
    rangemap_gaps(vec![(1, 2, false), (2, 3, true)], 0, 4);
    similar_lcs(vec![0], vec![0, 0]);
    slab_collect(vec![(1, 0)], vec![0, 0]);
    textwrap_fill("\u{1b}!\u{3ff}".into(), 10);
    time_subtract((0, 0, 1, 1), (0, 0, 0, 0));
}

/// The digits of 2^4480 + 1.
fn sparse() -> Vec<u32> {
    [vec![1], vec![0; 139], vec![1]].concat()
}
