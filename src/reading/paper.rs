//! From a message's runs to the [`Paper`] that is checked.

use super::keys::KeySource;
use super::label::Documented;
use super::message::{Message, Strand, Text};
use super::page::excerpt;
use super::question::Question;
use super::run::Shape;
use super::scan::Scan;
use super::texts::{as_scanned, is_misscanned};
use crate::cipher::{DeckSize, Keystream, Rules};
use crate::notation::{LETTER_LIMIT, shortened_word};
use crate::work::{Cell, Figure, Output, Paper, Quantity};

pub fn paper_of(mut message: Message, scan: &Scan, notices: &mut Vec<String>) -> Result<Paper, Question> {
    if let Some(token) = misscanned_word(&message, scan) {
        let word = scan.page.word(token);
        let letters = shortened_word(&scan.alphabet().spelled(&as_scanned(word, scan.alphabet())));
        let problem = format!(
            "\"{}\" has a digit among its letters; if it stands for {letters}, write that, and if not, leave the \
             digit out, or add a line such as \"Alphabet: alphanumeric\"",
            shortened_word(word)
        );
        return Err(Question::new(scan.page[token].line, problem));
    }
    match message
        .work
        .read_message(&message.plaintext.source, &message.ciphertext.source, scan.setting.spelling)
    {
        Ok(about_texts) => notices.extend(about_texts),
        // Texts that do not go together are more likely a wrong guess at them than the writer's fault.
        Err(error) => match message.assumptions.iter().rfind(|assumed| assumed.is_guess) {
            Some(guess) => return Err(Question::about_guess(guess)),
            None => return Err(Question::new(message.ciphertext.first_run().map(|run| run.line), error)),
        },
    }
    let keystreams = message.strands.iter_mut().filter(|strand| strand.quantity == Quantity::Key);
    if let Some(strand) = keystreams.min_by_key(|strand| rank_as_keystream(strand, scan.rules())) {
        message.work.outputs = take_outputs(strand, scan)?;
    }
    message.work.round_outputs.sort_by_key(|noted| noted.round);
    let working = message.strands.iter().filter(|strand| !is_copy(strand, &message));
    let mut cells: Vec<_> = working.flat_map(|strand| cells_of(strand, scan)).collect();
    cells.sort_by_key(|cell| cell.letter);
    let key = message.key.map(|chosen| chosen.key);
    Ok(Paper {
        cells,
        lone_steps: message.lone_steps,
        ..Paper::new(key, message.work)
    })
}

/// The longest is the keystream, and the rest are working. Key numbers are preferred to cards, as they went into the sums.
fn rank_as_keystream(strand: &Strand, rules: Rules) -> impl Ord + use<> {
    let letters = strand
        .items
        .iter()
        .fold(0, |next, item| next + usize::from(item.letter == next));
    let has_cards = strand.items.iter().any(|item| is_card(item.figure, rules));
    (std::cmp::Reverse(letters), !strand.first.label.is(Documented::Keystream), has_cards)
}

/// Whether it is a card by name, or a number that an ordinary card has and no key number does.
fn is_card(figure: Figure, rules: Rules) -> bool {
    let only_of_cards = rules.alphabet.len() as i32 + 1..=DeckSize::Full.ordinary_cards() as i32;
    match figure {
        Figure::Card(_) => true,
        Figure::Number(number) => only_of_cards.contains(&number),
        Figure::Letter(_) | Figure::Joker => false,
    }
}

