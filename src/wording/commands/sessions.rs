//! What `pontifex sessions` and `pontifex replay` say.

use std::fmt::Display;
use std::path::Path;

use crate::engine::{Tone, Trainer};
use crate::wording::course::title_of;

pub fn cannot_be_opened(cause: impl Display) -> String {
    format!("cannot be opened: {cause}")
}

pub fn no_sessions_yet(folder: &Path) -> String {
    format!("no sessions yet in {}; run pontifex to start one", folder.display())
}

pub fn how_to_use_a_name(folder: &Path) -> String {
    format!(
        "in {}; use a name with `pontifex replay NAME` or `pontifex train --session NAME`",
        folder.display()
    )
}

pub fn examples_to_replay(names: &[&str]) -> String {
    format!("examples to replay: {}", names.join(", "))
}

/// The session's title, the answer to each event under the name of its round, and how the session stands.
pub fn transcript(trainer: &Trainer) -> Vec<String> {
    let mut lines = vec![title_of(trainer.setup())];
    let rounds = trainer
        .log()
        .chunk_by(|one, next| one.before.round_name() == next.before.round_name());
    for entries in rounds {
        lines.push(entries[0].before.round_name());
        for entry in entries {
            let (tone, text) = trainer.answer(entry);
            lines.push(match tone {
                Tone::Wrong => format!("  wrong: {text}"),
                Tone::Hint => format!("  hint: {text}"),
                Tone::Right | Tone::Neutral => format!("  {text}"),
            });
        }
    }
    if trainer.is_finished() {
        lines.push(trainer.summary());
    } else {
        lines.push(format!("Stopped at {}.", trainer.progress()));
    }
    lines
}
