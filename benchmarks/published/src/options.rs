//! Reads the command line.

use crate::tool::Tool;

const USAGE: &str = "[--aside] [--corrected] [--tools=contracts,fuzz,proptest,libfuzzer,witness] [--seeds=3] [FILTER]";

pub struct Options {
    /// The folder of the properties.
    pub set: &'static str,
    pub corrected: bool,
    pub tools: Vec<Tool>,
    pub seeds: u32,
    pub filter: String,
}

impl Options {
    pub fn parse(arguments: impl Iterator<Item = String>) -> Result<Self, String> {
        let mut options = Self { set: "open", corrected: false, tools: Tool::defaults(), seeds: 3, filter: "".into() };
        for argument in arguments {
            match argument.split_once('=') {
                Some(("--tools", names)) => {
                    options.tools = names.split(',').map(Tool::named).collect::<Result<Vec<_>, _>>()?.concat();
                }
                Some(("--seeds", count)) => {
                    options.seeds = count.parse().ok().filter(|n| *n > 0).ok_or("`--seeds` takes a positive number")?;
                }
                None if argument == "--aside" => options.set = "aside",
                None if argument == "--corrected" => options.corrected = true,
                None if !argument.starts_with('-') && options.filter.is_empty() => options.filter = argument,
                _ => return Err(format!("unexpected `{argument}`; the arguments are {USAGE}")),
            }
        }
        Ok(options)
    }
}
