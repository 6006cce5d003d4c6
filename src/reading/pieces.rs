//! Cutting each line into pieces that look alike, and finding the label of each.
//!
//! `1. Ciphertext: KIRAK SFJAN (I think)` is four pieces: a number, a word, some groups and some words. A piece ends at
//! any punctuation and wherever the look changes, so it is often less than a whole text. That does no harm, since a
//! text may run on through several pieces. The cuts only say where one is likely to start and end.

use std::ops::Range;

use super::hints::Hint;
use super::label::Label;
use super::odds::wordiness;
use super::page::{Gap, Page, cut};
use super::tables::{Table, filled};
use crate::cipher::GROUP;
use crate::slips::BIT;

/// Fewer letters or cards in a row than this may be part of a sentence.
const FEWEST_IN_A_SERIES: usize = 3;
/// The hints that name a text, and so are worth cutting out of a sentence.
const OF_A_TEXT: [Hint; 7] = [
    Hint::Passphrase,
    Hint::Key,
    Hint::Keystream,
    Hint::Plaintext,
    Hint::Ciphertext,
    Hint::Input,
    Hint::Result,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Words,
    /// Capitals, or groups of random letters.
    Groups,
    /// Single letters, numbers or cards.
    Figures,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub tokens: Range<usize>,
    pub look: Look,
    /// What it would say if it were a label.
    pub as_label: Label,
    /// Whether it stands where only a label would: before a colon, or over a column.
    pub is_label: bool,
    pub label: Label,
}

/// Every token is in one piece, and the pieces are in order.
pub struct Pieces(pub Vec<Piece>);

impl Pieces {
    pub fn new(page: &Page, tables: &[Table]) -> Self {
        let lines = page.lines();
        let looks: Vec<_> = lines.iter().flat_map(|line| looks_in(page, line)).collect();
        let mut pieces = Self(Vec::new());
        for alike in cut(0..page.len(), |token| {
            looks[token] != looks[token - 1] || parts(page, token, looks[token])
        }) {
            let look = looks[alike.start];
            for tokens in apart_from_labels(page, alike, look) {
                pieces.0.push(Piece::new(page, tokens, look));
            }
        }
        for index in 0..pieces.0.len() {
            pieces.0[index].label = pieces.label_beside(page, index);
        }
        tables.iter().for_each(|table| pieces.label_by_headings(page, table));
        pieces
    }

    fn index_at(&self, token: usize) -> usize {
        self.0.partition_point(|piece| piece.tokens.end <= token)
    }

    pub fn at(&self, token: usize) -> &Piece {
        &self.0[self.index_at(token)]
    }

    /// The piece that has this token, and those after it.
    pub fn from(&self, token: usize) -> &[Piece] {
        &self.0[self.index_at(token)..]
    }

    /// The words before a piece on its line, or else those after it, or else those on the line above.
    fn label_beside(&self, page: &Page, index: usize) -> Label {
        let before = self.label_before(page, index).unwrap_or_default();
        if before.is_telling() {
            return self.heading_of_rows(page, &before).unwrap_or(before);
        }
        let other = self.label_after(page, index).or_else(|| self.label_above(page, index));
        other.unwrap_or(before)
    }

    /// `Row 1:` says nothing of what the rows are, and a documented label on the line above does.
    fn heading_of_rows(&self, page: &Page, row: &Label) -> Option<Label> {
        let is_row = row.hint() == Some(Hint::Position) && page.gap(row.tokens.start) == Gap::Line;
        let above = self.at(row.tokens.start.checked_sub(1)?);
        (is_row && above.is_label && above.as_label.documented.is_some()).then(|| above.as_label.clone())
    }

    fn label_before(&self, page: &Page, index: usize) -> Option<Label> {
        let own = &self.0[index];
        let start = own.tokens.start;
        let mut earlier = self.0[..index]
            .iter()
            .rev()
            .filter(|piece| page[piece.tokens.start].line == page[start].line);
        let mut nearest = (page.gap(start) < Gap::Line).then(|| earlier.next())??;
        let mut label = nearest.as_label.clone();
        // In `Plain text (9 letters):` the label goes on before its brackets.
        if page.before(start).contains(')')
            && page.gap(nearest.tokens.start) < Gap::Line
            && page.before(nearest.tokens.start).contains('(')
        {
            nearest = earlier.next()?;
            label = Label::new(page, nearest.tokens.clone());
        }
        // What has a binding label is no label itself, though it be a word such as "password".
        let is_value = nearest.look == Look::Figures || (nearest.label.binds() && !nearest.is_label);
        let is_next_label = own.is_label && (own.as_label.is_known || page.before(start).contains('{'));
        if is_value || is_next_label {
            return None;
        }
        // Only the manual's own word needs no sign after it: `Passphrase foo` is bound, and "the key is lost" is not.
        let is_bound = page.gap(start) >= Gap::Pause || (label.binds() && label.tokens.len() == 1);
        Some(if is_bound { label } else { label.unbound() })
    }

