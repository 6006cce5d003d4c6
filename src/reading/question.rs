//! What has to be asked of the writer before their work can be called right or wrong.

use std::fmt;

use super::role::{Assumption, Role};

#[derive(Clone, Debug)]
pub struct Question {
    /// None if no one line is at fault.
    pub line: Option<usize>,
    pub problem: String,
    /// The label that would settle it, in words. A screen leaves this out, since a role is given there directly.
    pub remedy: Option<String>,
}

impl Question {
    /// One whose problem says its own remedy, as another reader's error does.
    pub fn new(line: impl Into<Option<usize>>, problem: impl ToString) -> Self {
        Self {
            line: line.into(),
            problem: problem.to_string(),
            remedy: None,
        }
    }

    pub fn with_remedy(line: usize, problem: String, remedy: String) -> Self {
        Self { line: Some(line), problem, remedy: Some(remedy) }
    }

    /// About a guess from which the rest of the work does not follow.
    pub fn about_guess(Assumption { line, text, role, .. }: &Assumption) -> Self {
        let problem = format!(
            "\"{text}\" was taken for {}, but the work does not follow then, even with a slip",
            role.noun()
        );
        let otherwise = match role {
            Role::Deck => "\"Starting deck:\" if it starts other work",
            _ => "before what is, if it is not",
        };
        Self::with_remedy(
            *line,
            problem,
            format!("put \"{}:\" before it if that is so, or {otherwise}", role.label()),
        )
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        match &self.remedy {
            Some(remedy) => write!(f, "{}; {remedy}", self.problem),
            None => f.write_str(&self.problem),
        }
    }
}
