//! The rules themselves, on small crates that keep them and that break them.

use crate::modules::Crate;
use crate::sources::Sources;
use crate::{layout, unsafety};

const NONE: [&str; 0] = [];

fn parsed(files: &[(&str, &str)]) -> Crate {
    Crate::parse(&Sources::of(files))
}

/// A crate in which `high` imports from `low`, whose text is given.
fn pair(low: &str) -> Crate {
    parsed(&[
        ("lib.rs", "mod high; mod low; pub use high::High as Exported;"),
        ("high.rs", "use crate::low::Low; pub struct High; pub trait Tall {} made!(Made);"),
        ("low.rs", &format!("pub struct Low; {low}")),
    ])
}

/// A crate with a folder `a` of two files.
fn folder(parent: &str, first: &str, second: &str) -> Crate {
    parsed(&[
        ("lib.rs", "mod a;"),
        ("a/mod.rs", &format!("mod first; mod second; {parent}")),
        ("a/first.rs", first),
        ("a/second.rs", second),
    ])
}

#[test]
fn an_import_counts_however_it_is_written() {
    for low in [
        "use crate::high::High;",
        "use super::{high::{High as Other}};",
        "use crate::high::Tall as _;",
        "use crate::high::*;",
        "use crate::high::Made;",
        "use crate::Exported;",
        "pub use crate::high::High;",
        "use crate::high; fn f() { high::High::new(); }",
        "use crate::high::{self as other}; fn f(_: other::High) {}",
        "fn f() { use crate::high::High; }",
        "fn f(_: Vec<super::high::High>) {}",
        "impl crate::high::Tall for Low {}",
        "fn f() { assert!(matches!(x, Some(crate::high::High))); }",
        "fn f() { vec![0..crate::high::High::LEN]; }",
        "mod inner { use super::super::high::High; }",
        "#[cfg(not(test))] use crate::high::High;",
        "#[cfg(any(test, unix))] use crate::high::High;",
    ] {
        assert_eq!(layout::cycles(&pair(low)).len(), 1, "{low}");
        assert_eq!(layout::broken_layers(&pair(low), &["low", "high"]).len(), 1, "{low}");
    }
}

#[test]
fn tests_comments_and_quoted_code_import_nothing() {
    for low in [
        "",
        "#[cfg(test)] use crate::high::High;",
        "#[cfg(test)] mod tests;",
        "#[cfg(all(unix, test))] mod tests { use crate::high::High; }",
        "impl Low { #[cfg(test)] fn f(_: crate::high::High) {} }",
        "macro_rules! m { () => { crate::high::High }; }",
        "fn f() { quote::quote!(crate::high::High); vec![code!(crate::high::High)]; }",
        "/// [`crate::high::High`]\nfn f() -> &'static str { \"crate::high::High\" }",
        "use other::high::High; fn f(high: High) { high; }",
        "pub(in crate::high) fn f() {}",
    ] {
        assert_eq!(layout::cycles(&pair(low)), NONE, "{low}");
        assert_eq!(layout::broken_layers(&pair(low), &["low", "high"]), NONE, "{low}");
    }
}

#[test]
fn a_long_cycle_is_printed_whole() {
    let ring = parsed(&[
        ("lib.rs", "mod a; mod b; #[path = \"other.rs\"] mod c;"),
        ("a.rs", "use crate::b::B; pub struct A;"),
        ("b.rs", "use crate::c::C; pub struct B;"),
        ("other.rs", "pub struct C(crate::a::A);"),
    ]);
    let expected = "cycle: a.rs -> b.rs (`crate::b::B`) -> other.rs (`crate::c::C`) -> a.rs (`crate::a::A`)";
    assert_eq!(layout::cycles(&ring), [expected]);
}

