//! Where in the work each noted deck belongs.
//!
//! A *moment* is a count of the steps made since the deck was laid out. Each deck of a log is some steps on from the
//! one before it, or nearly. Each is tried at the next few moments, by playing on from the deck before *as it was
//! written*, so that one wrong step does not hide the place of the next. A deck that comes out exactly costs nothing,
//! and another costs by how many of its cards have new neighbours. The cheapest path through all of the decks is taken.
//! That is how a wrong deck is placed: by the next one, which follows from it exactly at only one step.
//!
//! A deck that is near no moment is left without one, and the search for slips then looks for it everywhere.

use foldhash::{HashMap, HashSet};

use super::label::Place;
use super::odds::odds_if;
use crate::cipher::{Deck, DeckStep, Letter, Phase, Round, Rules, Step};
use crate::slips::{BIT, Bits};

/// How many steps on a deck is sought: two rounds and a step, for a round that gave a joker and was not noted.
const MOST_STEPS: usize = 9;
/// How many steps of the right work are known, so that a deck which is noted now and then is found among them.
const STEPS_KNOWN: usize = 1200;
const PATHS_KEPT: usize = 6;

const NOT_EXACT: Bits = 10 * BIT;
const NEW_NEIGHBOURS: Bits = 2 * BIT;
const MOST_FOR_A_WRONG_DECK: Bits = 40 * BIT;
const NO_MOMENT: Bits = 30 * BIT;
const STARTS_MID_ROUND: Bits = 3 * BIT;
/// A log keeps to one stride, and a label to one step.
const IRREGULAR: Bits = 4 * BIT;
const AGAINST_A_HINT: Bits = 6 * BIT;
const AGAINST_A_LABEL: Bits = 200 * BIT;

/// A deck, and what its label says of its place.
#[derive(Clone, Debug)]
pub struct Link {
    pub deck: Deck,
    /// From its own documented label.
    pub place: Place,
    /// The round whose heading it stands under.
    pub heading: Option<Round>,
    pub hinted_step: Option<Step>,
    pub is_hinted_before: bool,
    /// Whether it is documented as the keyed deck, or only hinted to be.
    pub is_keyed: bool,
    pub is_hinted_keyed: bool,
    /// The index of the last link with the same label, where the labels differ from step to step.
    pub like: Option<usize>,
}

/// The steps that one key calls for, from laying out on.
pub struct Timeline {
    keying: Vec<(Round, DeckStep)>,
    rules: Rules,
}

impl Timeline {
    pub fn new(passphrase: &[Letter], rules: Rules) -> Self {
        let mut keying = Vec::new();
        for round in (1..=rules.end_of_keying(passphrase).number).map(Round::keying) {
            keying.extend(rules.steps(round, passphrase).iter().map(|&step| (round, step)));
        }
        Self { keying, rules }
    }

    /// The moment at which the message starts.
    pub fn keyed(&self) -> usize {
        self.keying.len()
    }

    fn steps_in_a_round(&self) -> usize {
        DeckStep::UPDATE.len() * usize::from(self.rules.updates.get())
    }

    /// The step that is made next at this moment, and its round.
    pub fn step_after(&self, moment: usize) -> (Round, DeckStep) {
        if let Some(&step) = self.keying.get(moment) {
            return step;
        }
        let steps = moment - self.keyed();
        (
            Round::message(steps / self.steps_in_a_round() + 1),
            DeckStep::UPDATE[steps % DeckStep::UPDATE.len()],
        )
    }

    pub fn is_between_rounds(&self, moment: usize) -> bool {
        moment == 0 || self.step_after(moment - 1).0 != self.step_after(moment).0
    }

    /// The moments of a round, after each of its steps.
    fn moments_of(&self, round: Round) -> Vec<usize> {
        if round.phase == Phase::Keying {
            return (1..=self.keyed())
                .filter(|&moment| self.keying[moment - 1].0 == round)
                .collect();
        }
        let end = self.keyed() + round.number.min(u32::MAX as usize) * self.steps_in_a_round();
        (end.saturating_sub(self.steps_in_a_round()).max(self.keyed())..=end).collect()
    }
}

