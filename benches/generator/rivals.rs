//! Builds the programs that the generator is compared with. Neither is part of this project.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::SCRATCH;

pub const PEER: &str = "solitaire_cypher_cli";
const PEER_VERSION: &str = "0.1.9";

/// Compiled as its own header says.
pub fn baseline() -> Result<PathBuf, String> {
    let beside_the_project = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/tools/baseline.c");
    let source = env::var_os("PONTIFEX_BASELINE").map_or_else(beside_the_project, PathBuf::from);
    if !source.is_file() {
        return Err(format!(
            "the ratios to baseline.c. {} is absent; PONTIFEX_BASELINE can name it.",
            source.display()
        ));
    }
    let program = Path::new(SCRATCH).join("baseline");
    build(
        "baseline.c",
        Command::new("cc")
            .args(["-O3", "-march=native"])
            .arg(source)
            .arg("-o")
            .arg(&program),
    )?;
    Ok(program)
}

/// Installed into the scratch folder, once.
pub fn peer() -> Result<PathBuf, String> {
    let root = Path::new(SCRATCH).join(format!("{PEER}-{PEER_VERSION}"));
    let program = root.join("bin").join(PEER).with_extension(env::consts::EXE_EXTENSION);
    if !program.is_file() {
        eprintln!("Installing {PEER} {PEER_VERSION} in {}", root.display());
        build(
            PEER,
            Command::new(env!("CARGO"))
                .args(["install", PEER, "--version", PEER_VERSION, "--root"])
                .arg(root),
        )?;
    }
    Ok(program)
}

fn build(what: &str, command: &mut Command) -> Result<(), String> {
    let complaint = match command.output() {
        Ok(output) if output.status.success() => return Ok(()),
        Ok(output) => String::from_utf8_lossy(&output.stderr).into_owned(),
        Err(error) => error.to_string(),
    };
    Err(format!("{what}, which could not be built: {}", complaint.trim()))
}