    /// `harbour light <- my key`.
    fn label_after(&self, page: &Page, index: usize) -> Option<Label> {
        let next = self.0.get(index + 1)?;
        let gap = page.gap(next.tokens.start);
        let is_set_off = gap < Gap::Line && (gap >= Gap::Pause || self.0[index].look != next.look);
        let ends_line = page.gap(next.tokens.end) >= Gap::Line && !next.is_label;
        (is_set_off && ends_line && next.as_label.hint().is_some()).then(|| next.as_label.unbound())
    }

    /// A label may end the line above, if it has a colon or is the whole of that line.
    fn label_above(&self, page: &Page, index: usize) -> Option<Label> {
        let own = &self.0[index];
        let above = self.0[..index].last().filter(|_| page.gap(own.tokens.start) >= Gap::Line)?;
        // A label that was left blank does not label the next one.
        let is_label_too = own.is_label || own.as_label.documented.is_some();
        if above.look == Look::Figures || is_label_too || !above.as_label.is_telling() {
            return None;
        }
        if above.is_label {
            return Some(above.as_label.clone());
        }
        (page.gap(above.tokens.start) >= Gap::Line && !above.label.is_set_off).then(|| above.as_label.unbound())
    }

    /// In a table with headings, the heading of a cell's column is its label.
    fn label_by_headings(&mut self, page: &Page, table: &Table) {
        for token in filled(&table.headings).flat_map(Range::clone) {
            let index = self.index_at(token);
            self.0[index].is_label = true;
            self.0[index].label = Label::default();
        }
        for (column, heading) in table.headings.iter().enumerate() {
            let label = Label::new(page, heading.clone());
            for cell in table.column(column).filter(|cell| !cell.is_empty() && !heading.is_empty()) {
                let index = self.index_at(cell.start);
                let piece = &mut self.0[index];
                if piece.tokens.start == cell.start && piece.tokens.end <= cell.end {
                    piece.label = label.clone();
                }
            }
        }
    }
}

impl Piece {
    fn new(page: &Page, tokens: Range<usize>, look: Look) -> Self {
        let is_label = look != Look::Figures && page.follows_colon(tokens.end);
        let is_in_sentence = page.before(tokens.end).trim_start().starts_with(['(', '.', '?', '!']);
        // "My key is" at the start of a line is as plain as a colon would make it.
        let stands_apart = match page.gap(tokens.end) {
            Gap::Joined | Gap::Space => page.gap(tokens.start) >= Gap::Line,
            _ => !is_in_sentence,
        };
        let label = Label::new(page, tokens.clone());
        let is_set_off = is_label || (stands_apart && (label.is_known || label.documented.is_some()));
        let as_label = if is_set_off { label } else { label.mentioned() };
        Self { tokens, look, as_label, is_label, label: Label::default() }
    }
}

/// Whether what comes before this token ends a piece of this look.
fn parts(page: &Page, token: usize, look: Look) -> bool {
    if look != Look::Figures || page.gap(token) >= Gap::Line {
        return page.gap(token) >= Gap::Pause;
    }
    // Commas and cells do not end a series, and neither do brackets that only mark out one figure.
    let before = page.before(token);
    let opens = before.contains(['[', '{']) && !page.before(token + 1).starts_with([']', '}']);
    let closes = before.contains([']', '}']) && !page.before(token - 1).ends_with(['[', '{']);
    let ends_sentence = before.starts_with(". ") && before.matches('.').count() == 1;
    let ends_label = before.contains(':') && !before.ends_with(':');
    opens != closes || ends_sentence || ends_label || before.contains('#')
}

