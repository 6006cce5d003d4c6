//! Runs the manual's examples.
//!
//! In a `console` block, each `$` line is run and must print the lines under it, where `...` stands for any lines.
//! A block with `title="NAME"` is first written to that file.

use std::fs;
use std::path::Path;

use crate::support::{Home, binary};

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        ([line, rest @ ..], [first, more @ ..]) => line.trim_end() == first.trim_end() && matches(rest, more),
        _ => expected.is_empty() && printed.is_empty(),
    }
}

fn run_examples(page: &Path) -> usize {
    let (text, home, mut count) = (fs::read_to_string(page).unwrap(), Home::new(), 0);
    let path = format!("{}:{}", Path::new(binary()).parent().unwrap().display(), std::env::var("PATH").unwrap());
    for block in text.split("\n```").skip(1).step_by(2) {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = kind.split_once("title=") {
            home.write(name.trim_matches('"'), format!("{body}\n"));
        }
        for example in format!("\n{body}").split("\n$ ").skip(1).filter(|_| kind == "console") {
            let lines: Vec<_> = example.lines().collect();
            let (command, expected) = lines.split_at(1 + lines.iter().take_while(|line| line.ends_with('\\')).count());
            let ran = home
                .command("sh")
                .env("PATH", &path)
                .args(["-c", &command.join("\n")])
                .output()
                .unwrap();
            let (out, err) = (String::from_utf8(ran.stdout).unwrap(), String::from_utf8(ran.stderr).unwrap());
            let is_as_shown = ran.status.code() < Some(2) && matches(expected, &out.lines().collect::<Vec<_>>());
            assert!(is_as_shown, "{}: $ {example}\nprinted:\n{out}{err}", page.display());
            count += 1;
        }
    }
    count
}

#[test]
fn every_example_prints_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    assert!(
        pages
            .chain([root.join("README.md")])
            .map(|page| run_examples(&page))
            .sum::<usize>()
            >= 10
    );
}
