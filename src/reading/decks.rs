//! Finding the decks in a file.
//!
//! A deck needs no label, since nothing else has each card once. So rows of figures are gathered until there are
//! enough, and are a deck if they are all different. Whatever needs more than that, such as a run written with dots or
//! jokers named by colour, is handed to the reader of deck files, which also says what is wrong with a broken deck.

use std::ops::Range;

use foldhash::HashSet;

use super::hints::Hint;
use super::label::{Documented, Label};
use super::page::{Gap, Page, Token};
use super::pieces::{Look, Piece, Pieces};
use super::run::{Run, Shape, closed_up};
use crate::cipher::{Card, Deck, DeckSize, Joker, Step};
use crate::notation::{Setting, read_deck};
use crate::work::Figure;

/// A deck's line may have this many other figures, such as the number of its round and its output.
const MOST_SPARE: usize = 6;
/// A deck with its positions, and with every card in words, has no more tokens than this.
const MOST_TOKENS: usize = 250;
const FEWEST_CARDS: usize = 6;
/// With more cards than this doubled or missing, figures are not taken for a deck with a fault.
const MOST_FAULTS: usize = 2;

pub struct DeckFinder<'a> {
    page: &'a Page,
    pieces: &'a Pieces,
    setting: Setting,
    /// The numbers of cards that a deck may have.
    sizes: Vec<usize>,
    /// How many spare figures came before the last deck. Where two ways to trim a line give decks, this one is kept to.
    last_lead: usize,
    /// The reader of deck files has refused the text up to this token.
    refused_to: usize,
    pub is_in_deck: Vec<bool>,
    pub counts_from_zero: bool,
    pub notices: Vec<String>,
}

/// The figures of some lines that follow one another.
#[derive(Default)]
struct Rows {
    tokens: Vec<usize>,
    /// How many of the tokens there are at the end of each line.
    ends: Vec<usize>,
}

impl<'a> DeckFinder<'a> {
    pub fn new(page: &'a Page, pieces: &'a Pieces, mut setting: Setting) -> Self {
        let size = setting.known_size().or_else(|| unusual_size(page, pieces));
        setting = setting.with_size(size);
        let sizes = size.as_ref().map_or(DeckSize::ALL, std::slice::from_ref);
        Self {
            page,
            pieces,
            setting,
            sizes: sizes.iter().map(|size| size.cards()).collect(),
            last_lead: usize::MAX,
            refused_to: 0,
            is_in_deck: vec![false; page.len()],
            counts_from_zero: false,
            notices: Vec::new(),
        }
    }

    /// The decks whose cards are plain figures along lines.
    pub fn find_whole(&mut self) -> Vec<Run> {
        self.find(Self::whole_deck)
    }

    /// The decks in other notations, and those with a fault, among the tokens that are in no deck yet.
    pub fn find_others(&mut self) -> Vec<Run> {
        self.find(|finder, rows, piece| finder.nearly_whole_deck(rows, piece).or_else(|| finder.other_deck(piece)))
    }

    /// `deck_at` is given the rows that start in a piece, and the piece.
    fn find(&mut self, deck_at: impl Fn(&mut Self, &Rows, &Piece) -> Option<Run>) -> Vec<Run> {
        let mut runs = Vec::new();
        let mut next = 0;
        while next < self.page.len() {
            let piece = self.pieces.at(next);
            let rest = next..piece.tokens.end;
            next = rest.end;
            if !self.is_in_deck[rest.clone()].contains(&true)
                && let Some(run) = deck_at(self, &self.rows_from(rest, piece), piece)
            {
                next = run.span().end;
                run.tokens.iter().for_each(|&token| self.is_in_deck[token] = true);
                runs.extend((!self.is_positions(&run)).then_some(run));
            }
        }
        runs
    }

    /// Takes the deck that a column starts with, if it does. A row or two under the cards, as of outputs, stay in it.
    pub fn take_from_column(&mut self, column: &mut Run) -> Option<Run> {
        let size = *self
            .sizes
            .iter()
            .find(|&&size| (size..=size + MOST_FAULTS).contains(&column.tokens.len()))?;
        // A column of numbers in order is the positions of a table, unless its heading says otherwise.
        let is_headed_as_deck = column.label.hints.has_any(&[Hint::Deck, Hint::Start]);
        let deck = self
            .deck_of(&column.tokens[..size])
            .filter(|deck| is_headed_as_deck || !deck.is_ordered())?;
        let tokens: Vec<_> = column.tokens.drain(..size).collect();
        column.items = closed_up(&column.items[size..]);
        tokens.iter().for_each(|&token| self.is_in_deck[token] = true);
        Some(Run::new(Shape::Deck(deck), tokens, Vec::new(), column.label.clone()))
    }

