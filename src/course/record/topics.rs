//! Which topics a session got right and which it missed, for the schedule of reviews.

use crate::cipher::{DeckStep, Rules};
use crate::course::topic::Topic;
use crate::diagnosis::forecast::SeenSlip;
use crate::engine::{Entry, Stage, Trainer, Verdict, is_of_the_kind};
use crate::work::Task;

/// How a topic went in one session. It is right only if it was never missed there.
#[derive(Clone, Copy, Debug)]
pub struct TopicOutcome {
    pub topic: Topic,
    pub is_right: bool,
}

/// One outcome for each topic that came up, in the order that they first did.
pub fn topic_outcomes(trainer: &Trainer, entries: &[Entry], slips: &[SeenSlip]) -> Vec<TopicOutcome> {
    let mut outcomes = Vec::new();
    if trainer.has_real_cards() {
        // The moves themselves are not seen, so only the slips that came to light say anything.
        for topic in slips.iter().filter_map(|seen| topic_of_slip(seen, trainer.setup().rules)) {
            merge(&mut outcomes, TopicOutcome { topic, is_right: false });
        }
        return outcomes;
    }
    for entry in entries {
        if let Some(topic) = topic_missed(trainer, entry) {
            merge(&mut outcomes, TopicOutcome { topic, is_right: false });
        }
        for topic in topics_proved(trainer, entry) {
            merge(&mut outcomes, TopicOutcome { topic, is_right: true });
        }
    }
    outcomes
}

fn topic_of_slip(seen: &SeenSlip, rules: Rules) -> Option<Topic> {
    if seen.slip.is_of_order() {
        return Some(Topic::Order);
    }
    Topic::of(seen.task, &seen.deck, rules)
}

fn topic_missed(trainer: &Trainer, entry: &Entry) -> Option<Topic> {
    let Verdict::Wrong { made, task, .. } = entry.verdict else {
        return None;
    };
    // While the answer is kept back, a review of the topic would tell which step is due.
    if trainer.is_kept_back(entry) {
        return None;
    }
    // A move of the wrong kind shows that the next step was not known. A key number is no step, so it is left out.
    let is_of_order = !is_of_the_kind(made, task, trainer.setup().rules) && !matches!(task, Task::Key(_));
    if is_of_order {
        return Some(Topic::Order);
    }
    Topic::of(task, &entry.before.deck, trainer.setup().rules)
}

/// The topics that this entry shows the learner to know.
fn topics_proved(trainer: &Trainer, entry: &Entry) -> Vec<Topic> {
    let mut topics = Vec::new();
    let Verdict::Right(_, task) = entry.verdict else {
        return topics;
    };
    // With the step named and the values shown, being right proves little.
    if !entry.unaided || trainer.shows_values() {
        return topics;
    }
    if let Some(topic) = Topic::of(task, &entry.before.deck, trainer.setup().rules) {
        topics.push(topic);
    }
    // Coming to the count cut without being told to shows that the order of the steps is known.
    let is_announced = entry.before.stage == Stage::Exercise { task: 0 };
    if !is_announced && task == Task::Deck(DeckStep::CountCut) {
        topics.push(Topic::Order);
    }
    topics
}

fn merge(outcomes: &mut Vec<TopicOutcome>, outcome: TopicOutcome) {
    match outcomes.iter_mut().find(|earlier| earlier.topic == outcome.topic) {
        Some(earlier) => earlier.is_right &= outcome.is_right,
        None => outcomes.push(outcome),
    }
}
