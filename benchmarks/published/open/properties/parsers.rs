//! Parsers of a text format.

properties! {
    #[contract]
    fn accept_language_parse(header: String) -> Vec<String> {
        accept_language::parse(&header)
    }

    #[contract(post = |parsed| *parsed == Some(count))]
    fn bytesize_parse(count: u64) -> Option<u64> {
        format!("{count} B").parse().ok().map(|size: bytesize::ByteSize| size.as_u64())
    }

    #[contract]
    fn duration_string_parse(text: String) -> bool {
        text.parse::<duration_string::DurationString>().is_ok()
    }

    #[contract]
    fn fraction_parse(text: String) -> bool {
        text.parse::<fraction::Fraction>().is_ok()
    }

    #[contract]
    fn json_parse(text: String) -> bool {
        json::parse(&text).is_ok()
    }

    #[contract]
    fn semver_parse(text: String) -> bool {
        semver::VersionReq::parse(&text).is_ok()
    }

    #[contract]
    fn toml_parse(text: String) -> bool {
        text.parse::<toml::Value>().is_ok()
    }

    #[contract]
    fn uuid_parse(text: String) -> bool {
        uuid::Uuid::parse_str(&text).is_ok()
    }
}
