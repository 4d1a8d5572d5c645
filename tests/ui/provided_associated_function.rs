use contract_runtime::provides;

pub struct Gate;

impl Gate {
    #[provides]
    pub fn width() -> u8 {
        1
    }
}

fn main() {}