/// The cards at a moment.
#[derive(Clone, Copy)]
struct State {
    moment: usize,
    deck: Deck,
    /// How many rounds of the message have ended in a joker.
    jokers: usize,
}

/// One way to place the decks so far.
#[derive(Clone, Copy)]
struct Path {
    state: State,
    /// Whether the last deck is at `state`. If not, it has no moment, and `state` is that of an earlier one.
    is_placed: bool,
    stride: usize,
    cost: Bits,
    /// The index of the path for the decks before the last.
    before: usize,
}

impl Path {
    fn starting_at(state: State, cost: Bits) -> Self {
        Self { state, is_placed: true, stride: 0, cost, before: 0 }
    }
}

pub struct Chain<'a> {
    timeline: &'a Timeline,
    links: &'a [Link],
    right: Vec<State>,
    right_moments: HashMap<Deck, usize>,
    /// What is added to the numbers of rounds, for a log that counts from 0 or notes each round's starting deck.
    numbering: isize,
    /// For each link, the paths that end with it.
    paths: Vec<Vec<Path>>,
}

impl<'a> Chain<'a> {
    /// The moment of each deck. With no `start`, the first deck is taken on trust, at whichever step suits the rest.
    pub fn place(timeline: &'a Timeline, start: Option<Deck>, links: &'a [Link]) -> Vec<Option<usize>> {
        let mut chain = Self {
            timeline,
            links,
            right: Vec::new(),
            right_moments: HashMap::default(),
            numbering: 0,
            paths: Vec::new(),
        };
        if let Some(deck) = start {
            chain.play_rightly(deck);
        }
        chain.numbering = chain.find_numbering();
        for index in 0..links.len() {
            let paths = chain.paths_to(index);
            chain.paths.push(paths);
        }
        let mut moments = Vec::new();
        let mut index = 0;
        for paths in chain.paths.iter().rev() {
            moments.push(paths[index].is_placed.then_some(paths[index].state.moment));
            index = paths[index].before;
        }
        moments.reverse();
        moments
    }

    fn play_rightly(&mut self, deck: Deck) {
        let mut state = State { moment: 0, deck, jokers: 0 };
        for _ in 0..self.timeline.keyed() + STEPS_KNOWN {
            self.right.push(state);
            self.right_moments.entry(state.deck).or_insert(state.moment);
            state = self.stepped(state);
        }
    }

    fn stepped(&self, state: State) -> State {
        let rules = self.timeline.rules;
        let deck = self.timeline.step_after(state.moment).1.apply(state.deck, rules.wrap);
        let ends_round = state.moment > self.timeline.keyed() && self.timeline.is_between_rounds(state.moment);
        let jokers = state.jokers + usize::from(ends_round && rules.key(rules.output(&state.deck)).is_none());
        State { moment: state.moment + 1, deck, jokers }
    }

    fn find_numbering(&self) -> isize {
        let is_start = |deck: Deck| {
            self.right_moments
                .get(&deck)
                .is_some_and(|&moment| moment == 0 || moment == self.timeline.keyed())
        };
        let round_of = |link: &Link| link.place.round.or(link.heading).map(|round| round.number);
        if self.links.iter().any(|link| round_of(link) == Some(0) && !is_start(link.deck)) {
            return 1;
        }
        let first = self.links.iter().find(|link| round_of(link).is_some());
        let notes_starts = first.is_some_and(|link| {
            link.place == Place { round: Some(Round::message(1)), ..Place::default() } && is_start(link.deck)
        });
        -isize::from(notes_starts && self.links.len() > 1)
    }

    /// The cheapest paths that end with this link, the cheapest first.
    fn paths_to(&self, index: usize) -> Vec<Path> {
        let mut paths = match (self.paths.last(), self.right.first()) {
            (Some(earlier), _) => {
                let each = earlier.iter().enumerate();
                each.flat_map(|(before, path)| self.paths_on_from(path, before, index))
                    .collect()
            }
            (None, Some(&start)) => self.paths_on_from(&Path::starting_at(start, 0), 0, index),
            (None, None) => self.paths_on_trust(),
        };
        paths.sort_by_key(|path| path.cost);
        let mut seen = HashSet::default();
        paths.retain(|path| seen.insert((path.state.moment, path.is_placed)));
        paths.truncate(PATHS_KEPT);
        paths
    }

