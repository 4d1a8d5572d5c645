//! What `Debug` prints, in a form that is the same for equal values.

/// Sorts what stands between braces, since equal hash tables print in any order.
pub(crate) fn canonical(text: &str) -> String {
    let (mut open, mut items, mut item) = (Vec::<(Vec<String>, String)>::new(), Vec::new(), String::new());
    let (mut quote, mut escaped) = (None, false);
    for letter in text.chars() {
        match letter {
            _ if quote.is_some() => {
                quote = quote.filter(|quote| escaped || letter != *quote);
                escaped = !escaped && letter == '\\';
                item.push(letter);
            }
            ',' => items.push(std::mem::take(&mut item)),
            '{' | '[' | '(' => {
                open.push((std::mem::take(&mut items), format!("{}{letter}", std::mem::take(&mut item))))
            }
            '}' | ']' | ')' if !open.is_empty() => {
                items.push(item);
                if letter == '}' {
                    items.sort();
                }
                let inside = items.join(",");
                (items, item) = open.pop().unwrap_or_default();
                item = format!("{item}{inside}{letter}");
            }
            ' ' => {}
            _ => {
                quote = matches!(letter, '"' | '\'').then_some(letter);
                item.push(letter);
            }
        }
    }
    open.push((items, item));
    open.into_iter().flat_map(|(items, item)| items.into_iter().chain([item])).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn order_counts_in_sequences_and_not_in_hash_tables() {
        assert_eq!(canonical(r#"[{"},\"": (1, 2), "a": {3, 4}}]"#), canonical(r#"[{"a": {4, 3}, "},\"": (1, 2)}]"#));
        for (first, second) in [("S { v: [1, 2] }", "S { v: [2, 1] }"), (r#""{a,b}""#, r#""{b,a}""#), ("a(1", "b(1")] {
            assert_ne!(canonical(first), canonical(second));
        }
    }
}
