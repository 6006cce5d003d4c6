//! A file as a list of tokens: its words and numbers, each with its place and with how it is set off from the last.

use std::ops::{Index, Range};

use foldhash::HashMap;
use unicode_normalization::char::is_combining_mark;

use super::hints::Hints;
use super::markup::without_markup;
use super::verbatim::{Content, Verbatim, find_verbatim};
use crate::cipher::{Alphabet, DeckSize, Letter, Rules};
use crate::notation::{CardError, Setting, is_suit_name, printable, read_card, read_letter, read_plaintext};
use crate::work::Figure;

/// The most words in a card's name, as in `king of diamonds` or `Joker Noir (A)`.
const WORDS_IN_A_NAME: usize = 3;
/// A word that a line has this often, between its figures, only wraps them.
const FEWEST_WRAPPED: usize = 20;

/// How far apart two tokens are set, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// A hyphen or an apostrophe.
    Joined,
    Space,
    /// The punctuation of a sentence, a round bracket or a wide space.
    Pause,
    /// What sets a value off: a colon, a quote, an arrow or the edge of a cell.
    Wall,
    Line,
    Paragraph,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// In bytes.
    pub span: Range<usize>,
    pub line: usize,
    /// What comes before it.
    pub gap: Gap,
    /// The letter, number or card that it is. A card's name may have several words, and is still one token.
    pub figure: Option<Figure>,
    pub letters: Vec<Letter>,
    /// Whether it has more than one letter, of the alphabet or of A to Z, in which labels are mostly written.
    pub is_long: bool,
    /// What it is part of, if it is taken as it is written. It is then neither a number nor a hint.
    pub verbatim: Option<Content>,
    pub hints: Hints,
    /// Whether it follows a `#`, by which a writer says that it is no part of the work.
    pub is_comment: bool,
}

/// Everywhere in this room, a token is known by its index in the page.
#[derive(Debug)]
pub struct Page {
    /// With its markup blanked out.
    pub text: String,
    pub tokens: Vec<Token>,
    pub alphabet: Alphabet,
}

impl Index<usize> for Page {
    type Output = Token;

    fn index(&self, token: usize) -> &Token {
        &self.tokens[token]
    }
}

impl Page {
    /// The lines of `text` must end in `\n` alone.
    pub fn new(text: &str, setting: Setting) -> Self {
        let alphabet = setting.rules.alphabet;
        let verbatim = find_verbatim(text, alphabet);
        let mut blanked = text.to_owned();
        for part in &verbatim {
            blanked.replace_range(part.span.clone(), &" ".repeat(part.span.len()));
        }
        let blanked = without_markup(&blanked, alphabet);
        let mut words = words_in(&blanked, setting);
        let mut page = Self { text: blanked, tokens: Vec::new(), alphabet };
        for part in &verbatim {
            page.text.replace_range(part.span.clone(), &text[part.span.clone()]);
            words.extend(verbatim_words(part, text, alphabet));
        }
        words.sort_by_key(|word| word.span.start);
        for word in words {
            page.push(word, setting);
        }
        for token in 0..page.len() {
            if page.only_looks_like_a_figure(token) {
                page.tokens[token].figure = None;
            }
        }
        if page.is_all_in_comments() {
            page.tokens.iter_mut().for_each(|token| token.is_comment = false);
        }
        page
    }

    fn push(&mut self, Word { span, figure, verbatim }: Word, setting: Setting) {
        let word = &self.text[span.clone()];
        let letters = match figure {
            // A letter may be written by its name.
            Some(Figure::Letter(letter)) => vec![letter],
            _ => read_plaintext(word, setting.spelling, self.alphabet)
                .map_or_else(|_| self.alphabet.letters_in(word).collect(), |own| own.value),
        };
        let last = self.tokens.last_mut();
        let between = &self.text[last.as_ref().map_or(0, |last| last.span.end)..span.start];
        let mut token = Token {
            line: 1 + between.matches('\n').count(),
            gap: Gap::Paragraph,
            figure: figure.map(|figure| signed(figure, between)),
            is_long: letters.len() > 1
                || (verbatim.is_none() && word.matches(|c: char| c.is_ascii_alphabetic()).count() > 1),
            letters,
            verbatim,
            hints: if verbatim.is_some() {
                Hints::default()
            } else {
                Hints::of(word)
            },
            is_comment: false,
            span,
        };
        if let Some(last) = last {
            token.line += last.line - 1;
            token.gap = gap_of(between);
            token.is_comment = last.is_comment && token.gap < Gap::Line;
            // In `key=foo text=bar`, each name starts something new.
            if token.gap == Gap::Space && figure.is_none() && self.text[token.span.end..].starts_with('=') {
                token.gap = Gap::Pause;
            }
            if token.gap <= Gap::Space && verbatim.is_none() {
                let of_pair = Hints::of_pair(&self.text[last.span.clone()], word);
                last.hints |= of_pair;
                token.hints |= of_pair;
            }
        }
        token.is_comment |= opens_comment(between, &token);
        self.tokens.push(token);
    }

