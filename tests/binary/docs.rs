//! Runs the manual's examples.
//!
//! In a `console` block, each `$` line is run and must print the lines under it, where `...` stands for any lines.
//! A block with `title="NAME"` is first written to that file.

use std::fs;
use std::path::Path;

use crate::support::{Home, binary};

/// Whether the printed lines are the expected ones, where `...` stands for any lines.
fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        ([line, rest @ ..], [first, more @ ..]) => line.trim_end() == first.trim_end() && matches(rest, more),
        _ => expected.is_empty() && printed.is_empty(),
    }
}

/// Runs a page's examples in one folder, and returns how many there were.
fn run_examples(page: &Path) -> usize {
    let text = fs::read_to_string(page).unwrap();
    let home = Home::new();
    let mut count = 0;
    // Every other piece between fences is a block.
    for block in text.split("\n```").skip(1).step_by(2) {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = kind.split_once("title=") {
            home.write(name.trim_matches('"'), format!("{body}\n"));
        }
        if kind == "console" {
            for example in format!("\n{body}").split("\n$ ").skip(1) {
                run_example(&home, page, example);
                count += 1;
            }
        }
    }
    count
}

/// An example is a command, which backslashes may carry over several lines, and then what it prints.
fn run_example(home: &Home, page: &Path, example: &str) {
    let lines: Vec<_> = example.lines().collect();
    let continued_lines = lines.iter().take_while(|line| line.ends_with('\\')).count();
    let (command, expected) = lines.split_at(continued_lines + 1);
    let binary_folder = Path::new(binary()).parent().unwrap();
    let path = format!("{}:{}", binary_folder.display(), std::env::var("PATH").unwrap());
    let ran = home
        .command("sh")
        .env("PATH", path)
        .args(["-c", &command.join("\n")])
        .output()
        .unwrap();
    let out = String::from_utf8(ran.stdout).unwrap();
    let err = String::from_utf8(ran.stderr).unwrap();
    let printed: Vec<_> = out.lines().collect();
    let is_as_shown = ran.status.code() < Some(2) && matches(expected, &printed);
    assert!(is_as_shown, "{}: $ {example}\nprinted:\n{out}{err}", page.display());
}

#[test]
fn every_example_prints_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut count = 0;
    for entry in fs::read_dir(root.join("docs")).unwrap() {
        let page = entry.unwrap().path();
        if page.extension().is_some_and(|extension| extension == "md") {
            count += run_examples(&page);
        }
    }
    count += run_examples(&root.join("README.md"));
    assert!(count >= 10);
}
