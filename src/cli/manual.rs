//! `pontifex completions` and `pontifex man`.

use std::io::{self, Write};

use anyhow::Result;
use clap_mangen::Man;

use super::status::ExitStatus;

#[derive(clap::Args)]
pub struct CompletionsArgs {
    /// The shell to write completions for
    shell: clap_complete::Shell,
}

pub fn completions(args: CompletionsArgs, mut command: clap::Command) -> Result<ExitStatus> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "pontifex", &mut script);
    io::stdout().write_all(&script)?;
    Ok(ExitStatus::Success)
}

/// One page, with a section for each command.
pub fn man(command: clap::Command) -> Result<ExitStatus> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    let out = &mut io::stdout().lock();
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()) {
        write_section(out, subcommand)?;
    }
    page.render_extra_section(out)?;
    Ok(ExitStatus::Success)
}

fn write_section(out: &mut impl Write, subcommand: &clap::Command) -> io::Result<()> {
    let page = Man::new(subcommand.clone());
    let mut text = Vec::new();
    page.render_synopsis_section(&mut text)?;
    page.render_description_section(&mut text)?;
    page.render_options_section(&mut text)?;
    // The sections of the command's own page become subsections of its section.
    let subsections = String::from_utf8_lossy(&text).replace("\n.SH ", "\n.SS ");
    writeln!(out, ".SH \"PONTIFEX {}\"", subcommand.get_name().to_uppercase())?;
    out.write_all(subsections.as_bytes())
}
