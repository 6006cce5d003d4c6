//! What one session says about the learner.

use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::TimeZone;

use super::companion::slip_shown_by;
use super::review::Topic;
use super::{Activity, Rung, Score, Skill, daily};
use crate::cipher::DeckStep;
use crate::diagnosis::forecast::SeenSlip;
use crate::engine::{Action, Entry, Goal, Level, Stage, Trainer, Verdict, is_of_the_kind};
use crate::slips::Slip;
use crate::work::Task;

/// A pause that is longer than this is taken for a break. One report from real cards covers a whole round, or two.
const BREAK_ON_SCREEN: Duration = Duration::from_secs(120);
const BREAK_WITH_REAL_CARDS: Duration = Duration::from_secs(600);

/// A first, unhinted try at a task.
#[derive(Clone, Copy, Debug)]
pub struct Try {
    pub skill: Skill,
    pub is_right: bool,
    /// None if the learner seems to have been away.
    pub seconds: Option<f64>,
}

/// How a topic went in one session. It is right only if it was never missed there.
#[derive(Clone, Copy, Debug)]
pub struct TopicOutcome {
    pub topic: Topic,
    pub is_right: bool,
}

/// The ways of working whose figures can be compared from one day to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Footing {
    Exercises,
    Guided,
    /// Whole rounds in practice or in an exam.
    Unaided,
    RealCards,
}

impl Footing {
    pub const ALL: [Self; 4] = [Self::Exercises, Self::Guided, Self::Unaided, Self::RealCards];
}

#[derive(Clone, Debug)]
pub struct Record {
    pub started: Timestamp,
    /// The day on which it started, where the learner is.
    pub date: Date,
    pub activity: Activity,
    pub is_finished: bool,
    /// None unless the session was worked to its end.
    pub(super) score: Option<Score>,
    pub(super) footing: Footing,
    pub(super) tries: Vec<Try>,
    pub(super) slips: Vec<(Skill, Slip)>,
    pub(super) topics: Vec<TopicOutcome>,
    /// The time for each letter that was worked without a hint, an undo or a break.
    pub(super) letter_seconds: Vec<f64>,
    /// The rungs whose tests this one session passes.
    pub(super) rungs: Vec<Rung>,
    /// The daily message that it was about, even if it was drawn for practice.
    pub(super) message: Option<&'static str>,
}

impl Record {
    pub fn of(trainer: &Trainer, started: Timestamp, zone: &TimeZone) -> Self {
        // An exam that a release let be reopened counts as it stood at its debrief.
        if (1..trainer.log().len()).contains(&trainer.disclosed_log().len()) {
            return Self::of(&trainer.rewound(trainer.disclosed_log().len()), started, zone);
        }
        let setup = trainer.setup();
        let own = trainer.disclosed_log().get(setup.inherited..).unwrap_or_default();
        let longest_pause = if trainer.has_real_cards() {
            BREAK_WITH_REAL_CARDS
        } else {
            BREAK_ON_SCREEN
        };
        let seen = slips_seen(trainer);
        let activity = Activity::of(setup);
        let score = Score::of(trainer).filter(|_| !trainer.is_given_up() && setup.inherited == 0);
        Self {
            started,
            date: started.to_zoned_datetime(zone.clone()).date(),
            activity,
            is_finished: trainer.is_finished(),
            score,
            footing: footing(trainer),
            tries: own
                .iter()
                .filter(|_| !trainer.has_real_cards())
                .filter_map(|entry| try_at(entry, longest_pause))
                .collect(),
            slips: seen.iter().map(|seen| (Skill::of(seen.task), seen.slip)).collect(),
            topics: topic_outcomes(trainer, own, &seen),
            letter_seconds: letter_seconds(own, trainer, longest_pause),
            rungs: Rung::passed_by(trainer, score),
            message: daily::message_of(trainer),
        }
    }
}

fn footing(trainer: &Trainer) -> Footing {
    let setup = trainer.setup();
    if trainer.has_real_cards() {
        Footing::RealCards
    } else if matches!(setup.goal, Goal::Exercises(_) | Goal::Puzzles(_)) {
        Footing::Exercises
    } else if setup.level == Level::Guided {
        Footing::Guided
    } else {
        Footing::Unaided
    }
}

