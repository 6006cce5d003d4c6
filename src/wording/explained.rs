//! One slip or habit of a diagnosis, in a sentence or two.

use super::paragraph::capitalised;
use super::rearrangement::what_moved;
use super::task::wrap_rule;
use crate::cipher::{Face, Phase, Round, Step};
use crate::diagnosis::{Cause, ExplainedSlip, Incident, Stretch};
use crate::notation::listed;
use crate::slips::{Habit, Slip, Spot};
use crate::work::{Spaces, Umlauts};

/// If more cards than this could be the lost one, a list of them is no help.
const MOST_LOST_CARDS_NAMED: usize = 12;

/// Who did the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Worker {
    You,
    Sender,
}

impl Worker {
    fn name(self) -> &'static str {
        match self {
            Self::You => "you",
            Self::Sender => "the sender",
        }
    }
}

pub fn explanation(slip: &ExplainedSlip, worker: Worker) -> String {
    match &slip.cause {
        Cause::Once(incident) => {
            let mut text = incident_sentences(incident, slip.stretch, worker);
            if let Some(option) = option(slip) {
                text += &format!(" As a rule, that would be {option}.");
            }
            text
        }
        Cause::SomeRearrangement => {
            format!("{}, some cards were moved in another way.", capitalised(&when(slip.stretch)))
        }
        Cause::SomeCardMissing(faces) => missing_card_sentences(faces, slip.stretch, worker),
        Cause::SeveralCards => format!(
            "{}, several cards went out of place at once, and nothing went wrong after that.",
            capitalised(&when(slip.stretch))
        ),
        Cause::Habit { habit, first_case, other_cases, .. } => {
            let Habit::Always { slip: habitual, only, .. } = *habit else {
                return convention_sentences(slip, *habit, worker);
            };
            let first_case = first_case.iter().map(|incident| (slip.round, incident));
            let other_cases = other_cases.iter().map(|(round, incident)| (*round, incident));
            habit_sentences(habitual, only, &Vec::from_iter(first_case.chain(other_cases)), worker)
                + &as_an_option(slip)
        }
    }
}

/// A slip that is made wherever it can be, or in `only` one phase. `cases` has the first time at each of its spots.
fn habit_sentences(slip: Slip, only: Option<Phase>, cases: &[(Round, &Incident)], worker: Worker) -> String {
    let phase = match only {
        None => "",
        Some(Phase::Keying) => " in keying",
        Some(Phase::Message) => " in the message",
    };
    let spots = if cases.len() > 1 {
        format!(", at {}", listed(cases.iter().map(|(_, incident)| spot_noun(incident.spot))))
    } else {
        String::new()
    };
    let mut sentences = vec![format!("{}, as a habit{phase}{spots}.", slip.title())];
    // These happen only once, even to someone who would always do them.
    if matches!(slip, Slip::LastTwoLeftOut | Slip::OneKeyForAll | Slip::FixedKey(_)) && !cases.is_empty() {
        sentences.clear();
    }
    for &(round, incident) in cases {
        sentences.push(incident_sentences(incident, Stretch::of(round), worker));
    }
    sentences.join(" ")
}

fn spot_noun(spot: Spot) -> &'static str {
    if spot == Spot::Key {
        "the key number"
    } else {
        spot.step().noun()
    }
}

/// `From round 6 on, 7♦ was not in your deck.` The round is the one by which the card must have gone.
fn missing_card_sentences(faces: &[Face], stretch: Stretch, worker: Worker) -> String {
    let whose = match worker {
        Worker::You => "your",
        Worker::Sender => "the sender's",
    };
    let (first, last) = (stretch.first(), stretch.last());
    let since = if last == Round::LAYOUT {
        "the start".into()
    } else {
        format!("{last} on")
    };
    let earlier = match first {
        Round::LAYOUT => " It may have been left in the box.".into(),
        _ if first < last => format!(" It may have gone as early as {first}."),
        _ => String::new(),
    };
    let card = match faces {
        [others @ .., last] if (1..MOST_LOST_CARDS_NAMED).contains(&others.len()) => {
            let others: Vec<_> = others.iter().map(Face::to_string).collect();
            format!("{} or {last}", others.join(", "))
        }
        [only] => only.to_string(),
        _ => "a card".into(),
    };
    let which = if faces.len() > 1 {
        " The letters do not tell which."
    } else {
        ""
    };
    format!("From {since}, {card} was not in {whose} deck.{which}{earlier}")
}

