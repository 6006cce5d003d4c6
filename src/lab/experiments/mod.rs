//! The experiments, one to a file. `causes` belongs to `model`, and `graph` and `growth` to `cycles`.

mod causes;
mod credentials;
mod cycles;
mod distance;
mod entropy;
mod graph;
mod growth;
mod mechanisms;
mod mend;
mod mixing;
mod model;
mod modifications;
mod plaintexts;
mod repeats;
mod uniformity;
mod variant_matches;

use std::sync::atomic::AtomicBool;

pub use mechanisms::Mechanism;

use super::catalogue::Experiment;
use super::report::LabReport;
use super::study::{LabSettings, conduct};

/// Runs to the end, or until `cancel` is set, and returns what was counted. Meanwhile `interim` gets a report about
/// ten times a second.
pub fn run_experiment(
    experiment: Experiment,
    settings: LabSettings,
    cancel: &AtomicBool,
    mut interim: impl FnMut(LabReport),
) -> LabReport {
    let conduct = match experiment {
        Experiment::Uniformity => conduct::<uniformity::Uniformity>,
        Experiment::Repeats => conduct::<repeats::Repeats>,
        Experiment::Distance => conduct::<distance::Distance>,
        Experiment::Entropy => conduct::<entropy::Entropy>,
        Experiment::Credentials => conduct::<credentials::Credentials>,
        Experiment::Plaintexts => conduct::<plaintexts::Plaintexts>,
        Experiment::Model => conduct::<model::Model>,
        Experiment::Mechanisms => conduct::<mechanisms::Mechanisms>,
        Experiment::Mixing => conduct::<mixing::Mixing>,
        Experiment::Modifications => conduct::<modifications::Modifications>,
        Experiment::Mend => conduct::<mend::Mend>,
        Experiment::Cycles => conduct::<cycles::Cycles>,
    };
    conduct(experiment, settings, cancel, &mut interim)
}