/// Takes out the outputs from the first letter on, as far as there is no gap.
fn take_outputs(strand: &mut Strand, scan: &Scan) -> Result<Vec<Output>, Question> {
    let mut outputs: Vec<Output> = Vec::new();
    let mut next_letter = 0;
    for item in &strand.items {
        let line = scan.page[item.token].line;
        let output = item.figure.output(scan.rules());
        if output.is_none() && strand.first.label.is(Documented::Keystream) {
            let word = scan.page.word(item.token);
            return Err(Question::new(
                line,
                format!(
                    "\"{word}\" is not a key number or a card; write key numbers from 1 to {}, and a joker as JA or JB",
                    scan.alphabet().len()
                ),
            ));
        }
        let Some(output) = output.filter(|_| item.letter == next_letter) else {
            break;
        };
        if outputs.len() == LETTER_LIMIT {
            return Err(Question::new(
                line,
                format!("the keystream is past the limit of {LETTER_LIMIT} key numbers; split it"),
            ));
        }
        outputs.push(output);
        next_letter += usize::from(output.key(scan.rules()).is_some());
    }
    strand.items.drain(..outputs.len());
    Ok(outputs)
}

/// Whether it is one of the texts again, as a quoted mail has it, and not working.
fn is_copy(strand: &Strand, message: &Message) -> bool {
    let mut texts = [&message.plaintext, &message.ciphertext]
        .into_iter()
        .zip(message.quantities_of_texts());
    texts.any(|(text, quantity)| {
        let letters = message.work.rules.alphabet.padded(text.letters.clone());
        let is_same = strand.items.iter().all(|item| letters.get(item.letter).copied() == item.value);
        quantity == strand.quantity && strand.first.shape != Shape::Numbers && is_same
    })
}

fn cells_of(strand: &Strand, scan: &Scan) -> Vec<Cell> {
    let own_heading = scan.page.slice(&strand.first.label.tokens);
    let heading = excerpt(if own_heading.is_empty() {
        strand.quantity.heading()
    } else {
        own_heading
    });
    let cells = strand.items.iter().map(|item| Cell {
        line: scan.page[item.token].line,
        heading: heading.clone(),
        letter: item.letter,
        quantity: strand.quantity,
        figure: item.figure,
    });
    cells.collect()
}

/// A digit for a letter puts all that follows out of step, which would pass for a slip with the cards.
///
/// A ciphertext has no digits. A plaintext or a passphrase may, so there it is asked about only if it is what spoils
/// the work.
fn misscanned_word(message: &Message, scan: &Scan) -> Option<usize> {
    let implied = message.implied_keys();
    let keys = message.right_keys(implied.len());
    let first_wrong = implied.iter().zip(&keys).position(|(implied, key)| implied != key);
    let in_ciphertext = misscanned_in(&message.ciphertext, scan).into_iter().next();
    let in_plaintext = misscanned_in(&message.plaintext, scan).into_iter().find(|&(token, before)| {
        first_wrong.is_some_and(|letter| (before..before + scan.page.word(token).len() + 2).contains(&letter))
    });
    if let Some((token, _)) = in_ciphertext.or(in_plaintext) {
        return Some(token);
    }
    let option = &message
        .key
        .as_ref()
        .filter(|chosen| chosen.option.source == KeySource::Passphrase)?
        .option;
    let token = option
        .tokens
        .clone()
        .find(|&token| first_wrong.is_some() && is_misscanned(scan.page.word(token), scan.alphabet()))?;
    let letters: Vec<_> = option
        .tokens
        .clone()
        .flat_map(|token| as_scanned(scan.page.word(token), scan.alphabet()))
        .collect();
    let rules = scan.setting.rules;
    let mended = Keystream::under(rules.keyed(option.start, &letters), rules);
    mended.take(3).eq(implied.into_iter().take(3)).then_some(token)
}

/// Each such word of a text, with how many letters come before it.
fn misscanned_in(text: &Text, scan: &Scan) -> Vec<(usize, usize)> {
    let mut words = Vec::new();
    for part in text.parts.iter().filter(|part| part.run.is_text()) {
        let mut before = part.offset;
        for &token in &part.tokens {
            words.extend(is_misscanned(scan.page.word(token), scan.alphabet()).then_some((token, before)));
            before += scan.page[token].letters.len();
        }
    }
    words
}
