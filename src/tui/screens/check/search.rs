//! A search that the form has set up, which can be made again with more effort.

use std::fs::File;
use std::path::{Path, PathBuf};

use crate::cipher::{Alphabet, Rules};
use crate::diagnosis::check::Finding;
use crate::diagnosis::rescue::{BadSample, Language, Rescue, Rescued, read_sample};
use crate::diagnosis::{Effort, Watch};
use crate::notation::ReadError;
use crate::reading::{Outcome, Reading};

pub enum Search {
    Check(Box<Reading>),
    /// With no sample, the message is taken to be English.
    Rescue {
        rescue: Box<Rescue>,
        sample: Option<PathBuf>,
    },
}

pub enum Found {
    Checked(Outcome),
    Rescued(Rescued),
    /// No search was made, because the sample of the language cannot be used.
    BadSample(BadSample),
}

impl Search {
    pub fn reading(&self) -> Option<&Reading> {
        match self {
            Self::Check(reading) => Some(reading),
            Self::Rescue { .. } => None,
        }
    }

    pub fn rules(&self) -> Rules {
        match self {
            Self::Check(reading) => reading.rules(),
            Self::Rescue { rescue, .. } => rescue.rules(),
        }
    }

    pub fn run(&self, effort: Effort, watch: &Watch) -> Found {
        match self {
            Self::Check(reading) => Found::Checked(reading.check(effort, watch)),
            Self::Rescue { rescue, sample } => match language(sample.as_deref(), rescue.rules().alphabet) {
                Ok(language) => Found::Rescued(rescue.read(&language, effort, watch)),
                Err(error) => Found::BadSample(error),
            },
        }
    }
}

fn language(sample: Option<&Path>, alphabet: Alphabet) -> Result<Language, BadSample> {
    let Some(path) = sample else {
        return Language::built_in(alphabet);
    };
    let file = File::open(path).map_err(ReadError::from)?;
    Language::of_sample(&read_sample(file, alphabet)?.value, alphabet)
}

impl Found {
    /// Whether a thorough search would try more.
    pub fn could_try_harder(&self) -> bool {
        match self {
            Self::Checked(outcome) => outcome.checked.iter().filter_map(|own| own.assessment.report.as_ref()).any(
                |report| matches!(report.finding, Finding::Unexplained { mystery, .. } if mystery.could_try_harder),
            ),
            Self::Rescued(rescued) => rescued.could_try_harder,
            Self::BadSample(_) => false,
        }
    }
}
