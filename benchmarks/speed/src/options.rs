//! The command line.

pub const USAGE: &str = "usage: speed [checks] [scaling] [build] [--debug] [--release] [--no-peers]

  checks      whole checks on one core, against a hand-written loop and peers
  scaling     two jobs against one, ten times the budget, and a default check
  build       a clean build against proptest, and what 200 contracts add
  --debug     run checks only in the default test profile
  --release   run checks only in release
  --no-peers  neither build nor run exhaustigen, bolero, quickcheck and proptest

With no section named, all three run.";

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Checks,
    Scaling,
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
}

impl Options {
    pub fn parse(arguments: impl Iterator<Item = String>) -> Option<Self> {
        let mut options = Self { sections: Vec::new(), profiles: Vec::new(), peers: true };
        for argument in arguments {
            match argument.as_str() {
                "checks" => options.sections.push(Section::Checks),
                "scaling" => options.sections.push(Section::Scaling),
                "build" => options.sections.push(Section::Build),
                "--debug" => options.profiles.push(Profile::Debug),
                "--release" => options.profiles.push(Profile::Release),
                "--no-peers" => options.peers = false,
                _ => return None,
            }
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