/// A habit that is another convention, and not a slip.
fn convention_sentences(slip: &ExplainedSlip, habit: Habit, worker: Worker) -> String {
    let mut text = format!("From the start, {} {}.", worker.name(), convention(habit));
    // A round is worth naming only if the habit changes one. A habit that changes none, such as spelling the plaintext
    // otherwise, is put down to the first letter's arithmetic.
    if slip.round != Round::LAYOUT && slip.step != Step::Arithmetic {
        text += &format!(" It first matters in {}.", slip.round);
    }
    text + &as_an_option(slip)
}

fn as_an_option(habit: &ExplainedSlip) -> String {
    option(habit).map_or(String::new(), |option| format!(" That is the option {option}."))
}

/// The option under which the same work is right, if there is one.
pub fn option(slip: &ExplainedSlip) -> Option<String> {
    let habit = match slip.cause {
        Cause::Once(Incident { slip: Slip::Wrap(wrap), .. }) => Habit::Wrap(wrap),
        Cause::Once(Incident { slip: Slip::JokerAsLetter, .. }) => Habit::always(Slip::JokerAsLetter, &[Spot::Key]),
        Cause::Habit { habit, is_an_option: true, .. } => habit,
        _ => return None,
    };
    Some(match habit {
        Habit::Wrap(wrap) => format!("--wrap {wrap}"),
        Habit::SuitOrder { order, .. } => format!("--suit-order {order}"),
        Habit::PlaceJokers(_) => "--place-jokers".into(),
        Habit::Extraction(extraction) => format!("--extract {extraction}"),
        Habit::JokersSkipped => "--joker-output skip".into(),
        Habit::Always { slip: Slip::JokerAsLetter, .. } => "--joker-output key".into(),
        Habit::Spaces(spaces, _) => format!("--spaces {spaces}"),
        Habit::Umlauts(umlauts, _) => format!("--umlauts {umlauts}"),
        Habit::BottomFirst | Habit::Always { .. } => return None,
    })
}

/// `in round 6`, or `somewhere in rounds 4 to 9`.
fn when(stretch: Stretch) -> String {
    let first = stretch.first();
    let last = stretch.last();
    if last == Round::LAYOUT {
        return "in laying the deck out".into();
    }
    if first == last {
        return format!("in {last}");
    }
    if first == Round::LAYOUT {
        return format!("somewhere from laying the deck out to {last}");
    }
    match (first.phase, last.phase) {
        (Phase::Message, _) => format!("somewhere in rounds {} to {}", first.number, last.number),
        (_, Phase::Keying) => format!("somewhere in keying rounds {} to {}", first.number, last.number),
        (Phase::Keying, Phase::Message) => format!("somewhere from {first} to {last} of the message"),
    }
}

fn incident_sentences(incident: &Incident, stretch: Stretch, worker: Worker) -> String {
    let Incident { slip, spot, task, deck, rules, .. } = incident;
    let when = capitalised(&when(stretch));
    if let Slip::Rearranged(rearrangement) = slip {
        return format!("{when}, {}.", what_moved(*rearrangement, deck, *rules));
    }
    if let Slip::CardMissing(card) = slip {
        return missing_card_sentences(&[rules.face(*card)], stretch, worker);
    }
    let deed = slip.deed(*task, deck, *rules);
    // The letter and the right move differ from round to round, so they are given only when the round is known.
    if stretch.first() != stretch.last() {
        return format!("{when}, {} {deed}.", worker.name());
    }
    let detail = match spot {
        Spot::Output | Spot::Key | Spot::List | Spot::Writing => format!(", at letter {},", incident.letter),
        Spot::Layout | Spot::Passphrase | Spot::Cards(_) | Spot::After(_) => match &incident.key_letters[..] {
            [] => String::new(),
            letters => format!(", for the passphrase's {},", rules.alphabet.spelled(letters)),
        },
    };
    let answer = if is_plain_without_answer(*slip, *spot) {
        String::new()
    } else {
        format!(" {}", task.answer(deck, *rules))
    };
    format!("{when}{detail} {} {deed}.{answer}", worker.name())
}

