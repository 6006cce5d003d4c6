//! The first stage: cutting a file into runs. It knows nothing of their roles.

use foldhash::HashMap;

use super::decks::DeckFinder;
use super::label::Label;
use super::page::{Gap, Page};
use super::pieces::{Look, Piece, Pieces};
use super::run::{Item, Run, Shape, closed_up};
use super::series::SeriesFinder;
use super::tables::{Table, find_tables};
use crate::cipher::{Alphabet, Deck, Round, Rules};
use crate::notation::Setting;
use crate::work::Figure;

pub struct Scan {
    pub page: Page,
    pub tables: Vec<Table>,
    pub pieces: Pieces,
    /// In the order of their first tokens. A figure may be in two of them, a row and a column.
    pub runs: Vec<Run>,
    /// The ids of the runs that are whole decks.
    decks: Vec<usize>,
    /// The size is the one that was stated, or else that of the first deck.
    pub setting: Setting,
    /// Whether the decks' numbers start at 0, so that their outputs may too.
    pub counts_from_zero: bool,
    pub notices: Vec<String>,
    /// Each heading such as `Round 3`, by its first token.
    headings: Vec<(usize, Round)>,
}

/// How a run is set out. Runs that are set out alike may be the parts of one thing.
#[derive(PartialEq, Eq, Hash)]
struct Layout {
    shape: Shape,
    is_column: bool,
    label: String,
    /// How many runs of its shape come before it on its line.
    in_line: usize,
    /// For a line that has no label, how many lines come before it in its paragraph.
    in_paragraph: usize,
}

impl Scan {
    pub fn new(text: &str, mut setting: Setting) -> Self {
        let page = Page::new(text, setting);
        let tables = find_tables(&page);
        let pieces = Pieces::new(&page, &tables);

        let mut deck_finder = DeckFinder::new(&page, &pieces, setting);
        let mut runs = deck_finder.find_whole();
        let series_finder = SeriesFinder {
            page: &page,
            pieces: &pieces,
            rules: with_size_of_first(setting, &runs).rules,
            is_in_deck: &deck_finder.is_in_deck,
        };
        let mut others = series_finder.find(&tables);
        for column in others.iter_mut().filter(|run| run.is_column()) {
            runs.extend(deck_finder.take_from_column(column));
        }
        runs.extend(deck_finder.find_others());
        let DeckFinder { is_in_deck, counts_from_zero, notices, .. } = deck_finder;
        others.extend(pieces.0.iter().filter_map(|piece| text_run(&page, piece, setting.rules)));
        others.retain(|run| !run.tokens.is_empty() && run.tokens.iter().all(|&token| !is_in_deck[token]));
        runs.append(&mut others);
        runs.sort_by_key(Run::first);

        setting = with_size_of_first(setting, &runs);
        let decks = (0..runs.len()).filter(|&id| runs[id].deck().is_some()).collect();
        let headings = pieces.0.iter().filter_map(|piece| round_heading(&page, piece)).collect();
        let mut scan = Self {
            page,
            tables,
            pieces,
            runs,
            decks,
            setting,
            counts_from_zero,
            notices,
            headings,
        };
        scan.link_runs();
        scan
    }

    pub fn rules(&self) -> Rules {
        self.setting.rules
    }

    pub fn alphabet(&self) -> Alphabet {
        self.setting.rules.alphabet
    }

    pub fn decks(&self) -> impl ExactSizeIterator<Item = &Run> {
        self.decks.iter().map(|&id| &self.runs[id])
    }

    /// The last deck that starts before this token, and the first that starts after it.
    pub fn decks_around(&self, token: usize) -> [Option<Deck>; 2] {
        let after = self.decks.partition_point(|&id| self.runs[id].first() < token);
        [after.wrapping_sub(1), after].map(|index| self.runs[*self.decks.get(index)?].deck())
    }

    /// The round whose heading this token stands under.
    pub fn round_at(&self, token: usize) -> Option<Round> {
        let above = self.headings.partition_point(|&(start, _)| start <= token);
        self.headings[..above].last().map(|&(_, round)| round)
    }

    /// The label's letters, since parts may be numbered. What looks like work itself is no label.
    pub fn name_of(&self, label: &Label) -> String {
        let text = self.page.slice(&label.tokens);
        if text.is_empty() || (!label.is_telling() && self.pieces.at(label.tokens.start).look != Look::Words) {
            return String::new();
        }
        text.to_lowercase().replace(|c: char| !c.is_alphabetic(), "")
    }

    fn link_runs(&mut self) {
        let mut last_with_layout: HashMap<Layout, usize> = HashMap::default();
        let mut on_line: HashMap<(usize, Shape, bool), Vec<usize>> = HashMap::default();
        let mut paragraph_line = 0;
        for id in 0..self.runs.len() {
            let run = &self.runs[id];
            let line = self.page[run.first()].line;
            if self.page.gap(self.pieces.at(run.first()).tokens.start) == Gap::Paragraph {
                paragraph_line = line;
            }
            let beside = on_line.entry((line, run.shape.clone(), run.is_column())).or_default();
            let in_line = beside.len();
            beside.push(id);
            let label = self.name_of(&run.label);
            let is_bare = label.is_empty() && !run.is_column();
            let above = on_line
                .get(&(line - 1, run.shape.clone(), false))
                .and_then(|ids| ids.get(in_line));
            let above = above
                .copied()
                .filter(|&above| is_bare && may_wrap(run) && may_wrap(&self.runs[above]));
            let in_paragraph = if is_bare && in_line == 0 {
                line - paragraph_line
            } else {
                0
            };
            let layout = Layout {
                shape: run.shape.clone(),
                is_column: run.is_column(),
                label,
                in_line,
                in_paragraph,
            };
            if let Some(last) = last_with_layout.insert(layout, id) {
                self.runs[last].again = Some(id);
            }
            if let Some(above) = above {
                self.runs[above].below = Some(id);
            }
            self.runs[id].id = id;
            self.runs[id].line = line;
        }
    }
}

fn may_wrap(run: &Run) -> bool {
    run.is_series() || run.is_in_fives()
}

/// The setting, with the size of the first deck if none was stated.
fn with_size_of_first(setting: Setting, runs: &[Run]) -> Setting {
    let of_first = runs.iter().find_map(Run::deck).map(|deck| deck.size());
    setting.with_size(setting.known_size().or(of_first))
}

fn text_run(page: &Page, piece: &Piece, rules: Rules) -> Option<Run> {
    let shape = match piece.look {
        _ if piece.is_label && piece.as_label.is_known => return None,
        Look::Figures => return None,
        Look::Words => Shape::Words,
        Look::Groups => Shape::Groups,
    };
    let mut items = Vec::new();
    for token in piece.tokens.clone() {
        items.extend(
            page[token]
                .letters
                .iter()
                .map(|&own| Item::new(token, 0, Figure::Letter(own), rules)),
        );
    }
    Some(Run::new(shape, piece.tokens.clone().collect(), closed_up(&items), piece.label.clone()))
}

/// `After round 3` labels one deck, and is no heading for what follows.
fn round_heading(page: &Page, piece: &Piece) -> Option<(usize, Round)> {
    let round = piece.as_label.place().round?;
    let is_after = page.slice(&piece.tokens).to_lowercase().contains("after round");
    (!is_after).then_some((piece.tokens.start, round))
}
