//! `pontifex check`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::Outcome;
use super::console::{self, Source};
use super::front::Front;
use super::key::KeyArgs;
use super::searching::{EffortArgs, HOW_TO_TRY_HARDER, paragraphs, watched};
use crate::cipher::{Deck, SuitOrder};
use crate::diagnosis::check::{Case, Remedy, Report};
use crate::engine::Marks;
use crate::notation::{Given, Read, Sheet, ascii, read_outputs, write_cards};
use crate::session::Opening;
use crate::tui;
use crate::wording::{CheckJson, ShownDecks, advice, check_paragraphs, shown_decks};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// A text file of labelled lines, such as "Plaintext: ..."; standard input if no option gives the work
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
    /// Your keystream, as letters, numbers or cards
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
    let case = args.case()?;
    let report = watched(|watch| case.check(args.effort.effort(), watch))?;
    match args.json {
        true => console::print_json(&CheckJson::of(&report))?,
        false if args.front.ascii => console::print(ascii(&text(&report)))?,
        false => console::print(text(&report))?,
    }
    if let Some(restart) = report.practice.as_ref().filter(|_| !args.json) {
        let can_ask = tui::has_terminal() && args.sheet_source().is_none_or(|source| !source.is_stdin());
        if args.train || (can_ask && console::agrees(&format!("Open the trainer at {}?", restart.round))?) {
            args.front.train(Opening::of(args.front.desk().start(restart.trainer()), Vec::new()))?;
        } else if !can_ask {
            console::note(&format!("add --train to open the trainer at {}", restart.round));
        }
    }
    Ok(if report.is_right() { Outcome::Success } else { Outcome::Wrong })
}

impl Args {
    fn sheet_source(&self) -> Option<Source<'_>> {
        let WorkArgs { plaintext, ciphertext, keystream, deck_now, .. } = &self.work;
        let has_work = plaintext.is_some() || ciphertext.is_some() || keystream.is_some() || deck_now.is_some();
        (self.sheet.is_some() || !has_work).then(|| Source::new(self.sheet.as_deref()))
    }

    /// The sheet, with whatever the options add to it or change.
    fn case(&self) -> Result<Case> {
        let source = self.sheet_source();
        if source.is_some() && self.sheet.is_none() && io::stdin().is_terminal() {
            bail!(
                "there is nothing to check; name a sheet, or give --plaintext and --ciphertext, --keystream or --deck-now"
            );
        }
        let in_sheet = || source.map_or("cannot check the work".into(), |source| source.cannot_read("the sheet"));
        let sheet = match source {
            Some(source) => Sheet::read(&source.text("the sheet")?).with_context(in_sheet)?,
            None => Sheet::default(),
        };
        let setting = self.key.conventions.over(sheet.setting().with_context(in_sheet)?);
        let Read { value: key, notices } = match sheet.key(setting, self.key.has_key()).with_context(in_sheet)? {
            Some(_) if self.key.has_key() => bail!("the sheet gives a key, and so does an option; keep one of the two"),
            Some(key) => key,
            None => self.key.read_in(setting)?,
        };
        let (plaintext, ciphertext) = (self.work.plaintext.as_deref(), self.work.ciphertext.as_deref());
        let given = Given { has_key: self.key.has_key(), is_decrypting: self.work.decrypting, plaintext, ciphertext };
        let Read { value: mut work, notices: of_texts } = sheet.work(&key, setting, given).with_context(in_sheet)?;
        if let Some(text) = &self.work.keystream {
            let outputs = read_outputs(text, key.start().size(), setting.rules.suit_order);
            work.outputs = outputs.map_err(anyhow::Error::msg).context("cannot read the keystream")?;
        }
        if let Some(path) = &self.work.deck_now {
            work.hold(self.key.conventions.read_deck(path, "the deck now", setting)?, self.work.after);
        }
        notices.iter().chain(&of_texts).for_each(|notice| console::note(notice));
        Ok(Case::new(key, setting.rules, work)?)
    }
}

fn text(report: &Report) -> String {
    let mut blocks = vec![paragraphs(&check_paragraphs(report, HOW_TO_TRY_HARDER))];
    blocks.extend(shown_decks(report).map(|decks| side_by_side(&decks, report.order)));
    if let Some(advice) = advice(report) {
        let mut block = console::filled(&advice, "");
        if let Some(Remedy::LayOut(restart)) = &report.remedy {
            block += &format!("\n{}", write_cards(&restart.deck, report.order));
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
    let rows = rows(&decks.right, &marks, order).into_iter().zip(rows(&decks.made, &marks, order));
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