    /// Whether the words around a letter, a number or a card show it to be a word or a label.
    fn only_looks_like_a_figure(&self, token: usize) -> bool {
        let word = self.word(token);
        let after = self.before(token + 1);
        let next = self.tokens.get(token + 1).filter(|next| next.gap < Gap::Line);
        let starts_row = self.gap(token) >= Gap::Line && next.is_some();
        let is_before_colon = after.trim_start_matches(' ').starts_with(": ");
        match self[token].figure {
            // "I think" and "a slip".
            Some(Figure::Letter(_)) => {
                let is_before_word = next.is_some_and(|next| next.gap <= Gap::Space && next.figure.is_none());
                ["I", "i", "a"].contains(&word) && is_before_word && self.word(token + 1).contains(char::is_lowercase)
            }
            // `Key 3:`, and the number of an item in a list.
            Some(Figure::Number(_)) => {
                let is_list_number = starts_row && [". ", ") "].iter().any(|sign| after.starts_with(sign));
                is_before_colon || (is_list_number && !after.contains(".."))
            }
            // `Joker A:`, the `KS` before some key numbers, and "as" or `d1` away from other cards.
            Some(Figure::Card(card)) if !self.is_beside_card(token) || is_before_colon => {
                let is_label = self[token].hints.main().is_some() && (starts_row || self.follows_colon(token + 1));
                let is_name = word.len() == 2 && word.starts_with(char::is_lowercase) && !self.follows_colon(token);
                is_label || is_name || (card.joker().is_some() && is_before_colon)
            }
            Some(Figure::Card(_) | Figure::Joker) | None => false,
        }
    }

    fn is_beside_card(&self, token: usize) -> bool {
        let neighbours = [token.wrapping_sub(1), token + 1].map(|other| self.tokens.get(other));
        neighbours
            .iter()
            .flatten()
            .any(|other| matches!(other.figure, Some(Figure::Card(_))))
    }

