//! The third stage: accounting for everything that has no role.
//!
//! There is one rule, and it is applied here alone. If a run looks like work and has no role, there is a question about
//! it, and while there is a question the work is not called right.

use foldhash::HashSet;

use super::hints::Hint;
use super::keys::{KeySource, Warrant};
use super::label::Documented;
use super::message::{Assignment, Message};
use super::page::Gap;
use super::pieces::{Look, Piece};
use super::question::Question;
use super::role::Role;
use super::run::{Item, Run, Shape, is_skipped_joker};
use super::texts::looks_enciphered;
use crate::cipher::GROUP;
use crate::work::Figure;

/// Fewer figures than this may be a date, a score or a page's number.
const FEWEST_FIGURES: usize = 3;

/// Work that has no role.
pub struct StrayWork {
    pub tokens: Vec<usize>,
    pub question: Question,
    /// What it is labelled as or looks like.
    pub likeliest: Role,
}

/// In the order of the file.
pub fn stray_work(file: &Assignment, is_key_given: bool) -> Vec<StrayWork> {
    let scan = file.scan;
    let with_role = scan
        .runs
        .iter()
        .filter(|run| run.tokens.iter().all(|&token| file.roles[token].is_some()));
    let tables_read: HashSet<_> = with_role.filter_map(|run| run.table).collect();
    let mut is_settled: Vec<_> = (0..scan.page.len())
        .map(|token| file.roles[token].is_some() || scan.page[token].is_comment)
        .collect();
    for run in scan.runs.iter().filter(|run| run.only_counts() || labels_rows(file, run)) {
        run.tokens.iter().for_each(|&token| is_settled[token] = true);
    }

    // A figure is asked about once, with the longest run that it is in.
    let mut longest_first: Vec<_> = scan.runs.iter().collect();
    longest_first.sort_by_key(|run| std::cmp::Reverse(run.tokens.len()));
    let mut stray = Vec::new();
    for run in longest_first {
        let tokens: Vec<_> = run.tokens.iter().copied().filter(|&token| !is_settled[token]).collect();
        let items: Vec<_> = run.items.iter().copied().filter(|item| !is_settled[item.token]).collect();
        let is_in_table =
            run.table.is_some_and(|table| tables_read.contains(&table)) && tokens.len() == run.tokens.len();
        if !tokens.is_empty() && looks_like_work(file, run, &items, is_in_table) {
            tokens.iter().for_each(|&token| is_settled[token] = true);
            stray.push(stray_in(file, run, tokens, is_key_given));
        }
    }
    // A sum on a line of its own, such as `S + 18 = K`, is in no series.
    for piece in scan.pieces.0.iter().filter(|piece| is_sum(file, piece)) {
        let tokens: Vec<_> = piece
            .tokens
            .clone()
            .filter(|&token| !is_settled[token] && !scan.page.is_length_of_alphabet(token))
            .collect();
        if tokens.len() >= FEWEST_FIGURES {
            stray.push(unlabelled(file, tokens, Role::Working));
        }
    }
    stray.sort_by_key(|work| work.tokens[0]);
    stray
}

fn is_sum(file: &Assignment, piece: &Piece) -> bool {
    let text = file.scan.page.slice(&piece.tokens);
    piece.look == Look::Figures && text.contains(['+', '-', '−']) && text.contains(['=', '>', '→'])
}

/// Whether it is the initials down the side of a table that runs across, or before the decks of a log.
fn labels_rows(file: &Assignment, run: &Run) -> bool {
    let page = &file.scan.page;
    let is_bare_column = run.is_column() && run.shape == Shape::Letters && !run.label.is_set_off;
    is_bare_column
        && run.tokens.iter().all(|&token| {
            let row = &file.scan.pieces.at((token + 2).min(page.len() - 1)).tokens;
            let is_read = row.clone().skip(1).all(|own| file.roles[own].is_some());
            page[row.start].line == page[token].line && row.len() > run.tokens.len().max(GROUP) && is_read
        })
}

/// `items` are those of the run that have no role.
fn looks_like_work(file: &Assignment, run: &Run, items: &[Item], is_in_table: bool) -> bool {
    let is_documented = run.label.binds() || run.label.is(Documented::Sums);
    match run.shape {
        _ if is_documented && file.roles[run.first()].is_none() => true,
        Shape::Deck(_) | Shape::BrokenDeck(_) => true,
        Shape::Letters | Shape::Numbers => are_figures_of_work(file, run, items, is_in_table),
        Shape::Words | Shape::Groups => {
            is_labelled_text(file, run) || is_end_of_key(file, run, items) || looks_enciphered(file.scan, run, items)
        }
    }
}

fn are_figures_of_work(file: &Assignment, run: &Run, items: &[Item], is_in_table: bool) -> bool {
    use Hint::{
        BottomCard, Ciphertext, Key, Keystream, Letter, Output, Plaintext, Position, Remark, Result, Sum, TopCard,
    };
    let scan = file.scan;
    let figures = items
        .iter()
        .filter(|item| item.value.is_some() && !is_skipped_joker(item.figure, scan.rules()))
        .count();
    if figures == 0 || (is_in_table && run.label.plainly_says(&[Remark, Position])) {
        return false;
    }
    let is_named = run.label.plainly_says(&[Key, Keystream, Output, Sum, TopCard, BottomCard])
        || (run.shape == Shape::Letters && run.label.plainly_says(&[Result, Letter, Ciphertext, Plaintext]));
    let is_value = scan.page.gap(run.first()) >= Gap::Wall || !matches!(items[0].figure, Figure::Number(_));
    // Lines of prose that happen to start alike have a few figures under each other too.
    let is_in_prose = run.is_column() && !run.label.is_set_off && scan.pieces.at(run.first()).look != Look::Figures;
    let fewest = if is_in_prose { GROUP } else { FEWEST_FIGURES };
    // In a row, a number that happens to be a joker's counts like any other.
    let figures = if run.is_column() { figures } else { items.len() };
    figures >= fewest || (is_in_table && items.len() > 1) || (is_named && is_value && file.roles[run.first()].is_none())
}

