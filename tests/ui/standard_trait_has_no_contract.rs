use contract_runtime::provides;

pub struct Shop;

#[provides]
impl Default for Shop {
    fn default() -> Self {
        Self
    }
}

fn main() {}
