//! Series of figures, along the lines and down the columns.
//!
//! Both are found in one way. A *lane* is a list of cells, one for each letter: the cells of a table's row or column,
//! the items of a list, or lines that start alike. A cell may hold several figures, as `S (19) + 18 = 37` does. Each
//! has a [`Slot`] in its cell, and the figures that have the same slot all along the lane make a series.
//!
//! So a figure is usually in two series, its row and its column, and only one of them means anything. Which one is
//! left to the cipher.

use std::ops::Range;

use foldhash::HashMap;

use super::hints::Hint;
use super::label::Label;
use super::page::{Gap, Page, cut};
use super::pieces::{Look, Pieces};
use super::run::{Item, Run, Shape, closed_up, is_skipped_joker};
use super::tables::{Row, Table, filled, span_of};
use crate::cipher::{GROUP, Rules};
use crate::work::Figure;

/// A line with more figures than this in a row is a series, and not one letter's working.
const MOST_FIGURES_FOR_A_LETTER: usize = 14;

/// Where a figure stands in its cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Slot {
    /// The last words before it, as in `top card 5C`.
    words: String,
    is_letter: bool,
    /// How many of its kind have come before it, after the same words.
    ordinal: usize,
    /// Whether it is the figure before it again, brought into the range of the letters. Only some rows have such a
    /// figure.
    is_reduced: bool,
}

#[derive(Clone)]
struct SlotFigure {
    slot: Slot,
    /// The tokens of the slot's words.
    words: Range<usize>,
    token: usize,
    figure: Figure,
}

type Cell = Vec<SlotFigure>;
/// Cells, each with the index of the letter that it is for, or with None if it is a total.
type Lane = Vec<(Option<usize>, Cell)>;

pub struct SeriesFinder<'a> {
    pub page: &'a Page,
    pub pieces: &'a Pieces,
    pub rules: Rules,
    pub is_in_deck: &'a [bool],
}