    /// The numbers over a table of decks read as the ordered deck too.
    fn is_positions(&self, run: &Run) -> bool {
        let has_number = self.page.slice(&run.label.tokens).contains(|c: char| c.is_ascii_digit());
        let is_after_empty_cell =
            self.page.gap(run.first()) >= Gap::Line && self.page.before(run.first()).ends_with(['\t', ',', ';']);
        let is_headed = run.label.hint() == Some(Hint::Position) && !has_number;
        run.deck().is_some_and(|deck| deck.is_ordered()) && (is_after_empty_cell || is_headed)
    }

    fn rows_from(&self, first_row: Range<usize>, piece: &Piece) -> Rows {
        let mut rows = Rows::default();
        let mut row = Some(first_row).filter(|row| piece.look == Look::Figures && row.len() > 2);
        while let Some(own) =
            row.filter(|row| !self.is_in_deck[row.start] && rows.tokens.len() < DeckSize::Full.cards())
        {
            rows.tokens.extend(own.clone());
            rows.ends.push(rows.tokens.len());
            row = self.next_row(own.end);
        }
        rows
    }

    /// The figures on the next line that starts at or after this token, unless a label there starts something else.
    fn next_row(&self, after: usize) -> Option<Range<usize>> {
        let page = self.page;
        let start = (after..page.len())
            .take(MOST_TOKENS)
            .find(|&token| page.gap(token) >= Gap::Line)?;
        let on_line = self
            .pieces
            .from(start)
            .iter()
            .take_while(|piece| page[piece.tokens.start].line == page[start].line);
        let figures = on_line.filter(|piece| !piece.is_label && page.figures_in(&piece.tokens) == piece.tokens.len());
        let row = figures.max_by_key(|piece| piece.tokens.len())?;
        (!starts_something(&row.label)).then(|| row.tokens.clone())
    }

    fn whole_deck(&mut self, rows: &Rows, piece: &Piece) -> Option<Run> {
        for size in self.sizes.clone() {
            let Some(&end) = rows.ends.iter().find(|&&end| end >= size) else {
                continue;
            };
            let spare = end - size;
            let mut leads: Vec<_> = (0..=spare).rev().filter(|_| spare <= MOST_SPARE).collect();
            leads.sort_by_key(|&lead| lead != self.last_lead || end != rows.ends[0]);
            // A list of decks may be all on one line.
            leads.extend(end.is_multiple_of(size).then_some(0));
            for lead in leads {
                let tokens = &rows.tokens[lead..lead + size];
                if let Some(deck) = self.deck_of(tokens) {
                    self.last_lead = lead;
                    return Some(Run::new(
                        Shape::Deck(deck),
                        tokens.to_vec(),
                        Vec::new(),
                        self.label_of(piece, tokens[0]),
                    ));
                }
            }
        }
        None
    }

    /// In `Joker A 5 25 14` and `step 1 5 25 14`, the figures before the deck are the end of its label.
    fn label_of(&self, piece: &Piece, first: usize) -> Label {
        if first == piece.tokens.start {
            return piece.label.clone();
        }
        let words = &piece.label.tokens;
        let start = if words.end == piece.tokens.start {
            words.start
        } else {
            piece.tokens.start
        };
        Label::new(self.page, start.max(first.saturating_sub(2 * MOST_SPARE))..first).unbound()
    }

    fn deck_of(&mut self, tokens: &[usize]) -> Option<Deck> {
        let has_zero = tokens.iter().any(|&token| self.page[token].figure == Some(Figure::Number(0)));
        let deck = deck_of(self.page, tokens, has_zero)?;
        if has_zero && !std::mem::replace(&mut self.counts_from_zero, true) {
            self.notices
                .push("the cards' numbers start at 0, so each was read as one more".into());
        }
        Some(deck)
    }