    /// Where nearly all of the figures follow a `#`, that is only how a program starts its lines.
    fn is_all_in_comments(&self) -> bool {
        let figures = self.tokens.iter().filter(|token| token.figure.is_some());
        let commented = figures.clone().filter(|token| token.is_comment).count();
        commented > DeckSize::Full.cards() && 5 * commented > 4 * figures.count()
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn word(&self, token: usize) -> &str {
        &self.text[self[token].span.clone()]
    }

    pub fn is_length_of_alphabet(&self, token: usize) -> bool {
        self.word(token).parse() == Ok(self.alphabet.len())
    }

    /// The text from the first of these tokens to the last.
    pub fn slice(&self, tokens: &Range<usize>) -> &str {
        if tokens.is_empty() {
            return "";
        }
        &self.text[self[tokens.start].span.start..self[tokens.end - 1].span.end]
    }

    /// Enough of these tokens to find them by.
    pub fn quote(&self, tokens: &[usize]) -> String {
        let words: Vec<_> = tokens.iter().take(LONGEST_EXCERPT).map(|&token| self.word(token)).collect();
        excerpt(&words.join(" "))
    }

    /// The signs and spaces before a token. The token after the last stands for the end of the file.
    pub fn before(&self, token: usize) -> &str {
        let start = token.checked_sub(1).map_or(0, |last| self[last].span.end);
        let end = self.tokens.get(token).map_or(self.text.len(), |own| own.span.start);
        &self.text[start..end]
    }

    pub fn gap(&self, token: usize) -> Gap {
        self.tokens.get(token).map_or(Gap::Paragraph, |own| own.gap)
    }

    /// The lesser of the gaps before and after these tokens.
    pub fn gap_around(&self, tokens: &Range<usize>) -> Gap {
        self.gap(tokens.start).min(self.gap(tokens.end))
    }

    /// Whether a colon or a lone equals sign comes before this token, on the line of the one before it.
    pub fn follows_colon(&self, token: usize) -> bool {
        let on_that_line = self.before(token).split('\n').next().unwrap_or_default();
        on_that_line.contains([':', '：']) || on_that_line.matches('=').count() == 1
    }

    pub fn figures_in(&self, tokens: &Range<usize>) -> usize {
        tokens.clone().filter(|&token| self[token].figure.is_some()).count()
    }

    /// The tokens of each line that has any.
    pub fn lines(&self) -> Vec<Range<usize>> {
        cut(0..self.len(), |token| self.gap(token) >= Gap::Line)
    }
}

/// Cuts a range before each token, other than its first, for which `is_start` holds.
pub fn cut(tokens: Range<usize>, is_start: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut parts: Vec<Range<usize>> = Vec::new();
    for token in tokens {
        match parts.last_mut() {
            Some(last) if !is_start(token) => last.end += 1,
            _ => parts.push(token..token + 1),
        }
    }
    parts
}

/// What becomes a token.
struct Word {
    span: Range<usize>,
    figure: Option<Figure>,
    verbatim: Option<Content>,
}

/// The words of a text, with those that name one card taken together.
fn words_in(text: &str, setting: Setting) -> Vec<Word> {
    let spans = word_spans(text);
    let mut reader = FigureReader { setting, ..FigureReader::default() };
    let mut words = Vec::new();
    let mut rest = &spans[..];
    while !rest.is_empty() {
        let (figure, used) = reader.at_start_of(rest, text);
        words.push(Word {
            span: rest[0].start..rest[used - 1].end,
            figure,
            verbatim: None,
        });
        rest = &rest[used..];
    }
    words
}

/// In a text, any symbol is part of a word. A cell, or the statement of an alphabet, is one word.
fn verbatim_words(part: &Verbatim, text: &str, alphabet: Alphabet) -> Vec<Word> {
    let word = |span, figure| Word { span, figure, verbatim: Some(part.content) };
    match part.content {
        Content::Alphabet => return vec![word(part.span.clone(), None)],
        Content::Cell(letter) => return vec![word(part.span.clone(), Some(Figure::Letter(letter)))],
        Content::Text => {}
    }
    let mut words: Vec<Word> = Vec::new();
    for (offset, c) in text[part.span.clone()].char_indices() {
        if !c.is_alphanumeric() && !is_combining_mark(c) && alphabet.letter(c).is_none() {
            continue;
        }
        let at = part.span.start + offset;
        match words.last_mut() {
            Some(last) if last.span.end == at => last.span.end += c.len_utf8(),
            _ => words.push(word(at..at + c.len_utf8(), None)),
        }
    }
    words
}

fn word_spans(text: &str) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    for (at, c) in text.char_indices() {
        let is_glyph = matches!(c, '\u{1F0A0}'..='\u{1F0FF}');
        if !(c.is_alphanumeric() || is_combining_mark(c) || matches!(c, '♠'..='♧' | '❤') || is_glyph) {
            continue;
        }
        // Latin letters among those of a script that has no spaces are a word of their own.
        let changes_script = text[..at].ends_with(is_ideograph) != is_ideograph(c);
        match spans.last_mut() {
            Some(last) if last.end == at && !is_glyph && !changes_script => last.end += c.len_utf8(),
            _ => spans.push(at..at + c.len_utf8()),
        }
    }
    let lines = spans.chunk_by(|one, next| !text[one.end..next.start].contains('\n'));
    lines.flat_map(|line| without_wrappers(line, text)).collect()
}

/// Leaves out a word that comes before each figure of a list, as in `Card 1,Card 2,Card 3`.
fn without_wrappers(line: &[Range<usize>], text: &str) -> Vec<Range<usize>> {
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for word in line.iter().map(|span| &text[span.clone()]) {
        *counts.entry(word).or_default() += usize::from(word.len() > 2 && word.contains(char::is_lowercase));
    }
    let most = FEWEST_WRAPPED.max(line.len() / 3);
    line.iter()
        .filter(|&span| counts[&text[span.clone()]] <= most)
        .cloned()
        .collect()
}

fn is_ideograph(c: char) -> bool {
    matches!(c, '\u{3040}'..='\u{D7AF}')
}

