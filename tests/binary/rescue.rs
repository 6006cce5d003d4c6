//! `pontifex rescue`.