fn try_at(entry: &Entry, longest_pause: Duration) -> Option<Try> {
    let (Verdict::Right(_, task) | Verdict::Wrong { task, .. }) = entry.verdict else {
        return None;
    };
    let seconds = Some(entry.event.took)
        .filter(|&took| took < longest_pause)
        .map(|took| took.as_secs_f64());
    entry.unaided.then_some(Try {
        skill: Skill::of(task),
        is_right: !entry.is_mistake(),
        seconds,
    })
}

/// Each slip with a name that the learner made in this session, as far as that may be told.
pub(super) fn slips_seen(trainer: &Trainer) -> Vec<SeenSlip> {
    let log = trainer.disclosed_log();
    let mut seen = Vec::new();
    for (index, entry) in log.iter().enumerate().skip(trainer.setup().inherited) {
        // The same wrong move again is the same slip.
        if index > 0 && log[index - 1].verdict == entry.verdict {
            continue;
        }
        if let Some(miss) = trainer.miss(entry) {
            seen.extend(miss.slip().map(|(slip, task)| SeenSlip { slip, task, deck: entry.before.deck }));
        } else if trainer.has_real_cards() {
            seen.extend(slip_shown_by(&trainer.plan, &log[..=index]));
        }
    }
    seen
}

fn topic_outcomes(trainer: &Trainer, own: &[Entry], seen: &[SeenSlip]) -> Vec<TopicOutcome> {
    let rules = trainer.setup().rules;
    let mut outcomes = Vec::new();
    if trainer.has_real_cards() {
        for SeenSlip { slip, task, deck } in seen {
            note(
                &mut outcomes,
                if slip.is_of_order() {
                    Some(Topic::Order)
                } else {
                    Topic::of(*task, deck, rules)
                },
                false,
            );
        }
        return outcomes;
    }
    for entry in own {
        let deck = &entry.before.deck;
        match entry.verdict {
            // Its topic would tell which step is due.
            Verdict::Wrong { .. } if trainer.is_kept_back(entry) => {}
            Verdict::Wrong { made, task, .. } => {
                let is_of_order = !is_of_the_kind(made, task) && !matches!(task, Task::Key(_));
                note(
                    &mut outcomes,
                    if is_of_order {
                        Some(Topic::Order)
                    } else {
                        Topic::of(task, deck, rules)
                    },
                    false,
                );
            }
            // With the step named and the values shown, being right proves little.
            Verdict::Right(_, task) if entry.unaided && !trainer.shows_values() => {
                note(&mut outcomes, Topic::of(task, deck, rules), true);
                let is_unannounced = entry.before.stage != Stage::Exercise { task: 0 };
                note(
                    &mut outcomes,
                    (is_unannounced && task == Task::Deck(DeckStep::CountCut)).then_some(Topic::Order),
                    true,
                );
            }
            _ => {}
        }
    }
    outcomes
}

fn note(outcomes: &mut Vec<TopicOutcome>, topic: Option<Topic>, is_right: bool) {
    match outcomes.iter_mut().find(|outcome| Some(outcome.topic) == topic) {
        Some(outcome) => outcome.is_right &= is_right,
        None => outcomes.extend(topic.map(|topic| TopicOutcome { topic, is_right })),
    }
}

fn letter_seconds(entries: &[Entry], trainer: &Trainer, longest_pause: Duration) -> Vec<f64> {
    let letters = entries
        .chunk_by(|one, next| (is_in_message(one), one.before.letters) == (is_in_message(next), next.before.letters));
    let fair = letters.filter(|letter| is_fairly_timed(letter, trainer, longest_pause));
    fair.map(|letter| letter.iter().map(|entry| entry.event.took.as_secs_f64()).sum())
        .collect()
}

fn is_in_message(entry: &Entry) -> bool {
    matches!(entry.before.stage, Stage::Update { .. } | Stage::Output | Stage::Letter(_))
}

/// Whether these entries are the whole work of one letter, and nothing else.
fn is_fairly_timed(letter: &[Entry], trainer: &Trainer, longest_pause: Duration) -> bool {
    let first = &letter[0];
    let is_from_the_start = matches!(first.before.stage, Stage::Update { step: 0 } | Stage::Output) && first.unaided;
    let is_finished = first.before.letters < trainer.position().letters;
    let is_all_moves = letter
        .iter()
        .all(|entry| matches!(entry.event.action, Action::Move(_)) && entry.event.took < longest_pause);
    // An exam lets a guess stand, and a guess takes no time.
    let is_guessed = trainer.setup().level == Level::Exam && letter.iter().any(Entry::is_mistake);
    is_from_the_start && is_finished && is_all_moves && !is_guessed
}