/// Whether giving the right move would add nothing.
fn is_plain_without_answer(slip: Slip, spot: Spot) -> bool {
    if matches!(spot, Spot::Passphrase | Spot::After(_)) {
        return true;
    }
    match slip {
        // Slips in the order of the steps.
        Slip::OutOfOrder | Slip::BBeforeA | Slip::DoneTwice => true,
        // Slips in handling the cards.
        Slip::UnderBottomCard | Slip::PacketReversed | Slip::ReadBottomFirst => true,
        // Slips that put the letters and the key numbers out of step.
        Slip::KeyDropped
        | Slip::KeyUsedTwice
        | Slip::OneKeyForAll
        | Slip::LetterDropped
        | Slip::LetterDoubled
        | Slip::LetterAdded
        | Slip::MessageLetterSkipped
        | Slip::MessageLetterRepeated => true,
        Slip::Skipped
        | Slip::WrongJoker
        | Slip::OneShort
        | Slip::OneLong
        | Slip::MovedUp
        | Slip::Wrap(_)
        | Slip::JokerTravels(_)
        | Slip::BothJokersTravel
        | Slip::CardLeftBehind(_)
        | Slip::OnlyOnePacket(_)
        | Slip::EmptyPacketIgnored
        | Slip::JokersRestacked(_)
        | Slip::Count(_)
        | Slip::OnlyCountedCard
        | Slip::OnlyTopCard
        | Slip::CountedCardRead
        | Slip::CountedCardsReversed
        | Slip::CountedCardsAndOutputReversed
        | Slip::JokerAsLetter
        | Slip::JokerAsNumber
        | Slip::WrongKey
        | Slip::FixedKey(_)
        | Slip::KeyLetterFromZero
        | Slip::KeyNumberFromZero
        | Slip::AIsZero
        | Slip::WrongDirection
        | Slip::NoWrap
        | Slip::WrongSum
        | Slip::LetterCutReplacesCountCut
        | Slip::KeyLetterSkipped
        | Slip::KeyLetterRepeated
        | Slip::KeyLetterWrong(_)
        | Slip::KeyLetterAdded(_)
        | Slip::KeyLetterAppended(_)
        | Slip::KeyLettersExchanged
        | Slip::KeyWordLeftOut
        | Slip::KeyWordDoubled
        | Slip::SpaceKeyed { .. }
        | Slip::LastTwoLeftOut
        | Slip::Rearranged(_)
        | Slip::CardMissing(_) => false,
    }
}

/// What was done, in the past tense and with no subject.
fn convention(habit: Habit) -> String {
    match habit {
        Habit::Wrap(wrap) => format!("kept to another wrap rule, that a joker at the bottom {}", wrap_rule(wrap)),
        Habit::SuitOrder { order, laid_out } => {
            let verb = if laid_out { "sorted and valued" } else { "valued" };
            format!("{verb} the suits in the order {}", listed(order.suits().map(|suit| suit.name())))
        }
        Habit::PlaceJokers(true) => "placed the jokers by the passphrase's last two letters".into(),
        Habit::PlaceJokers(false) => "did not place the jokers after keying".into(),
        Habit::Extraction(extraction) => format!("found the output card by the {extraction} rule"),
        Habit::JokersSkipped => "took no key number from a joker".into(),
        Habit::Spaces(Spaces::X, only) => format!("took each space as an X{}", in_text(only)),
        Habit::Spaces(Spaces::Skip, only) => format!("left out the spaces{}", in_text(only)),
        Habit::Umlauts(Umlauts::Spelled, only) => format!("spelled the umlauts out as AE, OE and UE{}", in_text(only)),
        Habit::Umlauts(Umlauts::Plain, only) => format!("read the umlauts as plain vowels{}", in_text(only)),
        Habit::BottomFirst => "laid the starting deck out bottom first".into(),
        Habit::Always { slip, .. } => format!("had a habit: {}", slip.title()),
    }
}

fn in_text(only: Option<Phase>) -> &'static str {
    match only {
        None => "",
        Some(Phase::Keying) => " in the passphrase, but not in the message",
        Some(Phase::Message) => " in the message, but not in the passphrase",
    }
}
