//! Every story that deserves a place in the report, explained, the likeliest first.

use rayon::prelude::*;

use super::cursor::WorkCursor;
use crate::cipher::{Deck, Round};
use crate::diagnosis::explained::{Cause, ExplainedSlip, Explainer};
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::search::{Rivalry, Searcher};
use crate::diagnosis::story::Story;
use crate::diagnosis::suspect::{StandsFor, Stretch, Suspect};
use crate::slips::{BIT, Bits, Habit, PlacedSlip};
use crate::work::Work;

const MOST_ACCOUNTS: usize = 150;
/// How many stories of other kinds are listed: with other habits, or another number of slips.
const MOST_OTHER_KINDS: usize = 8;
/// A story with more claims than the best one is listed only if it is this near to it in odds.
const LONGER_WITHIN: Bits = 6 * BIT;
/// Slips within this many rounds of each other are also listed as one mishap.
const ONE_MISHAP_WITHIN: usize = 3;

/// A story, with its slips and habits explained.
pub struct Account {
    pub story: Story,
    pub slips: Vec<ExplainedSlip>,
    /// The deck that it ends with, unless it stands for several.
    pub deck: Option<Deck>,
}

impl Account {
    /// Whether it has several slips, all of them rearranging the cards, that could have come so close together as to be
    /// one event. Each may have been made anywhere in its stretch.
    fn could_be_all_at_once(&self) -> bool {
        let rearranges = |placed: &PlacedSlip| placed.moves_cards() && placed.slip.lost_card().is_none();
        if self.story.slips.len() < 2 || !self.story.slips.iter().all(rearranges) {
            return false;
        }
        let made_once = self.slips.iter().filter(|slip| !matches!(slip.cause, Cause::Habit { .. }));
        let latest_start = made_once.clone().map(|slip| slip.stretch.first()).max();
        let earliest_end = made_once.map(|slip| slip.stretch.last()).min();
        latest_start <= earliest_end.map(|end| Round { number: end.number + ONE_MISHAP_WITHIN, ..end })
    }

    fn is_one_slip_of_the_cards_throughout(&self, stretch: Stretch) -> bool {
        let [only] = &self.slips[..] else { return false };
        only.decks.is_some() && only.stretch.first() <= stretch.first() && only.stretch.last() >= stretch.last()
    }
}

/// Makes accounts of the stories that a search has found.
pub struct Accounts<'a> {
    searcher: &'a Searcher<'a, Work>,
}

impl<'a> Accounts<'a> {
    pub fn of(searcher: &'a Searcher<'a, Work>) -> Self {
        Self { searcher }
    }

    /// A story that accounts for everything, with all of its rivals.
    pub fn with_rivals(&self, whole: &Outcome<WorkCursor>) -> Vec<Account> {
        let mut accounts = self.variations(whole, Rivalry::SameEvidence);
        for other in self.other_kinds(whole) {
            accounts.extend(self.variations(other, Rivalry::SameDeck));
        }
        accounts.truncate(MOST_ACCOUNTS);
        let as_one_mishap = accounts.first().and_then(|likeliest| self.as_one_mishap(likeliest, &accounts));
        accounts.extend(as_one_mishap);
        accounts
    }

    /// The story with its slips put down to one mishap with several cards, if that fits. None if an account already
    /// has one slip of the cards that covers the same rounds, as this would add nothing to it.
    fn as_one_mishap(&self, likeliest: &Account, accounts: &[Account]) -> Option<Account> {
        let stretch = self.rounds_of_one_mishap(likeliest)?;
        let is_already_listed = accounts
            .iter()
            .any(|account| account.is_one_slip_of_the_cards_throughout(stretch));
        if is_already_listed {
            return None;
        }
        let habits = &likeliest.story.habits;
        let mut slips = self.explain(habits, &[]);
        slips.push(ExplainedSlip::several_cards(stretch));
        Some(Account { story: Story::of_habits(habits), slips, deck: None })
    }

    /// The rounds in which one mishap could have done all that the account's slips do.
    fn rounds_of_one_mishap(&self, account: &Account) -> Option<Stretch> {
        let problem = self.searcher.problem;
        let story = &account.story;
        let (&first, later) = story.slips.split_first()?;
        let without_slips = Story::of_habits(&story.habits);
        // The mishap may be the whole cause, with its cards out of place by the time that the work first goes wrong.
        let mut stretch = self
            .searcher
            .several_cards_fit(&without_slips, problem.run(&without_slips).trouble());

        // The first slip may instead be most of the mishap, and the later ones what is left of it.
        let next_round = problem.walker(&story.habits).player.round_after(first.round);
        let with_first = without_slips.with_slip(first);
        if !later.is_empty() && self.searcher.several_cards_fit(&with_first, next_round).is_some() {
            let own = account.slips.iter().find(|slip| !matches!(slip.cause, Cause::Habit { .. }))?;
            stretch.get_or_insert_default().join(own.stretch);
        }

        // Whatever a few slips in quick succession do to the deck, one mishap could have done.
        if account.could_be_all_at_once()
            && let Some(rounds) = self.searcher.rounds_around_slips(story)
        {
            stretch.get_or_insert_default().join(rounds);
        }
        stretch
    }