    fn nearly_whole_deck(&mut self, rows: &Rows, piece: &Piece) -> Option<Run> {
        // Some rows of a table of working may have as many different figures as a deck has.
        if self.are_numbered(rows) {
            return None;
        }
        let end = *rows.ends.iter().rfind(|&&end| self.is_nearly_whole(&rows.tokens[..end]))?;
        Some(self.read(rows.tokens[0]..rows.tokens[end - 1] + 1, piece))
    }

    /// Whether there are several rows, and each starts with the number after the one above.
    fn are_numbered(&self, rows: &Rows) -> bool {
        let starts = rows.ends.iter().filter_map(|&end| rows.tokens.get(end));
        let figures: Vec<_> = starts.map(|&token| self.page[token].figure).collect();
        let is_next =
            |two: &[_]| matches!(two, [Some(Figure::Number(one)), Some(Figure::Number(next))] if one + 1 == *next);
        figures.len() > 2 && figures.windows(2).all(is_next)
    }

    fn is_nearly_whole(&self, tokens: &[usize]) -> bool {
        let figures: Vec<_> = tokens.iter().filter_map(|&token| self.page[token].figure).collect();
        let letters = figures.iter().filter(|figure| matches!(figure, Figure::Letter(_))).count();
        // The alphabet's values are nearly a deck of 28, and any few figures are nearly a very small deck.
        let is_alphabet = figures.len() < DeckSize::Classroom.cards()
            && figures.iter().map(|own| own.letter(self.setting.rules)).is_sorted();
        if letters > MOST_FAULTS || is_alphabet || tokens.len() <= 3 * FEWEST_CARDS {
            return false;
        }
        let different: HashSet<_> = tokens.iter().map(|&token| self.page.word(token)).collect();
        let mut near_sizes = self.sizes.iter().filter(|size| size.abs_diff(tokens.len()) <= MOST_FAULTS);
        near_sizes.any(|&size| different.len() + MOST_FAULTS >= size.max(tokens.len()))
    }

    /// Hands the piece's line, and then its block of lines, to the reader of deck files.
    fn other_deck(&mut self, piece: &Piece) -> Option<Run> {
        let page = self.page;
        let start = piece.tokens.start;
        let is_labelled = holds_a_deck(&piece.label) && page.follows_colon(piece.label.tokens.end);
        let figures_at_start = page.figures_in(&(start..page.len().min(start + 3)));
        let could_start = match piece.look {
            Look::Figures => is_labelled || figures_at_start > 1,
            Look::Words | Look::Groups => (is_labelled && figures_at_start > 0) || has_digit_pairs(page, &piece.tokens),
        };
        if !could_start || piece.is_label || start < self.refused_to {
            return None;
        }
        let line_ends = self.line_ends_of_block(start);
        let block = start..*line_ends.last()?;
        let text = page.slice(&block);
        let has_dots = text.contains("...") || text.contains('…');
        let is_long = page.figures_in(&block) >= FEWEST_CARDS || has_digit_pairs(page, &block);
        let is_long_enough = is_long && (is_labelled || text.len() > 2 * DeckSize::Classroom.cards());
        if !(has_dots || is_long_enough) || block.len() > MOST_TOKENS {
            return None;
        }
        let mut run = self.read(start..line_ends[0], piece);
        if run.deck().is_none() && line_ends.len() > 1 {
            run = self.read(block.clone(), piece);
        }
        let is_taken = match run.deck() {
            Some(deck) => self.is_only_deck(&run, deck, line_ends.len()),
            None => is_labelled && is_long,
        };
        if !is_taken && !has_dots {
            self.refused_to = block.end;
        }
        is_taken.then_some(run)
    }

    /// The reader of deck files passes over titles, which here could be other work. So there must be no more figures
    /// than the cards, with a position for each card or each line. And positions alone are no deck.
    fn is_only_deck(&self, run: &Run, deck: Deck, lines: usize) -> bool {
        let figures = self.page.figures_in(&run.span());
        let is_positions = lines > 2 * FEWEST_CARDS && deck.is_ordered() && !holds_a_deck(&run.label);
        !is_positions && (figures <= deck.len() || [2 * deck.len(), deck.len() + lines].contains(&figures))
    }

