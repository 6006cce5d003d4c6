//! Reading a whole file: the three stages in turn, and what they leave.

use std::ops::Range;

use super::account::{is_key_in_doubt, stray_work};
use super::assign::find_messages;
use super::direction::direction_of;
use super::label::Label;
use super::message::Assignment;
use super::noted_decks::read_decks;
use super::page::Page;
use super::paper::paper_of;
use super::parts::{MarkedPart, Unread, marked_parts, spans_of, unread};
use super::passes::Passes;
use super::pieces::Pieces;
use super::question::Question;
use super::role::{Assumption, Role};
use super::scan::Scan;
use super::setting::{SettingError, Statements};
use super::tables::find_tables;
use super::working::read_working;
use crate::cipher::{Direction, Rules};
use crate::diagnosis::Watch;
use crate::notation::Setting;
use crate::work::{Key, Paper};

/// A file of someone's work.
#[derive(Clone, Debug)]
pub struct Sheet {
    text: String,
    /// The roles that the user has given to parts of it, each by the bytes that the part spans.
    chosen: Vec<(Range<usize>, Role)>,
}

/// What comes from options, beside a sheet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Given<'a> {
    /// As it is before any letters are skipped.
    pub key: Option<&'a Key>,
    pub is_decrypting: bool,
}

/// One message of a sheet.
#[derive(Clone, Debug)]
pub struct ReadMessage {
    /// Where it starts.
    pub line: usize,
    pub paper: Paper,
    pub assumptions: Vec<Assumption>,
    /// As they were written. Their spaces and umlauts are what shows a habit in spelling them.
    pub passphrase: String,
    pub plaintext: String,
}

/// Work as it was understood.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub messages: Vec<ReadMessage>,
    pub questions: Vec<Question>,
    /// Whether a message was found that could not be put together. There is a question about it.
    pub has_lost_message: bool,
    pub notices: Vec<String>,
    /// None for work from options or a form, and then what follows is empty.
    pub sheet: Option<Sheet>,
    pub unread: Vec<Unread>,
    pub parts: Vec<MarkedPart>,
    /// The bytes of each piece of work that has no role.
    pub stray: Vec<Vec<Range<usize>>>,
}

impl From<Paper> for Reading {
    /// Work from options or a form, where each thing has said what it is.
    fn from(paper: Paper) -> Self {
        let message = ReadMessage {
            line: 1,
            paper,
            assumptions: Vec::new(),
            passphrase: String::new(),
            plaintext: String::new(),
        };
        Self { messages: vec![message], ..Self::default() }
    }
}

impl Reading {
    /// The rules that all of its messages share.
    pub fn rules(&self) -> Rules {
        self.messages
            .first()
            .map_or_else(Rules::default, |message| message.paper.work.rules)
    }

    pub fn is_from_sheet(&self) -> bool {
        self.sheet.is_some()
    }
}

