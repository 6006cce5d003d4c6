//! Which parts of the work are right, and the first thing that is wrong in each. All of this is certain.

use super::paragraph::capitalised;
use crate::cipher::{Letter, Round, Step, SuitOrder};
use crate::diagnosis::check::{DeckCheck, Mismatch, NotedAt, Report, Series, Whereabouts, WrongDeck};
use crate::notation::{counted, spelled};
use crate::work::Output;

pub fn comparison(report: &Report) -> String {
    let Report { comparison, order, .. } = report;
    let sentences = [
        comparison.letters.map(|letters| of_letters(report, letters)),
        comparison
            .keystream
            .map(|keys| of_series("key number", keys, |output| output_name(output, *order))),
        comparison.round_outputs.map(|outputs| of_round_outputs(outputs, *order)),
        comparison.decks.map(|decks| of_decks(decks, *order)),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

fn of_letters(report: &Report, letters: Series<Letter>) -> String {
    let text_length = report.work.text().len();
    let padding = &report.comparison.other_padding;
    if letters.mismatch.is_some() {
        return of_series("letter", letters, |letter| letter.to_string());
    }
    if !padding.is_empty() {
        let checked = of_series("letter", Series { right: text_length, ..letters }, |letter| letter.to_string());
        return format!(
            "{checked} The padding after that decrypts to {}, and any letters will do there.",
            spelled(padding)
        );
    }
    let mut sentences = of_series("letter", letters, |letter| letter.to_string());
    if letters.right < text_length {
        sentences += &format!(" The {} has {} more.", report.work.text_name(), text_length - letters.right);
    }
    sentences
}

fn of_series<T: Copy>(noun: &str, series: Series<T>, name: impl Fn(T) -> String) -> String {
    let capital = capitalised(noun);
    let good = match (series.right, series.mismatch) {
        (0, None) => "The jokers are right.".into(),
        (0, Some(_)) => String::new(),
        (1, _) => format!("{capital} 1 is right."),
        (count, None) => format!("All {count} {noun}s are right."),
        (count, Some(_)) => format!("{capital}s 1–{count} are right."),
    };
    let bad = series
        .mismatch
        .map(|mismatch| format!(" {capital} {} {}.", series.right + 1, fault(mismatch, name)));
    format!("{good}{}", bad.unwrap_or_default()).trim_start().into()
}

fn fault<T>(mismatch: Mismatch<T>, name: impl Fn(T) -> String) -> String {
    match mismatch.right {
        Some(right) => format!("is {} and should be {}", name(mismatch.written), name(right)),
        None => "is one too many".into(),
    }
}

fn output_name(output: Output, order: SuitOrder) -> String {
    match output {
        Output::Key(key) => key.value().to_string(),
        Output::Card(card) => order.face(card).to_string(),
        Output::Joker => "a joker".into(),
    }
}

fn of_round_outputs(outputs: Series<Output>, order: SuitOrder) -> String {
    match outputs.mismatch {
        None => "Each round's output is right.".into(),
        Some(Mismatch { round, right: None, .. }) => format!("An output is noted for {round}, which has none."),
        Some(mismatch) => {
            format!(
                "The output of {} {}.",
                mismatch.round,
                fault(mismatch, |output| output_name(output, order))
            )
        }
    }
}

fn of_decks(decks: DeckCheck, order: SuitOrder) -> String {
    let (count, last, behind) = match decks {
        DeckCheck::Wrong(wrong) => return of_wrong_deck(wrong, order),
        DeckCheck::Right { count, last, behind } => (count, last, behind),
    };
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

fn of_wrong_deck(wrong: WrongDeck, order: SuitOrder) -> String {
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
    let difference = wrong.difference.map_or(String::new(), |difference| {
        let held = order.face(difference.held);
        format!(": card {} is {held} and should be {}", difference.position, order.face(difference.right))
    });
    format!("Your deck {place} is not right{difference}.")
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