    /// The token after each line of figures from this token on, as far as a label, a blank line or a deck.
    fn line_ends_of_block(&self, start: usize) -> Vec<usize> {
        let page = self.page;
        let mut ends = Vec::new();
        for line in
            super::page::cut(start..page.len().min(start + MOST_TOKENS + 1), |token| page.gap(token) >= Gap::Line)
        {
            let words = line
                .clone()
                .filter(|&token| page[token].figure.is_none() && !page[token].letters.is_empty());
            let is_apart =
                page.gap(line.start) == Gap::Paragraph || starts_something(&self.pieces.at(line.start).as_label);
            let is_more = 2 * words.count() <= line.len() && !is_apart;
            if self.is_in_deck[line.clone()].contains(&true) || (line.start > start && !is_more) {
                break;
            }
            ends.push(line.end);
        }
        ends
    }

    fn read(&mut self, tokens: Range<usize>, piece: &Piece) -> Run {
        // A star may mark a joker, and is in no token.
        let star_before = if self.page.before(tokens.start).ends_with('*') {
            "*"
        } else {
            ""
        };
        let star_after = if self.page.before(tokens.end).starts_with('*') {
            "*"
        } else {
            ""
        };
        let text = format!("{star_before}{}{star_after}", self.page.slice(&tokens));
        let options = crate::notation::DeckOptions {
            lines_above: self.page[tokens.start].line - 1,
            ..self.setting.deck_options()
        };
        let shape = match read_deck(&text, options) {
            Ok(read) => Shape::Deck(read.about("a deck").noting(&mut self.notices)),
            Err(error) => Shape::BrokenDeck(error.to_string()),
        };
        Run::new(shape, tokens.collect(), Vec::new(), piece.label.clone())
    }
}

/// The deck whose cards are just these tokens.
fn deck_of(page: &Page, tokens: &[usize], counts_from_zero: bool) -> Option<Deck> {
    let size = DeckSize::of(tokens.len())?;
    let mut cards = Vec::new();
    for &token in tokens {
        cards.push(match page[token].figure? {
            Figure::Number(number) => {
                Card::from_number(usize::try_from(number).ok()? + usize::from(counts_from_zero), size)?
            }
            Figure::Card(card) => card,
            Figure::Letter(letter) => [Joker::A, Joker::B].get(usize::from(letter.value()) - 1)?.card(),
            Figure::Joker => return None,
        });
    }
    Deck::sized_from_cards(size, &cards).ok()
}

/// One deck of an unusual size may be a usual deck with cards missing, but three shuffled ones show the size.
fn unusual_size(page: &Page, pieces: &Pieces) -> Option<DeckSize> {
    // Only numbers count, since a row of a usual deck may well be the first few clubs.
    let is_number = |token: &Token| matches!(token.figure, Some(Figure::Number(_)));
    let decks = pieces
        .0
        .iter()
        .filter(|piece| page.tokens[piece.tokens.clone()].iter().all(is_number))
        .filter_map(|piece| deck_of(page, &Vec::from_iter(piece.tokens.clone()), false));
    let sizes: Vec<_> = decks
        .filter(|deck| !deck.is_ordered())
        .take(3)
        .map(|deck| deck.size())
        .collect();
    sizes.first().copied().filter(|&size| !size.is_usual() && sizes == [size; 3])
}

/// Whether there are as many digits as a deck written two to a card would start with.
fn has_digit_pairs(page: &Page, tokens: &Range<usize>) -> bool {
    page.slice(tokens).bytes().filter(u8::is_ascii_digit).count() > 2 * FEWEST_CARDS
}

/// Whether a line with this label is no mere row of the deck above. `Row 2` and a logger's prefix leave it one.
fn starts_something(label: &Label) -> bool {
    let is_row = matches!(label.hint(), None | Some(Hint::Position | Hint::Remark));
    !is_row || label.hints.step().is_some() || label.documented.is_some()
}

/// Whether the label is one under which nothing but a deck belongs.
fn holds_a_deck(label: &Label) -> bool {
    use Documented::{AfterLetters, Deck, DeckNow, DeckToKey, KeyedDeck, StartingDeck};
    let is_of_a_step = label.place().is_before || label.place().step.is_some_and(|step| step < Step::Output);
    is_of_a_step
        || matches!(
            label.documented,
            Some(StartingDeck | DeckToKey | KeyedDeck | DeckNow | Deck | AfterLetters(_))
        )
}