    /// Each way to add a link to a path, which has the index `before`. One of them leaves the link without a moment.
    fn paths_on_from(&self, path: &Path, before: usize, index: usize) -> Vec<Path> {
        let link = &self.links[index];
        let is_bound = link.place.round.is_some() || link.place.step.is_some() || link.is_keyed;
        let keyed = self.timeline.keyed();
        let mut paths = Vec::new();
        for state in self.states_after(path.state, link) {
            // Keying may go so wrong as to leave no likeness, but one step does not.
            let is_first_of_message = path.state.moment < keyed && state.moment >= keyed;
            if is_bound || is_first_of_message || !are_unrelated(&state.deck, &link.deck) {
                paths.push(Path {
                    state: State { deck: link.deck, ..state },
                    is_placed: true,
                    stride: state.moment.saturating_sub(path.state.moment),
                    cost: path.cost + self.cost_of_cards(link, state, path) + self.cost_of_labels(index, state, before),
                    before,
                });
            }
        }
        let unplaced = if is_bound { 2 * AGAINST_A_LABEL } else { NO_MOMENT };
        paths.push(Path {
            is_placed: false,
            cost: path.cost + unplaced,
            before,
            ..*path
        });
        paths
    }

    /// With no starting deck, the first link may be at any step.
    fn paths_on_trust(&self) -> Vec<Path> {
        let moments = 0..=self.timeline.keyed().max(DeckStep::UPDATE.len());
        let states = moments.map(|moment| State { moment, deck: self.links[0].deck, jokers: 0 });
        let cost_of = |state: State| self.cost_of_labels(0, state, 0) + odds_if(state.moment > 0, STARTS_MID_ROUND);
        states.map(|state| Path::starting_at(state, cost_of(state))).collect()
    }

    /// The moments worth trying for a deck, each with the deck that it should then be.
    fn states_after(&self, from: State, link: &Link) -> Vec<State> {
        let mut states: Vec<_> = std::iter::successors(Some(from), |&state| Some(self.stepped(state)))
            .take(MOST_STEPS + 1)
            .collect();
        let mut far = Vec::from_iter(self.right_moments.get(&link.deck).copied());
        // A log may leave out the keying.
        if from.moment < self.timeline.keyed() || link.is_keyed {
            far.extend(self.timeline.keyed()..=self.timeline.keyed() + DeckStep::UPDATE.len());
        }
        if let Some(round) = link.place.round.or(link.heading) {
            let number = round.number.saturating_add_signed(self.numbering);
            far.extend(
                self.timeline
                    .moments_of(Round { number, ..round })
                    .into_iter()
                    .rev()
                    .take(MOST_STEPS),
            );
        }
        for moment in far {
            let is_near = (from.moment..=from.moment + MOST_STEPS).contains(&moment);
            let state = self.right.get(moment).copied().unwrap_or(State { moment, ..from });
            if !is_near || state.deck == link.deck {
                states.push(state);
            }
        }
        states
    }

    fn cost_of_cards(&self, link: &Link, state: State, path: &Path) -> Bits {
        let stride = state.moment.abs_diff(path.state.moment);
        let is_whole_rounds =
            self.timeline.is_between_rounds(state.moment) && self.timeline.is_between_rounds(path.state.moment);
        let is_regular = stride == path.stride || (path.stride == 0 && (stride == 1 || is_whole_rounds));
        let by_stride = match stride {
            0 => BIT,
            _ if is_regular => 0,
            _ if is_whole_rounds || stride == 1 => IRREGULAR / 2,
            _ => IRREGULAR,
        };
        // Of two moments with the same cards, the earlier is taken.
        let by_stride = by_stride + stride.min(MOST_STEPS) as Bits;
        if state.deck == link.deck {
            return by_stride;
        }
        let by_cards = NOT_EXACT + NEW_NEIGHBOURS * new_neighbours(&state.deck, &link.deck) as Bits;
        let changed_without_a_step = stride == 0 && state.moment != self.timeline.keyed();
        by_stride + by_cards.min(MOST_FOR_A_WRONG_DECK) + odds_if(changed_without_a_step, NOT_EXACT)
    }

