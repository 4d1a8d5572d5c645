//! The source of the scratch crates.

/// `#` stands for a number that makes each copy differ.
struct Function {
    signature: &'static str,
    body: &'static str,
    pre: Option<&'static str>,
    post: &'static str,
    strategies: &'static str,
    arguments: &'static str,
}

const FUNCTIONS: [Function; 4] = [
    Function {
        signature: "(x: i32, lo: i32, hi: i32) -> i32",
        body: "x.saturating_add(#).max(lo).min(hi)",
        pre: Some("lo <= hi"),
        post: "lo <= result && result <= hi",
        strategies: "x: i32, lo: i32, hi: i32",
        arguments: "x, lo, hi",
    },
    Function {
        signature: "(v: &[u32], key: u32) -> Option<usize>",
        body: "v.iter().take(#).position(|element| *element == key)",
        pre: Some("!v.is_empty()"),
        post: "result.is_none_or(|i| v[i] == key)",
        strategies: "v: Vec<u32>, key: u32",
        arguments: "&v, key",
    },
    Function {
        signature: "(text: &str) -> String",
        body: "text.chars().take(#).collect()",
        pre: None,
        post: "text.starts_with(result.as_str())",
        strategies: "text: String",
        arguments: "&text",
    },
    Function {
        signature: "(total: u64, parts: u8) -> (u64, u64)",
        body: "(total / (u64::from(parts) + #), total % (u64::from(parts) + #))",
        pre: Some("parts > 0"),
        post: "result.0 <= total && result.1 <= total",
        strategies: "total: u64, parts: u8",
        arguments: "total, parts",
    },
];

#[derive(Clone, Copy, PartialEq)]
pub enum Checker {
    Contracts,
    Proptest,
}

/// A library of `count` functions. Each `revision` differs from the others in one constant of the first body.
pub fn library(count: usize, checker: Checker, revision: usize) -> String {
    let mut source = String::from(if checker == Checker::Contracts { "use contract_runtime::contract;\n" } else { "" });
    for (index, function) in FUNCTIONS.iter().cycle().take(count).enumerate() {
        let Function { signature, body, pre, post, strategies, arguments } = function;
        if checker == Checker::Contracts {
            let pre = pre.map(|pre| format!("pre = {pre}, ")).unwrap_or_default();
            source += &format!("#[contract({pre}post = {post})]\n");
        }
        // A fixed width, so that an edit moves no other token.
        let body = body.replace('#', &format!("{:<4}", if index == 0 { revision + 1 } else { index }));
        source += &format!("pub fn f{index}{signature} {{ {body} }}\n");
        if checker == Checker::Proptest {
            let pre = pre.map(|pre| format!("proptest::prop_assume!({pre});")).unwrap_or_default();
            source += &format!(
                "#[cfg(test)] proptest::proptest! {{ #[test] fn test_f{index}({strategies}) {{ \
                 {pre} let result = f{index}({arguments}); proptest::prop_assert!({post}); }} }}\n"
            );
        }
    }
    source
}
