//! Tests against the real binary, linked as one program to keep the build quick.

mod check;
mod commands;
mod lab;
mod rescue;
mod support;
