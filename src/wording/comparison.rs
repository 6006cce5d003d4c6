//! Which parts of the work are right, and the first thing that is wrong in each. All of this is certain.

use super::paragraph::capitalised;
use crate::cipher::{Letter, Round, Rules, Step};
use crate::diagnosis::check::{
    DeckCheck, MiscountedDeck, Mismatch, NotedAt, Report, SeriesCheck, Whereabouts, WrongDeck,
};
use crate::notation::counted;
use crate::work::{Figure, Output};

pub fn comparison(report: &Report) -> String {
    let comparison = &report.comparison;
    let rules = report.work.rules;
    let mut sentences = Vec::new();
    if let Some(letters) = comparison.letters {
        sentences.push(of_letters(report, letters));
    }
    if let Some(keys) = comparison.keystream {
        sentences.push(of_series("key number", keys, |output| output_name(output, rules)));
    }
    if let Some(outputs) = comparison.round_outputs {
        sentences.push(of_round_outputs(outputs, rules));
    }
    if let Some(decks) = comparison.decks {
        sentences.push(of_decks(decks, rules));
    }
    sentences.join(" ")
}

fn of_letters(report: &Report, letters: SeriesCheck<Letter>) -> String {
    let text_length = report.work.text().len();
    let alphabet = report.work.rules.alphabet;
    let name = |letter| alphabet.named(letter);
    let padding = &report.comparison.other_padding;
    if letters.mismatch.is_some() {
        return of_series("letter", letters, name);
    }
    if !padding.is_empty() {
        // Padding that is not X is let pass, but is not counted among the letters that are right.
        let checked = of_series("letter", SeriesCheck { right: text_length, ..letters }, name);
        return format!(
            "{checked} The padding after that decrypts to {}, and any letters will do there.",
            alphabet.grouped(padding)
        );
    }
    let mut sentences = of_series("letter", letters, name);
    if letters.right < text_length {
        sentences += &format!(" The {} has {} more.", report.work.text_name(), text_length - letters.right);
    }
    sentences
}

/// How many items are right, and the first that is not. `noun` is what an item is called, and `name` writes one.
fn of_series<T: Copy>(noun: &str, series: SeriesCheck<T>, name: impl Fn(T) -> String) -> String {
    let capital = capitalised(noun);
    let good = match (series.right, series.mismatch) {
        // A keystream can hold nothing but jokers, which give no key number to count.
        (0, None) => "The jokers are right.".into(),
        (0, Some(_)) => String::new(),
        (1, _) => format!("{capital} 1 is right."),
        (count, None) => format!("All {count} {noun}s are right."),
        (count, Some(_)) => format!("{capital}s 1–{count} are right."),
    };
    let Some(mismatch) = series.mismatch else { return good };
    let both = format!("{good} {capital} {} {}.", series.right + 1, fault(mismatch, name));
    both.trim_start().into()
}

fn fault<T>(mismatch: Mismatch<T>, name: impl Fn(T) -> String) -> String {
    match mismatch.right {
        Some(right) => format!("is {} and should be {}", name(mismatch.written), name(right)),
        None => "is one too many".into(),
    }
}

pub(super) fn output_name(output: Output, rules: Rules) -> String {
    figure_name(output.into(), rules)
}

pub(super) fn figure_name(figure: Figure, rules: Rules) -> String {
    match figure {
        Figure::Letter(letter) => rules.named(letter),
        Figure::Number(number) => number.to_string(),
        Figure::Card(card) => rules.face(card).to_string(),
        Figure::Joker => "a joker".into(),
    }
}

fn of_round_outputs(outputs: SeriesCheck<Output>, rules: Rules) -> String {
    match outputs.mismatch {
        None => "Each round's output is right.".into(),
        Some(Mismatch { round, right: None, .. }) => format!("An output is noted for {round}, which has none."),
        Some(mismatch) => {
            format!(
                "The output of {} {}.",
                mismatch.round,
                fault(mismatch, |output| output_name(output, rules))
            )
        }
    }
}

fn of_decks(decks: DeckCheck, rules: Rules) -> String {
    match decks {
        DeckCheck::Right { miscounted: Some(deck), .. } => of_miscounted_deck(deck),
        DeckCheck::Right { count, last, behind, miscounted: None } => of_right_decks(count, last, behind),
        DeckCheck::Wrong(wrong) => of_wrong_deck(wrong, rules),
    }
}

fn of_right_decks(count: usize, last: Whereabouts, behind: usize) -> String {
    let lag = counted(behind, "letter");
    match (count, behind) {
        (1, 0) => format!("Your deck is as it should be {}.", whereabouts(last)),
        (1, _) => {
            format!(
                "Your deck is as it should be {}, so it is {lag} behind the rest of your work.",
                whereabouts(last)
            )
        }
        (_, 0) => format!("All {count} decks are right."),
        (_, _) => format!("All {count} decks are right, and the last is {lag} behind the rest of your work."),
    }
}

fn of_miscounted_deck(deck: MiscountedDeck) -> String {
    format!(
        "Each deck is one that the right work passes through, but the one that you give as the deck after {} is as it \
         should be {}.",
        counted(deck.given_letters, "letter"),
        whereabouts(deck.belongs)
    )
}

fn of_wrong_deck(wrong: WrongDeck, rules: Rules) -> String {
    let place = match wrong.noted_at {
        NotedAt::Nowhere => return "Your deck is not one that the right work passes through.".into(),
        NotedAt::Round(round, step) => moment(round, step),
        NotedAt::Letters(letters) => format!("after {}", counted(letters, "letter")),
    };
    if let Some(elsewhere) = wrong.elsewhere {
        return format!(
            "Your deck is as it should be {}, but you give it as the deck {place}.",
            whereabouts(elsewhere)
        );
    }
    let Some(difference) = wrong.difference else {
        return format!("Your deck {place} is not right.");
    };
    let held = rules.face(difference.held);
    let right = rules.face(difference.right);
    format!(
        "Your deck {place} is not right: card {} is {held} and should be {right}.",
        difference.position
    )
}

fn whereabouts(at: Whereabouts) -> String {
    let moment = moment(at.round, at.step);
    if at.round > Round::KEYED {
        format!("{moment}, with {} done", counted(at.letters, "letter"))
    } else {
        moment
    }
}

/// `after the triple cut in round 3`.
pub fn moment(round: Round, step: Option<Step>) -> String {
    match (round, step) {
        (Round::LAYOUT, _) => "when first laid out".into(),
        (Round::KEYED, _) => "at the start of the message".into(),
        (_, Some(step)) => format!("after {} in {round}", step.noun()),
        (_, None) => format!("after {round}"),
    }
}
