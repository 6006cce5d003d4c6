//! How far a message's texts go, once it is known where they start.
//!
//! Two things tell. The texts must be about as long as each other, and wherever the work is right the key numbers turn
//! the one into the other. Since work that is cut short is not checked, a doubt is settled for the longer reading.

use super::flow::{End, Flow, Start};
use super::message::{Assignment, Message, Text, TextPart};
use super::odds::{Opening, THREE_LETTERS, odds_if};
use super::page::Gap;
use super::role::Role;
use super::run::{Run, Shape};
use crate::cipher::{Direction, GROUP, Letter};
use crate::notation::LETTER_LIMIT;
use crate::slips::{BIT, Bits, letter_worth};
use crate::work::Spaces;

/// The odds for two ends at which the texts have the same length, but for padding.
pub const SAME_LENGTH: Bits = 4 * BIT;
/// The odds for each letter that both texts reach to.
const COVERED: Bits = 5;
/// How many runs on a later part of a text is sought.
const NEAR: usize = 50;

pub fn are_same_length(plaintext: usize, ciphertext: usize) -> bool {
    (plaintext..=plaintext.next_multiple_of(GROUP)).contains(&ciphertext)
}

/// Gives the message the texts that start at these places.
pub fn take_texts<'a>(
    file: &mut Assignment<'a>,
    message: &mut Message<'a>,
    plaintext: Option<Start<'a>>,
    ciphertext: Option<Start<'a>>,
) {
    let cipher_flow = ciphertext.map(|start| cipher_flow(file, start, plaintext)).unwrap_or_default();
    let mut cipher_end = ciphertext.map(|_| cipher_flow.likeliest_end());
    if let Some(start) = plaintext {
        let written_keys = message
            .strands
            .first()
            .map_or(Vec::new(), |strand| strand.first.keys(file.scan.rules()).collect());
        let judge = EndJudge {
            start,
            cipher_flow: &cipher_flow,
            keys: [message.right_keys(cipher_flow.letters.len()), written_keys],
        };
        let may_take = |token| {
            matches!(file.roles[token], None | Some(Role::Plaintext)) && cipher_flow.tokens.first() != Some(&token)
        };
        let spaces = file.scan.setting.spelling.spaces;
        let whole = judge.best_ends(start.flow(LETTER_LIMIT + 1, spaces, may_take));
        let without_asides =
            judge.best_ends(start.flow_without(LETTER_LIMIT + 1, spaces, may_take, |token| is_aside(start, token)));
        // The asides are left out only if that fits better by more than a letter.
        let best = if without_asides.odds > whole.odds + letter_worth(file.scan.alphabet()) {
            without_asides
        } else {
            whole
        };
        cipher_end = best.cipher_end;
        add_part(file, &mut message.plaintext, start.run, &best.flow, best.end, Role::Plaintext);
    }
    if let Some((start, end)) = ciphertext.zip(cipher_end) {
        add_part(file, &mut message.ciphertext, start.run, &cipher_flow, end, Role::Ciphertext);
    }
}

/// Whether the token is in brackets or in a comment, where the text's start is not.
fn is_aside(start: Start, token: usize) -> bool {
    let page = &start.scan.page;
    let piece = &start.scan.pieces.at(token).tokens;
    let is_bracketed = page.before(piece.start).contains(['(', '[']) && page.before(piece.end).contains([')', ']']);
    (is_bracketed && !piece.contains(&start.token)) || (page[token].is_comment && !page[start.token].is_comment)
}

/// Beyond its own run, a ciphertext goes on only in groups like its first, of which the last may be short.
fn cipher_flow(file: &Assignment, start: Start, plaintext: Option<Start>) -> Flow {
    let page = &file.scan.page;
    let group = page[start.token].letters.len();
    start.flow(LETTER_LIMIT + 1, Spaces::Skip, |token| {
        let piece = file.scan.pieces.at(token);
        let length = page[token].letters.len();
        let is_group = page[token - 1].letters.len() == group
            && (length == group || (length < group && page.gap(token + 1) >= Gap::Line));
        let is_alike = piece.look == file.scan.pieces.at(start.token).look && !piece.as_label.is_known;
        let goes_on = is_group && is_alike && (start.run.shape == Shape::Groups || length >= GROUP);
        let is_free = file.roles[token].is_none()
            && !page[token].is_comment
            && plaintext.is_none_or(|other| other.token != token);
        is_free && (token < start.run.span().end || goes_on)
    })
}

