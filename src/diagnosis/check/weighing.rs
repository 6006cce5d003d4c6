//! Which of the stories that fit deserve to be believed.
//!
//! Enough slips will reproduce anything. A story is believed only if what comes after each slip is likelier by that
//! slip than by chance.

use std::cmp::Reverse;

use crate::cipher::Deck;
use crate::diagnosis::search::{BIT, Bits, Evidence, Found, Story, Walk};
use crate::work::Work;

/// By how much the whole work must favour a story over its being unrelated to the key.
const RELATED: Bits = 9 * BIT;
/// By how much the work after a slip must favour it, to be believed and to be sure.
const BELIEVED: Bits = 3 * BIT;
const SURE: Bits = 7 * BIT;
const MOST_STORIES: usize = 150;

/// A story, and the deck that it ends with.
pub type Candidate = (Story, Deck);

pub enum Finding {
    Right,
    /// The simplest stories that reproduce everything, the likeliest first.
    Explained {
        stories: Vec<Candidate>,
        is_sure: bool,
    },
    /// Single slips that fit, in work so short that chance would give as much.
    TooShort(Vec<Candidate>),
    /// Nothing fits. The story, which may be empty, holds for some of the way.
    Unexplained(Story),
    /// No search was made, as more than this many letters lie between two pieces of evidence.
    OutOfReach(usize),
}

pub fn weigh(walk: &Walk, work: &Work, found: &Found) -> Finding {
    let fewest = found.endings.iter().flat_map(|ending| &ending.stories).map(Story::len).min();
    let stories =
        found.endings.iter().flat_map(|ending| ending.stories.iter().map(|story| (story.clone(), ending.deck)));
    let mut stories: Vec<_> = stories.filter(|(story, _)| Some(story.len()) == fewest).collect();
    let places = |story: &Story| Vec::from_iter(story.faults.iter().map(|(round, fault)| (*round, fault.spot)));
    stories.sort_by_cached_key(|(story, _)| (story.cost(), Reverse(places(story))));
    stories.truncate(MOST_STORIES);
    if let Some((best, _)) = stories.first() {
        let (is_related, supports) = (gain(walk, work, best) - best.cost() >= RELATED, supports(walk, work, best));
        // The last slip alone may be too near the end to be borne out.
        match supports.split_last() {
            Some((&last, earlier)) if is_related && earlier.iter().all(|&support| support >= BELIEVED) => {
                return Finding::Explained { stories, is_sure: last >= SURE };
            }
            Some((_, [])) => return Finding::TooShort(stories),
            _ => {}
        }
    }
    let mut partial = found.peak.1.stories[0].clone();
    while partial.len() > 0 && supports(walk, work, &partial).iter().any(|&support| support < 2 * SURE) {
        partial = partial.without(partial.len() - 1);
    }
    Finding::Unexplained(partial)
}

/// What the work is worth as far as the story reproduces it.
fn gain(walk: &Walk, work: &Work, story: &Story) -> Bits {
    walk.follow(work, story, work.letters()).last().map_or(0, |played| played.gain)
}

/// For each slip, in the order in which they show: the work from there on, less the odds against the slips in it.
fn supports(walk: &Walk, work: &Work, story: &Story) -> Vec<Bits> {
    let mut slips: Vec<_> =
        story.costs().enumerate().map(|(nth, cost)| (gain(walk, work, &story.without(nth)), cost)).collect();
    slips.sort();
    let whole = gain(walk, work, story);
    (0..slips.len()).map(|nth| whole - slips[nth].0 - slips[nth..].iter().map(|slip| slip.1).sum::<Bits>()).collect()
}
