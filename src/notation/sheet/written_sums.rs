//! Sums that are written out one to a line. They make a table, whose headings are supplied here.

use super::grid::{SheetCell, SheetTable, on_line};
use super::lines::SheetLine;
use super::looks::{has_digit, is_datum, is_one_letter};

/// Lines such as `S (19) + 18 = 37 - 26 = 11 -> K`, or `S,18,K`, for as long as they are like the first.
pub fn written_sums(lines: &[SheetLine]) -> Option<SheetTable> {
    let first = WrittenSum::read(lines[0].content())?;
    let mut rows = Vec::new();
    for line in lines {
        match WrittenSum::read(line.content()) {
            Some(sum) if sum.headings == first.headings => rows.push(on_line(line, sum.cells)),
            _ => break,
        }
    }
    // One line of letters and numbers could be anything.
    if rows.len() < 2 && !lines[0].text.contains('=') {
        return None;
    }
    let headings = first
        .headings
        .iter()
        .map(|&text| SheetCell { line: lines[0].number, text: text.into() })
        .collect();
    Some(SheetTable { headings, height: rows.len(), rows })
}

struct WrittenSum {
    headings: Vec<&'static str>,
    cells: Vec<String>,
}

impl WrittenSum {
    fn read(line: &str) -> Option<Self> {
        // A sum starts with its letter, so anything before that only numbers the line.
        let line = line
            .trim_start_matches(|c: char| !c.is_alphabetic())
            .replace("->", "=")
            .replace(['→', '≡'], "=");
        let words: Vec<_> = line
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        // A sum has at least a letter, a key and a result, and no ordinary words. A colon would make it a labelled
        // line.
        if words.len() < 3 || !is_one_letter(words[0]) || !is_datum(&line) || line.contains(':') {
            return None;
        }
        if line.contains('=') {
            Self::with_signs(&line)
        } else {
            Self::without_signs(&words)
        }
    }

    /// `S 19 18 37 K`: a letter at each end. What the numbers are is told later, from their values.
    fn without_signs(words: &[&str]) -> Option<Self> {
        let last = words.len() - 1;
        if !is_one_letter(words[last]) || !words.iter().any(|word| has_digit(word)) {
            return None;
        }
        let mut headings = vec!["number"; words.len()];
        headings[0] = "letter";
        headings[last] = "result";
        let cells = words.iter().map(|&word| word.into()).collect();
        Some(Self { headings, cells })
    }

    /// `S + 18 = 37 = K`. The result is the last letter, which must stand alone, and the rest after the `=` is the sum.
    fn with_signs(line: &str) -> Option<Self> {
        let (text, rest) = line.split_once(['+', '-', '−'])?;
        let (key, working) = rest.split_once('=')?;
        let at = working.rfind(char::is_alphabetic)?;
        let result = working.get(at..=at)?;
        if working[..at].ends_with(char::is_alphabetic) {
            return None;
        }
        let sum = format!("{} {}", &working[..at], &working[at + 1..]);
        let is_adding = line[text.len()..].starts_with('+');
        let headings = if is_adding {
            vec!["plain", "key", "sum", "cipher"]
        } else {
            vec!["cipher", "key", "difference", "plain"]
        };
        let cells = [text, key, &sum, result].iter().map(|cell| cell.trim().into()).collect();
        Some(Self { headings, cells })
    }
}
