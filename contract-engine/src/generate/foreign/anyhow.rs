//! The error of `anyhow`.

use crate::generate::mapped::leaves;
use crate::generate::standard::errors::{Erased, erased};

impl Erased for anyhow::Error {
    fn new(error: impl std::error::Error + Send + Sync + 'static) -> Self {
        error.into()
    }

    fn message(text: String) -> Self {
        Self::msg(text)
    }
}

leaves! {
    anyhow::Error, FOREIGN, |source| {
        let error: Self = erased(source)?;
        Some(if source.form(1)? == 1 { error.context("context") } else { error })
    };
}
