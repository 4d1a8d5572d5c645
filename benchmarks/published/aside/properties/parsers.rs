//! Parsers of a text format.

#![allow(deprecated, reason = "a faulty version has only the older functions")]

properties! {
    #[contract]
    fn cansi_parse(text: String) -> String {
        cansi::construct_text_no_codes(&cansi::categorise_text(&text))
    }

    #[contract]
    fn iso8601_parse(text: String) -> bool {
        iso8601::duration(&text).is_ok()
    }

    #[contract]
    fn svgtypes_parse(text: String) -> bool {
        text.parse::<svgtypes::TransformOrigin>().is_ok()
    }

    #[contract]
    fn version_compare_parse(text: String) -> bool {
        version_compare::Version::from(&text).is_some()
    }
}
