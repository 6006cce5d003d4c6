//! The examples among the sessions in `saves/`, compiled in so that they work wherever the binary is.

use super::Saved;
use super::format::parse;

pub struct Example {
    pub name: &'static str,
    text: &'static str,
}

impl Example {
    pub fn open(&self) -> Saved {
        parse(self.text.as_bytes()).expect("the tests open every example")
    }
}

macro_rules! examples {
    ($($name:literal),+) => {
        &[$(Example { name: $name, text: include_str!(concat!("../../saves/", $name, ".jsonl")) }),+]
    };
}

pub const EXAMPLES: &[Example] = examples!(
    "mistakes",
    "schneier-unkeyed",
    "schneier-foo",
    "schneier-cryptonomicon",
    "paper-update",
    "paper-repeat"
);
