//! Where a text may start and end.
//!
//! A passphrase or a plaintext may be any words, so its look cannot tell where it ends. From each place where one
//! could start there is a [`Flow`]: the words that could follow, and the odds of stopping after each. It costs little
//! to stop at a quote or at the end of a line, and much to stop between two words or to run on past a colon.

use super::page::Gap;
use super::pieces::{Look, Piece};
use super::run::{Run, Shape};
use super::scan::Scan;
use crate::cipher::{GROUP, Letter};
use crate::slips::{BIT, Bits};
use crate::work::Spaces;

/// A text is sought only this many words into a stretch that has no stop. Hardly any sentence is longer.
const MOST_STARTS: usize = 80;

const QUOTES: [char; 8] = ['"', '“', '„', '`', '\'', '‘', '«', '「'];
const PAST_A_PAUSE: Bits = -3;
const PAST_A_LINE: Bits = -25;
const PAST_A_WALL: Bits = -4 * BIT;
const AT_A_PAUSE: Bits = -15;
const AT_A_LABEL: Bits = -2 * BIT;
const AT_A_SPACE: Bits = -5 * BIT;

/// The words that a text could take in.
#[derive(Default)]
pub struct Flow {
    pub tokens: Vec<usize>,
    pub letters: Vec<Letter>,
    /// Never empty, but in a default flow.
    pub ends: Vec<End>,
}

/// A place where a text could stop.
#[derive(Clone, Copy, Debug)]
pub struct End {
    /// How many of the flow's tokens come before it, and how many of its letters.
    pub tokens: usize,
    pub letters: usize,
    pub odds: Bits,
}

/// A token of a run at which a text could start.
#[derive(Clone, Copy)]
pub struct Start<'a> {
    pub scan: &'a Scan,
    pub run: &'a Run,
    pub token: usize,
}

impl<'a> Start<'a> {
    pub fn of(scan: &'a Scan, run: &'a Run) -> Self {
        Self { scan, run, token: run.first() }
    }

    /// Each of a run's starts, with the odds of starting there.
    pub fn all_in(scan: &'a Scan, run: &'a Run) -> Vec<(Self, Bits)> {
        let first = Self::of(scan, run);
        if !run.is_text() {
            return vec![(first, 0)];
        }
        let tokens = run
            .tokens
            .iter()
            .filter(|&&token| token == run.first() || !scan.page[token].letters.is_empty());
        tokens
            .filter_map(|&token| Some((Self { token, ..first }, first.odds_of_edge(token)?)))
            .take(MOST_STARTS)
            .collect()
    }

    pub fn is_first(self) -> bool {
        self.token == self.run.first()
    }

    pub fn is_quoted(self) -> bool {
        self.scan.page.before(self.run.first()).ends_with(QUOTES)
    }

    /// Follows the words while `may_take` allows, to the first end after `enough` letters. A series has one end.
    pub fn flow(self, enough: usize, spaces: Spaces, may_take: impl Fn(usize) -> bool) -> Flow {
        self.flow_without(enough, spaces, may_take, |_| false)
    }

    /// As [`Start::flow`], stepping over the tokens for which `is_left_out` holds.
    pub fn flow_without(
        self,
        enough: usize,
        spaces: Spaces,
        may_take: impl Fn(usize) -> bool,
        is_left_out: impl Fn(usize) -> bool,
    ) -> Flow {
        let page = &self.scan.page;
        let mut flow = Flow::default();
        let mut so_far = 0;
        if self.run.is_series() {
            flow.take_series(self.run);
        }
        for token in
            (self.token..page.len()).take_while(|&token| self.run.is_text() && (token == self.token || may_take(token)))
        {
            let Some(odds) = self.odds_of_going_on(token) else {
                break;
            };
            if token > self.token && is_left_out(token) {
                continue;
            }
            so_far += odds;
            let is_new_word = page.before(token).contains(char::is_whitespace) && !page[token].letters.is_empty();
            if spaces == Spaces::X && is_new_word && !flow.letters.is_empty() {
                flow.letters.push(page.alphabet.padding());
            }
            flow.tokens.push(token);
            flow.letters.extend(&page[token].letters);
            if let Some(stop) = self.odds_of_edge(token + 1) {
                flow.end_here(so_far + stop);
                if flow.letters.len() >= enough {
                    break;
                }
            }
        }
        if flow.ends.is_empty() {
            flow.end_here(so_far);
        }
        flow
    }