#[test]
fn a_parent_imports_from_a_child_only_what_it_uses() {
    let cycles = |parent: &str| {
        let parent = format!("pub struct Parent; {parent}");
        layout::cycles(&folder(&parent, "use super::Parent; pub struct Child;", "")).len()
    };
    assert_eq!(cycles(""), 0);
    assert_eq!(cycles("pub use first::Child;"), 0);
    assert_eq!(cycles("fn f(first: u8) -> u8 { first }"), 0);
    assert_eq!(cycles("use first::Child;"), 1);
    assert_eq!(cycles("fn f(_: first::Child) {}"), 1);
    assert_eq!(cycles("pub use first::Child; fn f(_: Child) {}"), 1);
}

#[test]
fn a_re_export_leads_to_the_defining_file() {
    for parent in ["pub use first::first; pub use second::Second;", "pub use first::*; pub use second::*;"] {
        let first = "use super::Second; pub fn first() {}";
        assert_eq!(layout::cycles(&folder(parent, first, "pub struct Second;")), NONE);
        assert_eq!(
            layout::cycles(&folder(parent, first, "use super::first; pub struct Second;")),
            ["cycle: a/first.rs -> a/second.rs (`super::Second`) -> a/first.rs (`super::first`)"]
        );
    }
}

#[test]
fn a_re_export_from_another_crate_leads_nowhere() {
    for export in ["pub use other::Foreign;", "pub use other::*;"] {
        let second = format!("use super::first::First; {export}");
        assert_eq!(layout::cycles(&folder("", "use super::second::Foreign; pub struct First;", &second)), NONE);
    }
}

#[test]
fn globs_in_a_circle_are_a_cycle() {
    let globs = folder("", "use super::second::*; fn f(_: Unknown) {}", "use super::first::*;");
    assert_eq!(layout::cycles(&globs).len(), 1);
}

#[test]
fn layers_have_an_order_and_leave_nothing_out() {
    let broken = |layers| layout::broken_layers(&pair(""), layers);
    assert_eq!(broken(&["high", "low"]), ["high.rs imports `crate::low::Low` from the later layer `low`"]);
    assert_eq!(broken(&["low"]), ["`high` is not in the list of layers"]);
}

#[test]
fn an_inherent_impl_lies_beside_its_type() {
    let stray = |second| layout::stray_impls(&folder("pub use first::A;", "pub struct A<T>(T); impl A<u8> {}", second));
    assert_eq!(stray("impl Clone for super::A<u8> {}"), NONE);
    assert_eq!(stray("struct A; impl A {}"), NONE);
    assert_eq!(stray("use super::A; impl<T> A<T> {}"), ["a/second.rs has an `impl A`, which belongs in a/first.rs"]);
    assert_eq!(stray("impl crate::a::first::A<i8> {}").len(), 1);
}

#[test]
fn unsafe_is_counted_by_keyword_and_by_file() {
    let packages = [
        Sources::of(&[("a.rs", "unsafe fn f() { unsafe { g() } } macro_rules! m { () => { unsafe {} } }")]),
        Sources::of(&[("b.rs", "unsafe impl Send for B {}")]),
        Sources::of(&[("c.rs", "// unsafe\nfn f(_: Token![unsafe]) { quote!(unsafe {}); \"unsafe\"; }")]),
    ];
    assert_eq!(unsafety::excess(&packages, 4, 2), None);
    assert!(unsafety::excess(&packages, 3, 2).unwrap().contains("example/src/a.rs: 3"));
    assert!(unsafety::excess(&packages, 4, 1).unwrap().starts_with("4 `unsafe` in 2 files"));
}

#[test]
fn only_the_root_can_deny_unsafe_code() {
    let is_denied = |root| unsafety::is_denied(&Sources::of(&[("lib.rs", root)]));
    assert!(is_denied("#![forbid(unsafe_code)]"));
    assert!(is_denied("#![deny(missing_docs, unsafe_code)]"));
    assert!(!is_denied("#![warn(unsafe_code)]"));
    assert!(!is_denied("#![deny(missing_docs)] #[deny(unsafe_code)] mod a;"));
}