    fn cost_of_labels(&self, index: usize, state: State, before: usize) -> Bits {
        let link = &self.links[index];
        let Place { round, step, is_before } = link.place;
        let is_keyed = state.moment == self.timeline.keyed();
        let is_at_end = self.timeline.is_between_rounds(state.moment);
        let fits_step = match step {
            Some(step) => self.is_at_step(state.moment, step, is_before),
            None => round.is_none() || is_at_end,
        };
        let fits_round = round.is_none_or(|round| self.right.is_empty() || self.is_in_round(state, round, is_before));
        let fits_heading = link.heading.is_none_or(|heading| {
            let is_its_start = is_at_end && (step.is_none() || is_before) && self.is_in_round(state, heading, true);
            round.is_some() || self.right.is_empty() || is_its_start || self.is_in_round(state, heading, false)
        });
        let fits_hint = link
            .hinted_step
            .is_none_or(|step| self.is_at_step(state.moment, step, link.is_hinted_before));
        let like = link.like.and_then(|like| self.moment_on_path(like, index, before));
        let fits_like = like.is_none_or(|other| {
            self.last_step(other) == self.last_step(state.moment)
                || (is_at_end && self.timeline.is_between_rounds(other))
        });

        let broken_labels = [fits_step, fits_round, fits_heading || step.is_none(), is_keyed || !link.is_keyed];
        let broken_hints = [fits_heading, fits_hint, fits_like, is_keyed || !link.is_hinted_keyed];
        let count = |fits: [bool; 4]| fits.into_iter().filter(|fits| !fits).count() as Bits;
        AGAINST_A_LABEL * count(broken_labels) + AGAINST_A_HINT * count(broken_hints)
    }

    fn last_step(&self, moment: usize) -> Option<Step> {
        Some(self.timeline.step_after(moment.checked_sub(1)?).1.step())
    }

    fn is_at_step(&self, moment: usize, step: Step, is_before: bool) -> bool {
        if step == Step::Output {
            return moment > self.timeline.keyed() && self.timeline.is_between_rounds(moment);
        }
        let own = if is_before {
            self.last_step(moment + 1)
        } else {
            self.last_step(moment)
        };
        // A letter cut is a count cut too, and programs print it as one.
        own == Some(step) || (step == Step::CountCut && own == Some(Step::LetterCut))
    }

    /// People number rounds within their phase, or by the letter that they are for, or straight on from the keying.
    fn is_in_round(&self, state: State, written: Round, is_before: bool) -> bool {
        let state = if is_before { self.stepped(state) } else { state };
        let number = written.number.saturating_add_signed(self.numbering);
        if number == 0 {
            return state.moment == 0 || state.moment == self.timeline.keyed();
        }
        let Some(last) = state.moment.checked_sub(1) else {
            return false;
        };
        let own = self.timeline.step_after(last).0;
        if written.phase == Phase::Keying || own.phase == Phase::Keying {
            return own == Round::keying(number);
        }
        let keying_rounds = self.timeline.keying.last().map_or(0, |(round, _)| round.number);
        [own.number, own.number.saturating_sub(state.jokers), own.number + keying_rounds].contains(&number)
    }

    /// The moment of an earlier link, on the path that has this index among those to the link before `next`.
    fn moment_on_path(&self, link: usize, next: usize, mut path: usize) -> Option<usize> {
        for later in (link + 1..next).rev() {
            path = self.paths[later][path].before;
        }
        let path = self.paths[link][path];
        path.is_placed.then_some(path.state.moment)
    }
}

pub fn are_unrelated(one: &Deck, other: &Deck) -> bool {
    one.size() != other.size() || (one.len() > 20 && 3 * new_neighbours(one, other) > 2 * one.len())
}

/// How many pairs of cards lie side by side in one deck and not in the other.
fn new_neighbours(one: &Deck, other: &Deck) -> usize {
    let mut positions = [0; 55];
    for (position, card) in other.cards().iter().enumerate() {
        positions[card.number(other.size())] = position;
    }
    let position_of = |index: usize| positions[one.cards()[index].number(one.size())];
    (1..one.len())
        .filter(|&index| position_of(index).abs_diff(position_of(index - 1)) != 1)
        .count()
}
