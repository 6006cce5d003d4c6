//! The notices and prompts of the commands. Their `--help` stays with their arguments.
