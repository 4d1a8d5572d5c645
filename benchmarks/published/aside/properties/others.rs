//! Numbers, collections, codecs and algorithms.

use unicode_segmentation::UnicodeSegmentation;

properties! {
    #[contract(post = |length| *length <= cobs::max_encoding_length(data.len()))]
    fn cobs_length(data: Vec<u8>) -> usize {
        cobs::encode(&data, &mut vec![0; cobs::max_encoding_length(data.len())])
    }

    #[contract(post = |values| values.iter().all(|(given, held)| given == held))]
    fn heapless_entry(entries: Vec<(u8, u8)>) -> Vec<(u8, u8)> {
        let mut map = heapless::FnvIndexMap::<u8, u8, 16>::new();
        let mut values = Vec::new();
        for (key, value) in entries {
            if let heapless::Entry::Vacant(slot) = map.entry(key)
                && let Ok(held) = slot.insert(value)
            {
                values.push((value, *held));
            }
        }
        values
    }

    #[contract]
    fn ipnetwork_size(address: u32, prefix: u8) -> Option<u32> {
        Some(ipnetwork::Ipv4Network::new(address.into(), prefix).ok()?.size())
    }

    #[contract(post = |divides| *divides == u32::is_multiple_of(a, b))]
    fn num_integer_multiple(a: u32, b: u32) -> bool {
        num_integer::Integer::is_multiple_of(&a, &b)
    }

    #[contract(post = |answers| answers.is_none_or(|(whole, no_fraction)| whole == no_fraction))]
    fn rust_decimal_is_integer(mantissa: i64, scale: u32) -> Option<(bool, bool)> {
        let number = rust_decimal::Decimal::try_new(mantissa, scale).ok()?;
        Some((number.is_integer(), number.fract().is_zero()))
    }

    #[contract(post = |similarity| (*similarity == 1.0) == (a == b))]
    fn strsim_jaro(a: String, b: String) -> f64 {
        strsim::jaro(&a, &b)
    }

    #[contract(post = |(forward, backward)| forward.iter().eq(backward.iter().rev()))]
    fn unicode_segmentation_graphemes(text: String) -> (Vec<String>, Vec<String>) {
        (text.graphemes(true).map(String::from).collect(), text.graphemes(true).rev().map(String::from).collect())
    }
}