fn add_part<'a>(file: &mut Assignment, text: &mut Text<'a>, run: &'a Run, flow: &Flow, end: End, role: Role) {
    let page = &file.scan.page;
    let tokens = &flow.tokens[..end.tokens];
    let letters = &flow.letters[..end.letters];
    if run.is_series() {
        text.source += &file.scan.alphabet().spelled(letters);
    }
    for &token in tokens.iter().filter(|_| run.is_text()) {
        let is_new_word = page.before(token).contains(char::is_whitespace) && !text.source.is_empty();
        // A space that is a symbol is within its token, so what lies between two is a line's end.
        let is_line_end = page.alphabet.has_space() && page[token].verbatim.is_some();
        text.source.extend((is_new_word && !is_line_end).then_some(' '));
        text.source += page.word(token);
    }
    text.parts
        .push(TextPart { run, tokens: tokens.to_vec(), offset: text.letters.len() });
    text.letters.extend(letters);
    file.give(tokens, role);
    file.give(&run.totals, Role::Remark);
}

/// Adds the later parts of the texts: under a label that is repeated, or in blocks that are set out alike.
///
/// `starts_message` says of each run whether it is known to start another message.
pub fn continue_texts<'a>(file: &mut Assignment<'a>, message: &mut Message<'a>, starts_message: &[bool]) {
    while message.len() <= LETTER_LIMIT {
        let plain = message.plaintext.letters.len();
        let cipher = message.ciphertext.letters.len();
        let more_plain = next_part(file, &message.plaintext, &Opening::default());
        let more_cipher =
            next_part(file, &message.ciphertext, &next_right_letters(message)).filter(|run| !starts_message[run.id]);
        match (more_plain, more_cipher) {
            (_, Some(run)) if plain > cipher => add_line(file, &mut message.ciphertext, run, Role::Ciphertext),
            (Some(run), _) if plain.next_multiple_of(GROUP) < cipher => {
                add_line(file, &mut message.plaintext, run, Role::Plaintext)
            }
            (Some(more_plain), Some(more_cipher)) if plain <= cipher && !has_another_key(file, message) => {
                let padding = vec![file.scan.alphabet().padding(); cipher - plain];
                message.plaintext.source += &file.scan.alphabet().spelled(&padding);
                message.plaintext.letters.extend(padding);
                add_line(file, &mut message.plaintext, more_plain, Role::Plaintext);
                add_line(file, &mut message.ciphertext, more_cipher, Role::Ciphertext);
            }
            _ => return,
        }
    }
}

/// How the ciphertext should go on, where the plaintext is longer.
fn next_right_letters(message: &Message) -> Opening {
    let done = message.ciphertext.letters.len();
    let alphabet = message.work.rules.alphabet;
    let plaintext = alphabet.padded(message.plaintext.letters.clone());
    let Some(rest) = plaintext.get(done..).filter(|rest| !rest.is_empty()) else {
        return Opening::default();
    };
    let keys = message.right_keys(done + super::odds::OPENING);
    Opening::of(rest).plus(1, &Opening::of(keys.get(done..).unwrap_or_default()), 0, alphabet)
}

/// A key that is labelled as this message's is has the later texts for its own.
fn has_another_key(file: &Assignment, message: &Message) -> bool {
    let again = message.key_run().and_then(|run| run.again).map(|id| &file.scan.runs[id]);
    again.is_some_and(|run| run.is_text() && file.is_free(run) && !file.scan.name_of(&run.label).is_empty())
}

/// The run that a text goes on in. Groups that start as `expected` do so whatever their label.
fn next_part<'a>(file: &Assignment<'a>, text: &Text, expected: &Opening) -> Option<&'a Run> {
    let runs = &file.scan.runs;
    let last = text.parts.last()?;
    if last.run.is_series() && last.tokens.last() != last.run.tokens.last() {
        return None;
    }
    let label = &last.run.label;
    let near = runs[last.run.id + 1..].iter().take(NEAR).filter(|run| run.is_text());
    let same_label = near
        .clone()
        .find(|run| label.binds() && run.label.documented == label.documented);
    let set_out_alike = [last.run.again, last.run.below].map(|id| Some(&runs[id?]));
    let fitting = near.filter(|run| run.opening().agreement(expected, file.scan.alphabet()) >= THREE_LETTERS);
    same_label
        .into_iter()
        .chain(set_out_alike.into_iter().flatten())
        .chain(fitting)
        .find(|run| {
            // A quoted mail has the same text again.
            let is_copy = run.items.len() > GROUP && run.opening() == text.parts[0].run.opening();
            file.is_free(run) && !run.items.is_empty() && !is_copy && !file.scan.page[run.first()].is_comment
        })
}

