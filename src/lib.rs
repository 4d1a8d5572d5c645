//! Examples and tests that use `contract-runtime` as a user does.
