//! Prints Markdown tables a row at a time, and words their figures.

pub fn heading(title: &str, method: &str, columns: &[&str]) {
    println!("\n## {title}\n\n{method}\n\n| {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row(label: &str, cells: &[String]) {
    println!("| {label} | {} |", cells.join(" | "));
}

pub fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}

pub fn ratio(value: f64, base: f64) -> String {
    let ratio = value / base;
    let decimals = usize::from(ratio < 10.0) + usize::from(ratio < 100.0);
    format!("{ratio:.decimals$}×")
}

/// Two amounts of memory, and their ratio.
pub fn sizes(small: Option<u64>, large: Option<u64>) -> [String; 3] {
    let size = |bytes: u64| format!("{:.1} MB", bytes as f64 / 1e6);
    match small.zip(large) {
        Some((small, large)) => [size(small), size(large), ratio(large as f64, small as f64)],
        None => std::array::from_fn(|_| absent()),
    }
}

pub fn count(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

pub fn absent() -> String {
    "n/a".into()
}