fn add_line<'a>(file: &mut Assignment<'a>, text: &mut Text<'a>, run: &'a Run, role: Role) {
    let is_plaintext = role == Role::Plaintext;
    let spaces = if is_plaintext {
        file.scan.setting.spelling.spaces
    } else {
        Spaces::Skip
    };
    let flow = Start::of(file.scan, run).flow(LETTER_LIMIT, spaces, |token| {
        file.scan.page[token].line == run.line
            && file.roles[token].is_none()
            && (is_plaintext || token < run.span().end)
    });
    add_part(file, text, run, &flow, flow.likeliest_end(), role);
}

struct EndJudge<'a> {
    /// Of the plaintext.
    start: Start<'a>,
    cipher_flow: &'a Flow,
    /// The key's own key numbers, and those that were written down, which serve after a slip.
    keys: [Vec<Letter>; 2],
}

/// A flow of the plaintext, and where it and the ciphertext are likeliest to stop.
struct Ends {
    flow: Flow,
    end: End,
    cipher_end: Option<End>,
    odds: Bits,
}

impl EndJudge<'_> {
    fn best_ends(&self, flow: Flow) -> Ends {
        let mut right_before = vec![0];
        for (index, &letter) in flow.letters.iter().enumerate() {
            right_before.push(right_before[index] + usize::from(self.gives(letter, index)));
        }
        let scored = flow.ends.iter().map(|&end| (end, self.odds_of(&flow, end, &right_before)));
        let (end, odds) = scored.max_by_key(|&(_, odds)| odds).expect("a flow has an end");
        Ends {
            flow,
            end,
            cipher_end: self.cipher_end_for(end.letters),
            odds,
        }
    }

    /// `right_before` has, for each number of the flow's first letters, how many of them give their ciphertext letter.
    fn odds_of(&self, flow: &Flow, end: End, right_before: &[usize]) -> Bits {
        let cipher_end = self
            .cipher_end_for(end.letters)
            .unwrap_or(End { tokens: 0, letters: 0, odds: 0 });
        let covered = end.letters.min(cipher_end.letters);
        let padding = covered..cipher_end.letters.min(end.letters.next_multiple_of(GROUP));
        let alphabet = self.start.scan.alphabet();
        let right_padding = padding.clone().filter(|&index| self.gives(alphabet.padding(), index)).count();
        // Any letters will do as padding, so a plaintext that is cut short would hide wrong letters there.
        let hides_letters =
            right_before[covered] == covered && right_padding < padding.len() && self.goes_on(flow, end);
        let with_spaces = end.letters + end.tokens.saturating_sub(1);
        let fits = [end.letters, with_spaces]
            .iter()
            .any(|&letters| are_same_length(letters, cipher_end.letters));
        let by_letters =
            COVERED * covered as Bits + letter_worth(alphabet) * (right_before[covered] + right_padding) as Bits;
        end.odds + cipher_end.odds + by_letters + odds_if(fits && !hides_letters, SAME_LENGTH)
    }

    /// Whether the plaintext's own words seem to go on after this end, and not a remark.
    fn goes_on(&self, flow: &Flow, end: End) -> bool {
        let page = &self.start.scan.page;
        flow.tokens.get(end.tokens).is_some_and(|&next| match page.gap(next) {
            Gap::Line => self.start.run.label.binds(),
            gap => gap <= Gap::Pause && !page.before(next).contains('('),
        })
    }

    fn gives(&self, plain: Letter, index: usize) -> bool {
        let mut keys = self.keys.iter().filter_map(|keys| keys.get(index));
        keys.any(|&key| {
            self.cipher_flow.letters.get(index)
                == Some(&self.start.scan.alphabet().combine(Direction::Encrypt, plain, key))
        })
    }

    /// The end that gives the same length, or else the last. Neither may be in the middle of a line of groups.
    fn cipher_end_for(&self, plaintext: usize) -> Option<End> {
        let ends = &self.cipher_flow.ends;
        let from = ends.partition_point(|end| end.letters < plaintext);
        let fitting = ends[from..].iter().take_while(|end| are_same_length(plaintext, end.letters));
        let mut in_turn = fitting.chain(ends.iter().rev().take(NEAR));
        in_turn.find(|end| end.odds > -SAME_LENGTH).or(ends.last()).copied()
    }
}