    /// None if the text cannot take in this token.
    fn odds_of_going_on(self, token: usize) -> Option<Bits> {
        let page = &self.scan.page;
        let piece = self.scan.pieces.at(token);
        if token == self.token || token != piece.tokens.start {
            return Some(0);
        }
        if self.is_something_else(piece) {
            return None;
        }
        let is_alike = piece.look == self.scan.pieces.at(self.token).look;
        let is_next_group = is_alike
            && page[token].letters.len() == GROUP
            && page[self.token].letters.len() == GROUP
            && piece.look == Look::Groups;
        let is_indented = page.before(token).ends_with("  ") && page.gap(self.token) < Gap::Line;
        let opens_comment = page[token].is_comment && !page[token - 1].is_comment;
        Some(match page.gap(token) {
            _ if opens_comment || self.run.label.tokens.contains(&token) => PAST_A_WALL,
            // In a sentence, capitals mark out the text.
            Gap::Space if self.run.shape == Shape::Groups && !is_alike && !self.is_whole_value() => PAST_A_LINE,
            Gap::Joined | Gap::Space => 0,
            Gap::Pause => PAST_A_PAUSE,
            Gap::Wall if is_next_group && !page.before(token).contains(['=', '+', '>', '"']) => -BIT,
            Gap::Line if is_next_group || is_indented => 0,
            Gap::Line => PAST_A_LINE,
            Gap::Wall | Gap::Paragraph => PAST_A_WALL,
        })
    }

    /// Whether the piece is a series, a label, or a cell of a table that the text is another cell of.
    fn is_something_else(self, piece: &Piece) -> bool {
        let page = &self.scan.page;
        let gap = page.gap(piece.tokens.start);
        let is_series = piece.look == Look::Figures && piece.tokens.len() > 3;
        let starts_row = gap == Gap::Line && page.gap(piece.tokens.end) < Gap::Line;
        let is_label = (piece.is_label && (gap == Gap::Line || piece.as_label.is_known))
            || (starts_row && piece.as_label.is_set_off);
        let is_like_own_row = starts_row && page.before(self.token) == page.before(piece.tokens.end);
        let has_heading = !piece.label.tokens.is_empty() && page[piece.label.tokens.start].line < page[self.token].line;
        gap == Gap::Paragraph || is_series || is_label || is_like_own_row || (gap >= Gap::Pause && has_heading)
    }

    /// The odds of starting at this token, or of stopping before it.
    ///
    /// None inside a value that is marked off as a whole. To leave out one of its words would be to pass over a slip.
    fn odds_of_edge(self, token: usize) -> Option<Bits> {
        let gap = self.scan.page.gap(token);
        let is_first = token == self.run.first();
        if gap >= Gap::Wall || (is_first && self.run.label.is_telling()) {
            return Some(0);
        }
        let piece = self.scan.pieces.at(token);
        let follows_groups = self.scan.pieces.at(token - 1).look == Look::Groups && piece.look != Look::Groups;
        if gap == Gap::Pause || follows_groups {
            Some(AT_A_PAUSE)
        } else if !is_first && self.is_whole_value() {
            None
        } else if piece.tokens.start == token {
            Some(AT_A_LABEL)
        } else {
            (gap == Gap::Space).then_some(AT_A_SPACE)
        }
    }

    fn is_whole_value(self) -> bool {
        let label = &self.run.label;
        self.is_quoted()
            || (label.is_set_off && label.is_telling() && self.scan.page.gap(self.run.first()) >= Gap::Pause)
    }
}

impl Flow {
    /// A series goes as far as its first gap.
    fn take_series(&mut self, run: &Run) {
        // A row whose round gave a joker may have its letter too.
        for item in run
            .items
            .chunk_by(|one, next| one.letter == next.letter)
            .filter_map(<[_]>::last)
        {
            let Some(letter) = item.value.filter(|_| item.letter == self.letters.len()) else {
                break;
            };
            self.tokens.push(item.token);
            self.letters.push(letter);
        }
    }

    fn end_here(&mut self, odds: Bits) {
        self.ends
            .push(End { tokens: self.tokens.len(), letters: self.letters.len(), odds });
    }

    /// Of ends that are equally likely, the last.
    pub fn likeliest_end(&self) -> End {
        *self.ends.iter().max_by_key(|end| end.odds).expect("a flow has an end")
    }
}
