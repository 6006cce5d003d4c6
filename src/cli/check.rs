//! `pontifex check`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::Outcome;
use super::console::{self, Source};
use super::front::Front;
use super::key::{KeyArgs, read_deck_file};
use super::searching::{EffortArgs, HOW_TO_TRY_HARDER, paragraphs, watched};
use crate::cipher::{Deck, SuitOrder};
use crate::diagnosis::check::{Assessment, Inspection, Remedy, Restart};
use crate::engine::Marks;
use crate::notation::{Given, Sheet, SheetReading, ascii, write_cards};
use crate::session::Opening;
use crate::tui;
use crate::wording::{CheckJson, Receipt, ShownDecks, advice, assessed_decks, assessment_paragraphs};
use crate::work::{Key, Paper};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// A text file of labelled lines, such as "Plaintext: ...", or a table; standard input if no option gives the work
    sheet: Option<PathBuf>,
    #[command(flatten)]
    work: WorkArgs,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Open the trainer at the round that went wrong
    #[arg(long, conflicts_with = "json")]
    train: bool,
    #[command(flatten)]
    effort: EffortArgs,
    #[command(flatten)]
    key: KeyArgs,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Your work")]
struct WorkArgs {
    /// The plaintext
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    plaintext: Option<String>,
    /// The ciphertext
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    ciphertext: Option<String>,
    /// You worked from the ciphertext to the plaintext
    #[arg(long)]
    decrypting: bool,
    /// Your keystream, as letters, numbers or cards; with no key, only the sums are checked
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    keystream: Option<String>,
    /// The deck now in your hand
    #[arg(long, value_name = "FILE")]
    deck_now: Option<PathBuf>,
    /// How many letters you had done with that deck
    #[arg(long, value_name = "N", requires = "deck_now")]
    after: Option<usize>,
}

pub fn run(args: Args) -> Result<Outcome> {
    if args.train {
        args.front.require_terminal()?;
    }
    let reading = args.read()?;
    console::notes(&reading.notices);
    let receipt = args.sheet_source().map(|_| Receipt::of(&reading));
    let inspection = Inspection::new(reading.paper)
        .inspect_err(|_| receipt.iter().for_each(|receipt| console::note(&receipt.sentences())))?;
    let assessment = watched(|watch| inspection.assess(args.effort.effort(), watch))?;
    if args.json {
        note_unread(receipt.as_ref());
        console::even_if_unread(console::print_json(&CheckJson::of(&assessment, receipt.as_ref())))?;
    } else {
        let text = text(&assessment, receipt.as_ref());
        console::even_if_unread(console::print(if args.front.ascii { ascii(&text) } else { text }))?;
        if let Some(restart) = assessment.report.as_ref().and_then(|report| report.practice.as_ref()) {
            args.offer_practice(restart)?;
        }
    }
    Ok(if assessment.is_right() {
        Outcome::Success
    } else {
        Outcome::Wrong
    })
}

/// For when no report in words is there to say it.
fn note_unread(receipt: Option<&Receipt>) {
    for part in receipt.iter().flat_map(|receipt| &receipt.not_read) {
        console::note(&format!("not read: {part}"));
    }
}

impl Args {
    fn offer_practice(&self, restart: &Restart) -> Result<()> {
        let can_ask = tui::has_terminal() && self.sheet_source().is_none_or(|source| !source.is_stdin());
        if self.train || (can_ask && console::agrees(&format!("Open the trainer at {}?", restart.round))?) {
            self.front
                .train(Opening::of(self.front.desk().start(restart.trainer()), Vec::new()))?;
        } else if !can_ask {
            console::note(&format!("add --train to open the trainer at {}", restart.round));
        }
        Ok(())
    }