impl SeriesFinder<'_> {
    pub fn find(&self, tables: &[Table]) -> Vec<Run> {
        let mut runs = Vec::new();
        let mut has_column = vec![false; self.page.len()];
        let mut has_row = has_column.clone();
        for table in tables {
            runs.extend(self.columns_of(table));
            for row in table.rows.iter().chain([&table.headings]) {
                has_column[span_of(row)].fill(!table.headings.is_empty());
            }
            has_row[span_of(&table.headings)].fill(true);
            if !table.is_lined_up {
                runs.extend(self.rows_of(table, &mut has_row));
            }
        }
        runs.extend(self.loose_columns(&has_column));
        for piece in self
            .pieces
            .0
            .iter()
            .filter(|piece| piece.look == Look::Figures && !has_row[piece.tokens.start])
        {
            let lane = self.cells_in(&piece.tokens).into_iter().map(|cell| (Some(0), cell));
            // Outside a table, nothing marks a gap.
            for run in self.row_runs(&lane.collect()) {
                runs.push(Run { items: closed_up(&run.items), ..run });
            }
        }
        runs
    }

    fn cell(&self, tokens: &Range<usize>) -> Cell {
        let page = self.page;
        let mut cell = Cell::new();
        let mut words = tokens.start..tokens.start;
        for token in tokens
            .clone()
            .filter(|&token| !self.is_in_deck[token] && !page[token].is_comment)
        {
            let Some(figure) = page[token].figure else {
                if page.word(token).contains(char::is_alphabetic) {
                    let goes_on = words.end == token && page.gap(token) <= Gap::Space;
                    words = if goes_on { words.start } else { token }..token + 1;
                }
                continue;
            };
            let name = page.slice(&words).to_lowercase();
            let is_letter = matches!(figure, Figure::Letter(_));
            let last = cell
                .iter()
                .rfind(|last| last.slot.words == name && last.slot.is_letter == is_letter);
            if last.is_some_and(|last| self.is_modulus(last.figure, token)) {
                continue;
            }
            let is_reduced = last.is_some_and(|last| self.is_reduction(last, token));
            let ordinal = last.map_or(0, |last| last.slot.ordinal + usize::from(!is_reduced));
            let slot = Slot { words: name, is_letter, ordinal, is_reduced };
            cell.push(SlotFigure { slot, words: words.clone(), token, figure });
        }
        cell
    }

    /// Whether the token is the alphabet's length, as in `37 - 26` or `-7 + 26`, and so no figure of the work.
    fn is_modulus(&self, last: Figure, token: usize) -> bool {
        let signs = match last {
            Figure::Number(number) if number > self.rules.alphabet.len() as i32 => "-−",
            Figure::Number(..=0) => "+",
            _ => "",
        };
        self.page.is_length_of_alphabet(token) && self.page.before(token).contains(|c| signs.contains(c))
    }

    fn is_reduction(&self, last: &SlotFigure, token: usize) -> bool {
        let follows_modulus = last.token + 2 == token && self.is_modulus(last.figure, token - 1);
        let is_equated = last.token + 1 == token && self.page.before(token).contains(['=', '>', '→', '(']);
        let is_same = self.page[token].figure.and_then(|own| own.letter(self.rules)) == last.figure.letter(self.rules);
        follows_modulus || (is_equated && is_same && matches!(last.figure, Figure::Number(_)))
    }

    /// The figures along a line, with those that signs bind together, such as `4C (4)` or `S+R=K`, in one cell.
    fn cells_in(&self, tokens: &Range<usize>) -> Vec<Cell> {
        let page = self.page;
        // In `4 -> 23 -> 10 -> 24` the sign binds nothing, and a joker in brackets is an output of its own.
        let is_list =
            tokens.len() > 3 && (tokens.start + 2..tokens.end).all(|own| page.before(own) == page.before(own - 1));
        let cells = cut(tokens.clone(), |token| {
            let has_sign =
                page.before(token).contains(['+', '=', '>', '→', '(', '/', ':']) || page.before(token).contains(" - ");
            is_list || !has_sign || page[token].figure.is_some_and(|figure| is_skipped_joker(figure, self.rules))
        });
        cells
            .iter()
            .map(|tokens| self.cell(tokens))
            .filter(|cell| !cell.is_empty())
            .collect()
    }

    fn has_joker(&self, cell: &Cell) -> bool {
        cell.iter().any(|own| is_skipped_joker(own.figure, self.rules))
    }

    /// A series for each slot.
    fn series_along(&self, lane: &Lane) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        let mut index_of_slot: HashMap<&Slot, usize> = HashMap::default();
        for (letter, cell) in lane {
            for own in cell {
                let Some(letter) = *letter else {
                    runs.iter_mut().for_each(|run| run.totals.push(own.token));
                    continue;
                };
                let index = *index_of_slot.entry(&own.slot).or_insert(runs.len());
                if index == runs.len() {
                    let shape = if own.slot.is_letter {
                        Shape::Letters
                    } else {
                        Shape::Numbers
                    };
                    runs.push(Run::new(shape, Vec::new(), Vec::new(), self.label_of(own)));
                }
                runs[index].tokens.push(own.token);
                runs[index].items.push(Item::new(own.token, letter, own.figure, self.rules));
            }
        }
        runs
    }

    fn label_of(&self, first: &SlotFigure) -> Label {
        if first.words.is_empty() {
            return self.pieces.at(first.token).label.clone();
        }
        let label = Label::new(self.page, first.words.clone());
        if label.is_known || self.page.follows_colon(first.token) {
            label
        } else {
            label.mentioned()
        }
    }

    fn row_runs(&self, lane: &Lane) -> Vec<Run> {
        let mut runs = self.series_along(lane);
        // A joker's letter among numbers, or the initial that labels them, is no series.
        let longest = runs.iter().map(|run| run.items.len()).max().unwrap_or(0);
        runs.retain(|run| 2 * run.items.len() >= longest && run.items.len() > 1);
        // A row of letters may be labelled by an initial too, so it is offered both with that and without.
        let without_initials: Vec<_> = runs.iter().filter_map(|run| self.without_initial(run)).collect();
        runs.extend(without_initials);
        for run in &mut runs {
            let first = run.items[0].letter;
            run.items.iter_mut().for_each(|item| item.letter -= first);
        }
        runs
    }

    fn without_initial(&self, run: &Run) -> Option<Run> {
        let label = Label::new(self.page, run.first()..run.first() + 1);
        let is_label = label.is_known && run.items.len() > GROUP && self.page.gap(run.first()) >= Gap::Line;
        is_label.then(|| Run::new(Shape::Letters, run.tokens[1..].to_vec(), run.items[1..].to_vec(), label))
    }

    fn is_figures(&self, cell: &Range<usize>) -> bool {
        !cell.is_empty() && self.page.figures_in(cell) == cell.len()
    }

    /// The rows that have a figure to a cell. An empty cell keeps its place, unless its column is for no letter.
    fn rows_of(&self, table: &Table, has_row: &mut [bool]) -> Vec<Run> {
        let rows: Vec<_> = table
            .rows
            .iter()
            .filter(|row| row.iter().filter(|cell| self.is_figures(cell)).count() > 2)
            .collect();
        let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let is_for_a_letter: Vec<_> = (0..width).map(|column| self.is_for_a_letter(&rows, column)).collect();
        let mut last_column = table
            .rows
            .iter()
            .chain([&table.headings])
            .filter_map(|row| row.get(width.checked_sub(1)?));
        let has_totals = last_column.any(|cell| self.is_total(cell));
        let mut runs = Vec::new();
        for row in rows {
            let mut lane = Lane::new();
            let mut letter = 0;
            for (column, tokens) in row.iter().enumerate() {
                let is_total = has_totals && column + 1 == width;
                let cells = if self.is_figures(tokens) {
                    self.cells_in(tokens)
                } else {
                    Vec::new()
                };
                has_row[tokens.clone()].fill(self.is_figures(tokens));
                let letters = usize::from(is_for_a_letter[column]) * cells.len().max(1);
                lane.extend((letter..).map(|own| Some(own).filter(|_| !is_total)).zip(cells));
                letter += letters;
            }
            runs.extend(self.row_runs(&lane));
        }
        runs
    }

    /// A column is for no letter if it is empty, or has a joker and is otherwise not filled.
    fn is_for_a_letter(&self, rows: &[&Row], column: usize) -> bool {
        let cells: Vec<_> = rows
            .iter()
            .filter_map(|row| row.get(column))
            .filter(|cell| self.is_figures(cell))
            .collect();
        let has_joker = cells.iter().any(|tokens| self.has_joker(&self.cell(tokens)));
        !cells.is_empty() && (!has_joker || cells.len() == rows.len())
    }

    fn is_total(&self, cell: &Range<usize>) -> bool {
        Label::new(self.page, cell.clone()).plainly_says(&[Hint::Total, Hint::Sum])
    }

    fn columns_of(&self, table: &Table) -> Vec<Run> {
        let rows: Vec<_> = table
            .rows
            .iter()
            .filter(|_| !table.headings.is_empty())
            .map(|row| self.cell(&span_of(row)))
            .collect();
        let mut letters = self.letters_of_rows(&rows);
        for (letter, row) in letters.iter_mut().zip(&table.rows) {
            letter.take_if(|_| filled(row).next().is_some_and(|first| self.is_total(first)));
        }
        let mut runs = Vec::new();
        for (column, heading) in table.headings.iter().enumerate() {
            let cells = table.rows.iter().map(|row| self.cell(row.get(column).unwrap_or(&(0..0))));
            for mut run in self.series_along(&letters.iter().copied().zip(cells).collect()) {
                if !heading.is_empty() {
                    run.label = Label::new(self.page, heading.clone());
                }
                run.table = Some(span_of(&table.headings).start);
                runs.push(run);
            }
        }
        runs
    }

    /// The index of the letter that each row is for. A row that has a joker and stops short is for the next one too.
    fn letters_of_rows(&self, rows: &[Cell]) -> Vec<Option<usize>> {
        let filled_rows = rows.iter().filter(|row| row.len() > 1);
        let usual_letters = median(filled_rows.clone().map(letters_in));
        let usual_figures = median(filled_rows.map(Vec::len));
        let mut letters = Vec::new();
        let mut next = 0;
        for row in rows {
            let is_short = letters_in(row) < usual_letters || (usual_letters == 0 && row.len() < usual_figures);
            letters.push(Some(next));
            next += usize::from(!(is_short && self.has_joker(row)));
        }
        letters
    }

    /// The columns of lines that are in no table but start alike, however far apart they are, as in a program's log.
    fn loose_columns(&self, has_column: &[bool]) -> Vec<Run> {
        let mut families: Vec<Vec<Cell>> = Vec::new();
        let mut index_of_start: HashMap<Slot, usize> = HashMap::default();
        for line in self.page.lines().iter().filter(|line| !has_column[line.start]) {
            let row = self.cell(line);
            let longest = row.chunk_by(|one, next| one.token + 1 == next.token).map(<[_]>::len).max();
            if longest.is_some_and(|figures| figures <= MOST_FIGURES_FOR_A_LETTER) {
                let index = *index_of_start.entry(row[0].slot.clone()).or_insert(families.len());
                families.resize_with(families.len().max(index + 1), Vec::new);
                families[index].push(row);
            }
        }
        let mut runs = Vec::new();
        for rows in families.into_iter().flat_map(|family| self.blocks_of(family)) {
            let table = (rows.len() > 1).then_some(rows[0][0].token);
            let lane = self.letters_of_rows(&rows).into_iter().zip(rows).collect();
            for run in self.series_along(&lane) {
                if table.is_some() || self.is_lone_figure(&run) {
                    runs.push(Run { table: table.or(Some(run.first())), ..run });
                }
            }
        }
        runs
    }

    /// On a line that is like no other, a figure is a series only if it has a label or the line to itself.
    fn is_lone_figure(&self, run: &Run) -> bool {
        let piece = self.pieces.at(run.first());
        let is_in_row = piece.look == Look::Figures && piece.tokens.len() > 1;
        !is_in_row && (run.label.is_set_off || self.page.gap(run.first()) >= Gap::Line)
    }

    /// Cuts a family of lines where they are further apart than usual, since another message may start there.
    fn blocks_of(&self, family: Vec<Cell>) -> Vec<Vec<Cell>> {
        // A heading may start as the rows do, and is for no letter.
        let usual_figures = median(family.iter().map(Vec::len));
        let (rows, headings): (Vec<_>, Vec<_>) = family
            .into_iter()
            .partition(|row| 2 * row.len() > usual_figures || self.has_joker(row));
        let lines: Vec<_> = rows.iter().map(|row| self.page[row[0].token].line).collect();
        let usual_step = lines.windows(2).map(|two| two[1] - two[0]).min().unwrap_or(0);
        let mut blocks: Vec<Vec<Cell>> = Vec::new();
        for (index, row) in rows.into_iter().enumerate() {
            match blocks.last_mut() {
                Some(block) if block.len() < GROUP || lines[index] - lines[index - 1] <= usual_step + 1 => {
                    block.push(row)
                }
                _ => blocks.push(vec![row]),
            }
        }
        blocks.extend((!headings.is_empty()).then_some(headings));
        blocks
    }
}

fn letters_in(cell: &Cell) -> usize {
    cell.iter().filter(|own| own.slot.is_letter).count()
}

fn median(numbers: impl Iterator<Item = usize>) -> usize {
    let mut numbers: Vec<_> = numbers.collect();
    numbers.sort_unstable();
    numbers.get(numbers.len() / 2).copied().unwrap_or(0)
}