impl Sheet {
    pub fn new(text: &str) -> Self {
        Self {
            text: text.replace("\r\n", "\n").replace('\r', "\n"),
            chosen: Vec::new(),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Gives a part this role, whatever its label says, or with None leaves it to be read again.
    pub fn choose(&mut self, part: &MarkedPart, role: Option<Role>) {
        let span = part.spans[0].start..part.spans[part.spans.len() - 1].end;
        self.chosen.retain(|(other, _)| other.start != span.start);
        self.chosen.extend(role.map(|role| (span, role)));
    }

    /// Adds a line with a documented label. Whatever the sheet had under that label becomes a remark.
    pub fn replace(&mut self, role: Role, value: &str, setting: Setting, watch: &Watch) {
        let reading = self.read(setting, Given::default(), watch);
        let scan = Scan::new(&self.text, setting);
        if scan.runs.iter().any(|run| run.label.documented == role.documented()) {
            let replaced = reading.parts.iter().filter(|part| part.role == Some(role));
            replaced.for_each(|part| self.choose(part, Some(Role::Remark)));
        }
        let is_layout = |c| "#:=\n\r".contains(c) && !setting.rules.alphabet.has(c);
        self.text += &format!("\n\n{}: {}\n", role.label(), value.replace(is_layout, " "));
    }

    /// The usual setting, with whatever the sheet changes.
    pub fn setting(&self) -> Result<Setting, SettingError> {
        let page = Page::new(&self.text, Setting::default());
        Statements::of(&page, &Pieces::new(&page, &find_tables(&page))).setting()
    }

    pub fn read(&self, setting: Setting, given: Given, watch: &Watch) -> Reading {
        let mut scan = Scan::new(&self.text, given.key.map_or(setting, |key| setting.for_key(key)));
        let statements = Statements::of(&scan.page, &scan.pieces);
        let mut roles = self.apply_choices(&mut scan);
        for statement in &statements.0 {
            roles[statement.tokens.clone()].fill(Some(Role::Setting));
        }

        let notices = scan.notices.clone();
        let mut file = Assignment {
            scan: &scan,
            passes: Passes::after_scan(watch),
            roles,
            messages: Vec::new(),
            questions: Vec::new(),
            notices,
        };
        find_messages(&mut file, given.key);
        for message in &mut file.messages {
            let stated =
                statements.direction_at(message.ciphertext.first_run().map_or(message.start, |run| run.first()));
            let stated = given.is_decrypting.then_some(Direction::Decrypt).or(stated);
            message.work.direction = stated.unwrap_or_else(|| direction_of(message));
        }
        read_decks(&mut file, statements.letters_done());
        read_working(&mut file);
        self.account_for(file, given)
    }

    /// Labels the runs that the user has given roles, and returns the roles of the tokens that they set aside.
    fn apply_choices(&self, scan: &mut Scan) -> Vec<Option<Role>> {
        let mut roles = vec![None; scan.page.len()];
        for (span, role) in &self.chosen {
            let first = scan.page.tokens.partition_point(|token| token.span.start < span.start);
            let end = scan.page.tokens.partition_point(|token| token.span.end <= span.end);
            let mut tokens: Vec<_> = (first..end).collect();
            if let Some(run) = scan.runs.iter_mut().find(|run| run.span() == (first..end)) {
                run.label = role.documented().map_or_else(Label::default, Label::chosen);
                tokens.clone_from(&run.tokens);
            }
            tokens
                .iter()
                .for_each(|&token| roles[token] = Some(*role).filter(|&role| role == Role::Remark));
        }
        roles
    }

    fn account_for(&self, file: Assignment, given: Given) -> Reading {
        let stray = stray_work(&file, given.key.is_some());
        let mut is_stray = vec![false; file.roles.len()];
        stray
            .iter()
            .flat_map(|work| &work.tokens)
            .for_each(|&token| is_stray[token] = true);
        let mut reading = Reading {
            sheet: Some(self.clone()),
            unread: unread(&file, &is_stray),
            parts: marked_parts(&file, &is_stray),
            stray: stray.iter().map(|work| spans_of(&file, &work.tokens)).collect(),
            questions: file.questions,
            notices: file.notices,
            ..Reading::default()
        };
        for message in file.passes.over(file.messages.into_iter()) {
            if is_key_in_doubt(&message, &stray) {
                reading.has_lost_message = true;
                continue;
            }
            let line = file.scan.page.tokens.get(message.start).map_or(1, |token| token.line);
            let assumptions = message.assumptions.clone();
            let passphrase = message.key.as_ref().map_or(String::new(), |chosen| chosen.text.clone());
            let plaintext = message.plaintext.source.clone();
            match paper_of(message, file.scan, &mut reading.notices) {
                Ok(paper) => reading
                    .messages
                    .push(ReadMessage { line, paper, assumptions, passphrase, plaintext }),
                Err(question) => reading.questions.push(question),
            }
        }
        reading.has_lost_message |= !reading.questions.is_empty();
        reading.questions.extend(stray.into_iter().map(|work| work.question));
        let mut said = foldhash::HashSet::default();
        reading.notices.retain(|notice| said.insert(notice.clone()));
        reading
    }
}
