#[contract(post = result <= text.len())]
pub async fn letters(text: &str) -> usize {
    text.chars().count()
}