/// Whether a label calls it a key or a text, and it is not a mere pointer, as in `Key: the deck below`.
fn is_labelled_text(file: &Assignment, run: &Run) -> bool {
    use Hint::{Ciphertext, Deck, Key, Keystream, Output, Passphrase, Plaintext, Result, Unkeyed};
    let page = &file.scan.page;
    let piece = file.scan.pieces.at(run.first());
    let is_named = run.label.plainly_says(&[Passphrase, Key, Keystream, Plaintext, Ciphertext])
        || (run.shape == Shape::Groups && run.label.plainly_says(&[Result, Output]));
    let is_value = page.follows_colon(run.label.tokens.end) && !piece.is_label && page.gap(run.first()) >= Gap::Wall;
    let is_pointer = piece.as_label.is_known || piece.as_label.hints.has_any(&[Deck, Unkeyed]);
    is_named && is_value && !is_pointer && !run.items.is_empty() && file.roles[run.first()].is_none()
}

/// Whether the passphrase stops one word short of its line. That word may have been left out in keying.
fn is_end_of_key(file: &Assignment, run: &Run, items: &[Item]) -> bool {
    let is_last_word = items.first().is_some_and(|item| item.token + 1 == run.span().end);
    is_last_word
        && file.roles[run.first()] == Some(Role::Passphrase)
        && file.scan.page.gap_around(&run.span()) >= Gap::Wall
}

/// Stray work in a run, with the question that suits its shape and its label.
fn stray_in(file: &Assignment, run: &Run, tokens: Vec<usize>, is_key_given: bool) -> StrayWork {
    let hint = run.label.hint().filter(|_| run.label.is_set_off);
    let is_start = run.label.is(Documented::StartingDeck) || run.label.is(Documented::DeckToKey);
    let labelled_as = match (&run.shape, hint) {
        (Shape::BrokenDeck(cause), _) => {
            let question = Question::new(run.line, format!("this deck cannot be read: {cause}"));
            return StrayWork { tokens, question, likeliest: Role::Deck };
        }
        (Shape::Deck(_), _) if is_start => Role::StartingDeck,
        (Shape::Deck(_), _) => return unlabelled(file, tokens, Role::Deck),
        (Shape::Numbers, Some(Hint::Sum)) => return unlabelled(file, tokens, Role::Working),
        (Shape::Numbers, _) => return unlabelled(file, tokens, Role::Keystream),
        _ if file.roles[run.first()] == Some(Role::Passphrase) => return unlabelled(file, tokens, Role::Passphrase),
        (_, Some(Hint::Passphrase | Hint::Key)) => Role::Passphrase,
        (_, Some(Hint::Plaintext)) => Role::Plaintext,
        (_, Some(Hint::Ciphertext)) => Role::Ciphertext,
        _ => return unlabelled(file, tokens, Role::Ciphertext),
    };
    let question = if is_key_given && labelled_as.is_key() {
        Question::new(run.line, "the file gives a key, and so does an option; keep one of the two")
    } else {
        let text = file.scan.page.quote(&tokens);
        let problem = format!("\"{text}\" is labelled as {}, but belongs to no message", labelled_as.noun());
        let remedy = "give the rest of its message, or put # before it if it is a remark";
        Question::with_remedy(run.line, problem, remedy.into())
    };
    StrayWork { tokens, question, likeliest: labelled_as }
}

fn unlabelled(file: &Assignment, tokens: Vec<usize>, likeliest: Role) -> StrayWork {
    let page = &file.scan.page;
    let problem = format!("\"{}\" looks like work, but fits nothing else in the file", page.quote(&tokens));
    let remedy = format!("put a label such as \"{}:\" before it, or # if it is a remark", likeliest.label());
    let question = Question::with_remedy(page[tokens[0]].line, problem, remedy);
    StrayWork { tokens, question, likeliest }
}

/// Whether stray work could be this message's key. A check without it would then blame the writer for our misreading.
pub fn is_key_in_doubt(message: &Message, stray: &[StrayWork]) -> bool {
    let has_stray = |role: Role| stray.iter().any(|work| work.likeliest == role);
    let Some(chosen) = &message.key else {
        return has_stray(Role::Deck);
    };
    match chosen.option.source {
        KeySource::Given => has_stray(Role::Passphrase) || has_stray(Role::StartingDeck),
        // The first deck of a log may be from the middle of its keying.
        KeySource::Deck => chosen.option.warrant == Warrant::Documented && has_stray(Role::Passphrase),
        KeySource::Unkeyed => chosen.option.run.is_none() && has_stray(Role::Passphrase),
        KeySource::Passphrase | KeySource::CarriedOn => false,
    }
}
