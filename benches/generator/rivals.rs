//! Builds the programs that the generator is compared with. Neither is part of this project.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::scratch;

pub const PEER: &str = "solitaire_cypher_cli";
const PEER_VERSION: &str = "0.1.9";

/// Why a rival cannot be timed. The text follows "Left out: ".
#[derive(Debug, thiserror::Error)]
pub enum Unavailable {
    #[error("the ratios to baseline.c. {} is absent; PONTIFEX_BASELINE can name it.", path.display())]
    NoSource { path: PathBuf },
    #[error("{name}, which could not be built: {}", complaint.trim())]
    NotBuilt { name: &'static str, complaint: String },
}

/// Compiled as its own header says.
pub fn baseline() -> Result<PathBuf, Unavailable> {
    let source = match env::var_os("PONTIFEX_BASELINE") {
        Some(path) => PathBuf::from(path),
        None => Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/tools/baseline.c"),
    };
    if !source.is_file() {
        return Err(Unavailable::NoSource { path: source });
    }
    let program = scratch::path("baseline");
    let mut compile = Command::new("cc");
    compile.args(["-O3", "-march=native"]).arg(source).arg("-o").arg(&program);
    build("baseline.c", compile)?;
    Ok(program)
}

/// Installed into the scratch folder, once.
pub fn peer() -> Result<PathBuf, Unavailable> {
    let root = scratch::path(&format!("{PEER}-{PEER_VERSION}"));
    let program = root.join("bin").join(PEER).with_extension(env::consts::EXE_EXTENSION);
    if !program.is_file() {
        eprintln!("Installing {PEER} {PEER_VERSION} in {}", root.display());
        let mut install = Command::new(env!("CARGO"));
        install.args(["install", PEER, "--version", PEER_VERSION, "--root"]).arg(root);
        build(PEER, install)?;
    }
    Ok(program)
}

fn build(name: &'static str, mut command: Command) -> Result<(), Unavailable> {
    let complaint = match command.output() {
        Ok(output) if output.status.success() => return Ok(()),
        Ok(output) => String::from_utf8_lossy(&output.stderr).into_owned(),
        Err(error) => error.to_string(),
    };
    Err(Unavailable::NotBuilt { name, complaint })
}
