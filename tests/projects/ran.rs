//! What a command printed, and assertions about it.

use crate::project::empty_folder;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub struct Ran {
    pub text: String,
}

pub trait Run {
    fn ends(&mut self, success: bool) -> Ran;

    #[track_caller]
    fn passes(&mut self) -> Ran {
        self.ends(true)
    }

    #[track_caller]
    fn fails(&mut self) -> Ran {
        self.ends(false)
    }
}

impl Run for Command {
    #[track_caller]
    fn ends(&mut self, success: bool) -> Ran {
        let output = self.stdin(Stdio::null()).output().unwrap();
        let text = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
        assert_eq!(output.status.success(), success, "{:?} ended with {}:\n{text}", self.get_args(), output.status);
        Ran { text }
    }
}

impl Ran {
    #[track_caller]
    pub fn says(&self, texts: &[&str]) -> &Self {
        for text in texts {
            assert!(self.text.contains(text), "{text:?} is missing from:\n{}", self.text);
        }
        self
    }

    #[track_caller]
    pub fn never_says(&self, text: &str) -> &Self {
        assert!(!self.text.contains(text), "{text:?} is in:\n{}", self.text);
        self
    }

    /// What libtest captured of a test that failed.
    #[track_caller]
    pub fn report(&self, test: &str) -> Self {
        let heading = format!("---- {test} stdout ----\n");
        let rest = self.says(&[&heading]).text.split(&heading).nth(1).unwrap();
        Self { text: rest.split("\n---- ").next().unwrap().split("\nfailures:").next().unwrap().to_owned() }
    }

    /// The rest of the first line that holds `label`.
    #[track_caller]
    pub fn after(&self, label: &str) -> &str {
        self.says(&[label]).text.split_once(label).unwrap().1.lines().next().unwrap()
    }
}

/// A file in which a fixture records its calls.
pub struct Log(pub PathBuf);

impl Log {
    pub fn new(name: &str) -> Self {
        Self(empty_folder(&format!("logs/{}", name.replace(':', "_"))).join("calls"))
    }

    /// The process and the input of each call.
    pub fn calls(&self) -> Vec<(u32, String)> {
        let text = std::fs::read_to_string(&self.0).unwrap_or_default();
        let calls = text.lines().filter_map(|line| line.split_once(' '));
        calls.map(|(process, input)| (process.parse().unwrap(), input.to_owned())).collect()
    }

    pub fn inputs(&self) -> Vec<String> {
        self.calls().into_iter().map(|(_, input)| input).collect()
    }
}