    /// A story with no rivals, but with the stretch of rounds that each of its slips fits.
    pub fn without_rivals(&self, outcome: &Outcome<WorkCursor>) -> Vec<ExplainedSlip> {
        self.explain(&outcome.story.habits, &self.searcher.likeliest_suspects(outcome))
    }

    pub fn explain(&self, habits: &[Habit], suspects: &[Suspect]) -> Vec<ExplainedSlip> {
        let problem = self.searcher.problem;
        let work = problem.evidence;
        let text = work.text_in(problem.walker(habits).player.spelling);
        Explainer { problem, direction: work.direction, text }.explain(habits, suspects)
    }

    /// The story with each choice of suspects for its slips.
    fn variations(&self, whole: &Outcome<WorkCursor>, rivalry: Rivalry) -> Vec<Account> {
        self.choices_of_suspects(whole, rivalry)
            .par_iter()
            .filter_map(|chosen| self.account_if_it_fits(&whole.story.habits, chosen))
            .collect()
    }

    /// The likeliest ways to choose one suspect for each of the story's slips.
    fn choices_of_suspects(&self, whole: &Outcome<WorkCursor>, rivalry: Rivalry) -> Vec<Vec<Suspect>> {
        let mut choices: Vec<Vec<Suspect>> = vec![Vec::new()];
        for &slip in &whole.story.slips {
            let suspects = self.searcher.suspects(whole, slip, rivalry);
            let mut longer = Vec::new();
            for chosen in &choices {
                for suspect in &suspects {
                    longer.push([chosen.as_slice(), std::slice::from_ref(suspect)].concat());
                }
            }
            longer.sort_by_key(|chosen| chosen.iter().map(|suspect| suspect.placed.cost()).sum::<Bits>());
            longer.truncate(MOST_ACCOUNTS);
            choices = longer;
        }
        choices
    }

    /// Each suspect fits with the story's other slips, but need not fit with their rivals, so the choice is played.
    fn account_if_it_fits(&self, habits: &[Habit], chosen: &[Suspect]) -> Option<Account> {
        let outcome = self.searcher.problem.run(&Story::of_suspects(habits, chosen));
        if !outcome.is_done {
            return None;
        }
        let is_vague = chosen.iter().any(|suspect| suspect.stands_for != StandsFor::Itself);
        Some(Account {
            story: outcome.story,
            slips: self.explain(habits, chosen),
            deck: if is_vague { None } else { Some(outcome.end.deck) },
        })
    }

    /// The best story of each other kind that needs all of its claims.
    fn other_kinds(&self, whole: &Outcome<WorkCursor>) -> Vec<&'a Outcome<WorkCursor>> {
        let mut kinds = vec![StoryKind::of(&whole.story)];
        let mut others = Vec::new();
        for ending in &self.searcher.endings {
            let is_near = ending.story.len() <= whole.story.len() || ending.merit() + LONGER_WITHIN >= whole.merit();
            let has_room = others.len() < MOST_OTHER_KINDS;
            if !has_room || !is_near {
                continue;
            }
            let kind = StoryKind::of(&ending.story);
            if !kinds.contains(&kind) && self.needs_every_claim(&ending.story) {
                kinds.push(kind);
                others.push(ending);
            }
        }
        others
    }

    fn needs_every_claim(&self, story: &Story) -> bool {
        story
            .claims()
            .all(|claim| !self.searcher.problem.run(&story.without(claim)).is_done)
    }
}

/// Stories are of one kind if they have as many slips, and habits of the same names. Keeping a habit at one step or at
/// two, where the work cannot tell which, is not worth a line of its own.
#[derive(PartialEq, Eq)]
struct StoryKind {
    habits: Vec<&'static str>,
    slips: usize,
}

impl StoryKind {
    fn of(story: &Story) -> Self {
        let mut habits: Vec<_> = story.habits.iter().map(|habit| habit.kind()).collect();
        habits.sort_unstable();
        Self { habits, slips: story.slips.len() }
    }
}
