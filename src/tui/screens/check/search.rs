//! A search that the form has set up, which can be made again with more effort.

use std::fs::File;
use std::path::{Path, PathBuf};

use crate::diagnosis::check::{Assessment, Finding, Inspection};
use crate::diagnosis::rescue::{BadSample, Language, Rescue, Rescued, read_sample};
use crate::diagnosis::{Effort, Watch};
use crate::notation::ReadError;
use crate::wording::Receipt;

pub enum Search {
    /// Work from a sheet has a receipt.
    Check { inspection: Box<Inspection>, receipt: Option<Receipt> },
    /// With no sample, the message is taken to be English.
    Rescue { rescue: Box<Rescue>, sample: Option<PathBuf> },
}

pub enum Found {
    Checked(Box<Assessment>),
    Rescued(Rescued),
    /// Why the search could not be made.
    Nothing(String),
}

impl Search {
    pub fn receipt(&self) -> Option<&Receipt> {
        if let Self::Check { receipt, .. } = self {
            receipt.as_ref()
        } else {
            None
        }
    }

    pub fn run(&self, effort: Effort, watch: &Watch) -> Found {
        match self {
            Self::Check { inspection, .. } => Found::Checked(Box::new(inspection.assess(effort, watch))),
            Self::Rescue { rescue, sample } => match language(sample.as_deref()) {
                Ok(language) => Found::Rescued(rescue.read(&language, effort, watch)),
                Err(error) => Found::Nothing(format!("Cannot use the language sample: {error}.")),
            },
        }
    }
}

fn language(sample: Option<&Path>) -> Result<Language, BadSample> {
    let Some(path) = sample else {
        return Ok(Language::english());
    };
    Language::of_sample(&read_sample(File::open(path).map_err(ReadError::from)?)?.value)
}

impl Found {
    /// Whether a thorough search would try more.
    pub fn could_try_harder(&self) -> bool {
        match self {
            Self::Checked(assessment) => assessment.report.as_ref().is_some_and(
                |report| matches!(report.finding, Finding::Unexplained { mystery, .. } if mystery.could_try_harder),
            ),
            Self::Rescued(rescued) => rescued.could_try_harder,
            Self::Nothing(_) => false,
        }
    }
}