    fn sheet_source(&self) -> Option<Source<'_>> {
        let WorkArgs { plaintext, ciphertext, keystream, deck_now, .. } = &self.work;
        let has_work = plaintext.is_some() || ciphertext.is_some() || keystream.is_some() || deck_now.is_some();
        (self.sheet.is_some() || !has_work).then(|| Source::new(self.sheet.as_deref()))
    }

    /// The sheet, with whatever the options add to it or change.
    fn read(&self) -> Result<SheetReading> {
        let source = self.sheet_source();
        if source.is_some() && self.sheet.is_none() && io::stdin().is_terminal() {
            bail!(
                "there is nothing to check; name a sheet, or give --plaintext and --ciphertext, --keystream or --deck-now"
            );
        }
        let in_sheet = || source.map_or("cannot check the work".into(), |source| source.cannot_read("the sheet"));
        let mut notices = Vec::new();
        let sheet = match source {
            Some(source) => {
                Sheet::read(&source.exact_text("the sheet")?.noting(&mut notices)).with_context(in_sheet)?
            }
            None => Sheet::default(),
        };
        let setting = self.key.over(sheet.setting().with_context(in_sheet)?);
        let with_key = |key| sheet.paper(setting, self.work.given(key)).with_context(in_sheet);

        let without_options = if self.key.has_key() {
            None
        } else {
            Some(with_key(None)?)
        };
        let needs_key = |paper: &Paper| paper.lacks_key() || (paper.key.is_none() && self.work.deck_now.is_some());
        let key;
        let mut reading = match without_options {
            Some(reading) if !needs_key(&reading.paper) => reading,
            _ => {
                key = self.key.read_in(setting)?.noting(&mut notices);
                with_key(Some(&key))?
            }
        };
        if let (Some(path), Some(key)) = (&self.work.deck_now, &reading.paper.key) {
            let deck = read_deck_file(path, "the deck now", setting.for_key(key))?.noting(&mut notices);
            reading.paper.work.hold(deck, self.work.after);
        }
        reading.notices.splice(..0, notices);
        Ok(reading)
    }
}

impl WorkArgs {
    fn given<'a>(&'a self, key: Option<&'a Key>) -> Given<'a> {
        Given {
            key,
            is_decrypting: self.decrypting,
            plaintext: self.plaintext.as_deref(),
            ciphertext: self.ciphertext.as_deref(),
            keystream: self.keystream.as_deref(),
        }
    }
}

fn text(assessment: &Assessment, receipt: Option<&Receipt>) -> String {
    let order = assessment.rules.suit_order;
    let mut blocks = vec![paragraphs(&assessment_paragraphs(assessment, receipt, HOW_TO_TRY_HARDER))];
    blocks.extend(assessed_decks(assessment).map(|decks| side_by_side(&decks, order)));
    if let Some(report) = &assessment.report
        && let Some(advice) = advice(report)
    {
        let mut block = console::filled(&advice, "");
        if let Some(Remedy::LayOut(restart)) = &report.remedy {
            block += &format!("\n{}", write_cards(&restart.deck, order));
        }
        blocks.push(block);
    }
    blocks.join("\n\n")
}

const PER_ROW: usize = 9;

fn side_by_side(decks: &ShownDecks, order: SuitOrder) -> String {
    let marks = Marks::misplaced(&decks.made, &decks.right);
    let heading = console::filled(&format!("{}; * marks what is out of place.", decks.caption), "");
    let mut lines = vec![heading, format!("   {:39}Yours", "Right")];
    let rows = rows(&decks.right, &marks, order)
        .into_iter()
        .zip(rows(&decks.made, &marks, order));
    for (position, (right, made)) in (1..).step_by(PER_ROW).zip(rows) {
        lines.push(format!("{position:>2} {right:36} | {made}").trim_end().to_owned());
    }
    lines.join("\n")
}

fn rows(deck: &Deck, marks: &Marks, order: SuitOrder) -> Vec<String> {
    let cells = deck.cards().iter().map(|&card| {
        let mark = if marks.of(card).is_some() { '*' } else { ' ' };
        format!("{:>3}{mark}", order.face(card))
    });
    Vec::from_iter(cells).chunks(PER_ROW).map(<[String]>::concat).collect()
}
