//! What the writer is shown of a reading: the parts that were not read, and the sheet with each part's role.

use std::ops::Range;

use super::message::Assignment;
use super::page::{cut, excerpt};
use super::pieces::Piece;
use super::role::Role;
use super::run::{Run, Shape, is_skipped_joker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Line,
    /// Words beside something that was read.
    Remark,
    Column,
    /// What follows a `#`.
    Comment,
}

/// Something that was not read, whether or not it looks like work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unread {
    pub line: usize,
    pub part: Part,
    /// How it starts, or a column's heading.
    pub text: String,
}

/// A part of a sheet that could be given a role.
#[derive(Clone, Debug)]
pub struct MarkedPart {
    /// The bytes of each stretch of it. A column has one for each figure.
    pub spans: Vec<Range<usize>>,
    pub role: Option<Role>,
    /// Whether it looks like work, and has no role.
    pub is_stray: bool,
    /// The roles that something of its look could have.
    pub possible: &'static [Role],
}

/// Whatever has no role, and is not the label or the number of something that has.
pub fn unread(file: &Assignment, is_stray: &[bool]) -> Vec<Unread> {
    let page = &file.scan.page;
    let mut is_left = tokens_left(file);
    is_left
        .iter_mut()
        .zip(is_stray)
        .for_each(|(is_left, is_stray)| *is_left |= is_stray);
    let mut unread = Vec::new();
    for table in &file.scan.tables {
        let is_table_read = table
            .rows
            .iter()
            .flatten()
            .flat_map(Range::clone)
            .any(|token| file.roles[token].is_some());
        for (column, heading) in table
            .headings
            .iter()
            .enumerate()
            .filter(|(_, heading)| is_table_read && !heading.is_empty())
        {
            is_left[heading.clone()].fill(false);
            let cells = table.column(column).flat_map(Range::clone);
            if cells.clone().any(|token| is_left[token]) && cells.clone().all(|token| file.roles[token].is_none()) {
                cells.for_each(|token| is_left[token] = false);
                unread.push(Unread {
                    line: page[heading.start].line,
                    part: Part::Column,
                    text: excerpt(page.slice(heading)),
                });
            }
        }
    }
    for line in page.lines() {
        let is_edge =
            |token: usize| is_left[token] != is_left[token - 1] || page[token].is_comment != page[token - 1].is_comment;
        for tokens in cut(line.clone(), is_edge).into_iter().filter(|tokens| is_left[tokens.start]) {
            let (part, mark) = match page[tokens.start].is_comment {
                true => (Part::Comment, "# "),
                false if tokens == line => (Part::Line, ""),
                false => (Part::Remark, ""),
            };
            unread.push(Unread {
                line: page[line.start].line,
                part,
                text: excerpt(&format!("{mark}{}", page.slice(&tokens))),
            });
        }
    }
    unread.sort_by_key(|unread| unread.line);
    unread
}

fn tokens_left(file: &Assignment) -> Vec<bool> {
    let scan = file.scan;
    let page = &scan.page;
    let is_read = |token: usize| file.roles[token].is_some_and(|role| role != Role::Remark);
    // A round that gave a joker need not be noted at all.
    let is_skipped = |token: usize| page[token].figure.is_some_and(|figure| is_skipped_joker(figure, scan.rules()));
    let mut is_left: Vec<_> = (0..page.len()).map(|token| !is_read(token) && !is_skipped(token)).collect();
    let mut labels: Vec<usize> = Vec::new();
    for run in &scan.runs {
        labels.extend(run.label.tokens.clone().filter(|_| is_read(run.first())));
        labels.extend(run.tokens.iter().filter(|_| run.only_counts()));
    }
    labels.extend(
        scan.pieces
            .0
            .iter()
            .filter(|piece| is_heading(piece))
            .flat_map(|piece| piece.tokens.clone()),
    );
    // What leads up to work on its line is taken for its label, as a logger's prefix is.
    for line in page.lines() {
        labels.extend(line.start..line.clone().rfind(|&token| is_read(token)).unwrap_or(line.start));
    }
    for token in labels {
        is_left[token] &= page[token].is_comment || file.roles[token] == Some(Role::Remark);
    }
    is_left
}

fn is_heading(piece: &Piece) -> bool {
    piece.as_label.documented.is_some()
        || (piece.is_label && piece.as_label.is_known && !piece.as_label.says(&[super::hints::Hint::Remark]))
}

/// Runs that do not overlap, with their roles.
pub fn marked_parts(file: &Assignment, is_stray: &[bool]) -> Vec<MarkedPart> {
    let scan = file.scan;
    // A figure is in a row and a column, and the one that was read has one role and is the longer.
    let mut runs: Vec<_> = scan.runs.iter().collect();
    runs.sort_by_key(|run| {
        let has_several_roles = run.tokens.iter().any(|&token| file.roles[token] != file.roles[run.first()]);
        (has_several_roles, std::cmp::Reverse(run.tokens.len()))
    });
    let mut is_shown = vec![false; scan.page.len()];
    let mut parts = Vec::new();
    for run in runs {
        let piece = scan.pieces.at(run.first());
        let is_slight =
            piece.is_label || (run.is_text() && piece.as_label.is_known) || run.items.len() < 2 || run.only_counts();
        let is_overlapped = run.tokens.iter().any(|&token| is_shown[token]);
        // A text may start or end within a run.
        for tokens in run.tokens.chunk_by(|&one, &next| file.roles[one] == file.roles[next]) {
            let role = file.roles[tokens[0]];
            if is_overlapped || (is_slight && role.is_none() && !is_stray[tokens[0]]) {
                continue;
            }
            tokens.iter().for_each(|&token| is_shown[token] = true);
            parts.push(MarkedPart {
                spans: spans_of(file, tokens),
                role,
                is_stray: is_stray[tokens[0]],
                possible: possible_roles(run),
            });
        }
    }
    parts.sort_by_key(|part| part.spans[0].start);
    parts
}

/// The bytes of each stretch of tokens that follow one another.
pub fn spans_of(file: &Assignment, tokens: &[usize]) -> Vec<Range<usize>> {
    let page = &file.scan.page;
    let stretches = tokens.chunk_by(|one, next| one + 1 == *next);
    stretches
        .map(|own| page[own[0]].span.start..page[own[own.len() - 1]].span.end)
        .collect()
}

fn possible_roles(run: &Run) -> &'static [Role] {
    use Role::{Ciphertext, Deck, Keystream, Passphrase, Plaintext, Remark, StartingDeck, Working};
    match run.shape {
        Shape::Words | Shape::Groups | Shape::Letters => &[Passphrase, Plaintext, Ciphertext, Keystream, Remark],
        Shape::Numbers => &[Keystream, Working, Plaintext, Ciphertext, Remark],
        Shape::Deck(_) => &[StartingDeck, Deck, Remark],
        Shape::BrokenDeck(_) => &[Remark],
    }
}