fn gap_of(between: &str) -> Gap {
    const WALLS: &str = ":=|\t\"“”„«»「」『』：`*#&+<>→←[]{}";
    const PAUSES: &str = ",;.!?()–—、。（）…";
    if let Some((first_lines, _)) = between.rsplit_once('\n') {
        // A ruled line parts nothing, but a line with only a mail's quote marks or empty cells is a blank one.
        let mut whole_lines = first_lines.split('\n').skip(1);
        let has_blank_line = whole_lines.any(|line| line.trim_matches([' ', '\t', '>', ',', ';']).is_empty());
        return if has_blank_line { Gap::Paragraph } else { Gap::Line };
    }
    let has_space = between.contains(char::is_whitespace);
    let walls_by_spacing = if has_space { "'‘’" } else { ",;" };
    if between.contains(|c| WALLS.contains(c) || walls_by_spacing.contains(c)) {
        Gap::Wall
    } else if between.contains(|c| PAUSES.contains(c)) || between.contains("  ") || between.contains(" -") {
        Gap::Pause
    } else if has_space || between == "~" {
        Gap::Space
    } else {
        Gap::Joined
    }
}

/// A `#` opens a comment unless it is part of a word, is a whole cell, or numbers something, as in `#1`.
fn opens_comment(between: &str, token: &Token) -> bool {
    let on_this_line = between.rsplit('\n').next().unwrap_or(between);
    let Some((before, after)) = on_this_line.split_once('#') else {
        return false;
    };
    let starts_word = before.ends_with(char::is_whitespace) || (before.is_empty() && token.gap >= Gap::Line);
    let is_numbering = after.is_empty() && matches!(token.figure, Some(Figure::Number(_)));
    starts_word && !is_numbering && !after.contains(['|', ',', ';', '\t'])
}

/// A dash makes a number negative if it touches the number, and nothing on its other side.
fn signed(figure: Figure, between: &str) -> Figure {
    let before_sign = between.strip_suffix(['-', '−']).unwrap_or_default();
    match figure {
        Figure::Number(number) if !before_sign.is_empty() && !before_sign.ends_with('-') => Figure::Number(-number),
        other => other,
    }
}

/// Reads figures, and remembers them, since a log has the same few names thousands of times.
#[derive(Default)]
struct FigureReader<'a> {
    setting: Setting,
    figures: HashMap<&'a str, Option<Figure>>,
    suits: HashMap<&'a str, bool>,
}

impl<'a> FigureReader<'a> {
    /// The figure that the words start with, if any, and how many words make the token.
    fn at_start_of(&mut self, words: &[Range<usize>], text: &'a str) -> (Option<Figure>, usize) {
        for count in (1..=WORDS_IN_A_NAME.min(words.len())).rev() {
            let name = &text[words[0].start..words[count - 1].end];
            if count > 1 && !self.could_be_long_name(name) {
                continue;
            }
            let figure = *self.figures.entry(name).or_insert_with(|| figure_named(name, self.setting));
            if figure.is_some() {
                return (figure, count);
            }
        }
        (None, 1)
    }

    /// Initials are not joined into a name, since `A C` is more often two letters than the ace of clubs.
    fn could_be_long_name(&mut self, name: &'a str) -> bool {
        if name.contains(['\n', ',', ';', ':', '|', '\t', '=', '"', '+']) || name.contains(" - ") {
            return false;
        }
        // The 1 of `joker 1` may be the next card, and "a joker" is either joker.
        let could_be_joker = !name.starts_with("a ") && !name.contains(|c: char| c.is_ascii_digit());
        name.split([' ', '_', '-']).any(|word| {
            let is_suit = *self.suits.entry(word).or_insert_with(|| is_suit_name(word));
            is_suit || (could_be_joker && word.eq_ignore_ascii_case("joker"))
        })
    }
}

fn figure_named(name: &str, setting: Setting) -> Option<Figure> {
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        // A longer number, such as a year, is no figure of working.
        return name.parse().ok().filter(|_| name.len() <= 3).map(Figure::Number);
    }
    if let Some(letter) = read_letter(name, setting.rules.alphabet) {
        return Some(Figure::Letter(letter));
    }
    let in_deck_of = |size| read_card(name, Rules { size, ..setting.rules });
    match in_deck_of(DeckSize::Full).or_else(|_| in_deck_of(DeckSize::Classroom)) {
        Ok(card) => Some(Figure::Card(card)),
        Err(CardError::WhichJoker) => Some(Figure::Joker),
        Err(CardError::NotACard(_) | CardError::NotInDeck { .. }) => None,
    }
}

const LONGEST_EXCERPT: usize = 32;

/// Enough of a text to find it by.
pub fn excerpt(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().take(LONGEST_EXCERPT).collect();
    let text = words.join(" ");
    let start: String = text.chars().take(LONGEST_EXCERPT).collect();
    let ellipsis = if start.len() < text.len() { "..." } else { "" };
    printable(&start) + ellipsis
}