fn looks_in(page: &Page, line: &Range<usize>) -> Vec<Look> {
    let mut own_looks: Vec<_> = line.clone().map(|token| look_of_word(page, token)).collect();
    let is_apart = |token: usize| page.figures_in(&(token - 1..token + 1)) < 2 || parts(page, token, Look::Figures);
    for stretch in cut(line.clone(), is_apart)
        .into_iter()
        .filter(|stretch| is_series(page, stretch, line))
    {
        own_looks[stretch.start - line.start..stretch.end - line.start].fill(Some(Look::Figures));
    }
    let is_group = |token: usize| page[token].letters.len() == GROUP && page[token].hints.is_empty();
    for groups in cut(line.clone(), |token| !is_group(token - 1) || !is_group(token)) {
        if is_random(page, &groups) {
            own_looks[groups.start - line.start..groups.end - line.start].fill(Some(Look::Groups));
        }
    }
    // A number or an initial among words takes the look of the word that it stands with.
    let mut looks = Vec::new();
    for (token, index) in line.clone().zip(0..) {
        let before = looks.last().copied().filter(|_| page.gap(token) <= Gap::Space);
        let next = own_looks
            .get(index + 1)
            .copied()
            .flatten()
            .filter(|_| page.gap(token + 1) <= Gap::Space);
        let capitals = next.filter(|&look| look == Look::Groups && page.word(token).starts_with(char::is_uppercase));
        let neighbour = [capitals, before, next]
            .into_iter()
            .flatten()
            .find(|&look| look != Look::Figures);
        looks.push(own_looks[index].or(neighbour).unwrap_or(Look::Words));
    }
    looks
}

/// None for a token that has no look of its own.
fn look_of_word(page: &Page, token: usize) -> Option<Look> {
    let word = page.word(token);
    let is_long = page[token].is_long;
    match page[token].figure {
        // Symbols have no words or case to go by, so all that are taken as they are written look alike.
        None if page[token].verbatim.is_some() => Some(Look::Groups),
        _ if is_long && word.contains(char::is_lowercase) => Some(Look::Words),
        None if is_long => Some(Look::Groups),
        None if word.contains(char::is_alphabetic) => Some(Look::Words),
        None | Some(_) => None,
    }
}

/// Whether these tokens, which are all figures or are one word, are more than part of a sentence.
fn is_series(page: &Page, stretch: &Range<usize>, line: &Range<usize>) -> bool {
    let has_digit = page.slice(stretch).contains(|c: char| !c.is_alphabetic() && c != ' ');
    let is_alone = page.gap_around(stretch) >= Gap::Pause && (has_digit || (stretch.len() == 2 && stretch == line));
    page[stretch.start].figure.is_some() && (stretch.len() >= FEWEST_IN_A_SERIES || is_alone)
}

/// Whether these words, which are all of five letters or are one word, are a ciphertext in lower case.
fn is_random(page: &Page, words: &Range<usize>) -> bool {
    let letters: Vec<_> = words.clone().flat_map(|token| page[token].letters.clone()).collect();
    let first = &page[words.start];
    // A long word in the middle of a sentence is more likely foreign than random.
    let is_value = first.gap >= Gap::Pause || !page[words.start - 1].hints.is_empty();
    let is_plain =
        first.figure.is_none() && first.hints.is_empty() && page.slice(words).bytes().all(|c| c.is_ascii_lowercase());
    // Words of five letters seldom come three in a row, and then not to fill a line.
    let fills_line = words.len() > 2 && page.gap_around(words) >= Gap::Wall;
    let most = if fills_line { 3 * BIT } else { -4 * BIT };
    letters.len() >= 2 * GROUP
        && (words.len() > 1 || (is_value && is_plain))
        && wordiness(&letters, page.alphabet) <= most
}

/// Cuts "my key is" and "and I got" out of a sentence, so that they can label what follows them.
fn apart_from_labels(page: &Page, tokens: Range<usize>, look: Look) -> Vec<Range<usize>> {
    if look == Look::Figures || page.follows_colon(tokens.end) {
        return vec![tokens];
    }
    let mut edges = foldhash::HashSet::default();
    for token in tokens.clone().filter(|&token| page[token].hints.has_any(&OF_A_TEXT)) {
        let fillers = (tokens.start..token)
            .rev()
            .take_while(|&before| page[before].hints.has(Hint::Filler));
        let links = (token + 1..tokens.end).take_while(|&after| page[after].hints.has(Hint::Link));
        edges.extend([fillers.last().unwrap_or(token), links.last().unwrap_or(token) + 1]);
    }
    // Words that are all known, such as "key numbers", are one label.
    let is_known = |token: usize| page[token].hints.main().is_some_and(|hint| hint != Hint::Remark);
    cut(tokens, |token| {
        edges.contains(&token) && page.gap(token) == Gap::Space && !(is_known(token - 1) && is_known(token))
    })
}
