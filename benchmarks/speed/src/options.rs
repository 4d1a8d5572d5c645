//! The command line.

use crate::sections::build::{ROWS, Row};

pub const USAGE: &str =
    "usage: speed [checks] [scaling] [memory] [build] [build:ROW] [--debug] [--release] [--no-peers] [--rounds=N]

  checks      whole checks on one core, against a hand-written loop and peers
  scaling     two jobs against one, ten times the budget, and a default check
  memory      a hundred times the budget, for inputs with and without references
  build       clean, full and incremental builds against proptest
  build:ROW   one row of those: clean, full, edit, check-full or check-edit
  --debug     run checks only in the default test profile
  --release   run checks only in release
  --no-peers  leave exhaustigen, bolero, quickcheck and proptest out of `checks`
  --rounds=N  time each build N times, and not 3

With no section named, all four run.";

const ROUNDS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Checks,
    Scaling,
    Memory,
    Build,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub fn title(self) -> &'static str {
        match self {
            Self::Debug => "default test profile",
            Self::Release => "release",
        }
    }
}

pub struct Options {
    sections: Vec<Section>,
    pub profiles: Vec<Profile>,
    pub peers: bool,
    pub builds: Vec<&'static Row>,
    pub rounds: usize,
}

impl Options {
    pub fn parse(arguments: impl Iterator<Item = String>) -> Option<Self> {
        let mut options =
            Self { sections: Vec::new(), profiles: Vec::new(), peers: true, builds: Vec::new(), rounds: ROUNDS };
        for argument in arguments {
            match argument.as_str() {
                "checks" => options.sections.push(Section::Checks),
                "scaling" => options.sections.push(Section::Scaling),
                "memory" => options.sections.push(Section::Memory),
                "build" => options.builds.extend(&ROWS),
                "--debug" => options.profiles.push(Profile::Debug),
                "--release" => options.profiles.push(Profile::Release),
                "--no-peers" => options.peers = false,
                other => match other.strip_prefix("build:") {
                    Some(name) => options.builds.push(ROWS.iter().find(|row| row.name == name)?),
                    None => options.rounds = other.strip_prefix("--rounds=")?.parse().ok().filter(|n| *n > 0)?,
                },
            }
        }
        if options.builds.is_empty() {
            options.builds.extend(&ROWS);
        } else {
            options.sections.push(Section::Build);
        }
        if options.profiles.is_empty() {
            options.profiles = vec![Profile::Debug, Profile::Release];
        }
        Some(options)
    }

    pub fn wants(&self, section: Section) -> bool {
        self.sections.is_empty() || self.sections.contains(&section)
    }
}
