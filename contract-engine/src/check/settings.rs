//! The `CONTRACT_*` variables.

use crate::model::fuzzing::Fuzzing;
use std::time::Duration;

const TIMEOUT: Duration = Duration::from_secs(2);
const MEMORY: u64 = 2 << 30;
const MOST_JOBS: usize = 256;
const NAMES: [&str; 8] = ["BUDGET", "JOBS", "MEMORY", "REPLAY", "SEED", "SHARD", "STRICT", "TIMEOUT"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub budget: Option<u64>,
    pub seed: u64,
    timeout: Option<Duration>,
    /// The bytes that the calls in one worker may use.
    pub memory: u64,
    pub jobs: usize,
    /// This part, from 0, and the number of parts.
    pub shard: (u64, u64),
    pub strict: bool,
    pub replay: Option<String>,
    /// How long each obligation is to be fuzzed.
    pub fuzzing: Option<Duration>,
}

impl Settings {
    pub fn from_environment() -> Result<Self, String> {
        let read = Self::read(&|name| std::env::var_os(name).map(|value| value.to_string_lossy().into_owned()))?;
        Ok(Self { fuzzing: Fuzzing::from_environment().map(|fuzzing| fuzzing.time), ..read })
    }

    fn read(variable: &dyn Fn(&str) -> Option<String>) -> Result<Self, String> {
        let [budget, jobs, memory, replay, seed, shard, strict, timeout] = NAMES.map(|name| {
            let name = format!("CONTRACT_{name}");
            Variable {
                value: variable(&name).map(|value| value.trim().to_owned()).filter(|value| !value.is_empty()),
                name,
            }
        });
        let number = |text: &str| text.replace('_', "").parse::<u64>().ok();
        let positive = |text: &str| number(text).filter(|count| *count > 0);
        let part = |text: &str| {
            let (part, parts) = text.split_once('/')?;
            Some((positive(part)? - 1, positive(parts)?)).filter(|(part, parts)| part < parts)
        };
        let switch = |text: &str| match text {
            "1" | "true" => Some(true),
            "0" | "false" => Some(false),
            _ => None,
        };
        let seconds = |text: &str| Duration::try_from_secs_f64(text.parse().ok()?).ok().filter(|time| !time.is_zero());
        // Under nextest each test is a process, so nothing here could tell how many cores are free.
        let cores = || {
            std::thread::available_parallelism().ok().filter(|_| variable("NEXTEST").is_none()).map_or(1, usize::from)
        };
        Ok(Self {
            budget: budget.parse(positive, "a number of runs above 0, such as 1000000")?,
            seed: seed.parse(number, "a whole number, such as 7")?.unwrap_or(0),
            timeout: timeout.parse(seconds, "a number of seconds above 0, such as 10 or 0.5")?,
            memory: memory.parse(bytes, "a size in M or G of at least 1M, such as 512M or 8G")?.unwrap_or(MEMORY),
            jobs: jobs
                .parse(positive, "a number of workers above 0, such as 4")?
                .map_or_else(cores, |jobs| jobs as usize)
                .min(MOST_JOBS),
            shard: shard.parse(part, "i/n with i from 1 to n, such as 1/4")?.unwrap_or((0, 1)),
            strict: strict.parse(switch, "1 or 0")?.unwrap_or(false),
            replay: replay.value,
            fuzzing: None,
        })
    }

    /// How long one call may take.
    pub fn timeout(&self) -> Duration {
        self.timeout.unwrap_or(TIMEOUT)
    }

    pub fn unsharded(&self) -> Self {
        Self { shard: (0, 1), ..self.clone() }
    }

    pub fn has_timeout(&self) -> bool {
        self.timeout.is_some()
    }
}

/// A size must have a unit, since a bare number could mean bytes as well as megabytes.
fn bytes(text: &str) -> Option<u64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let unit: u64 = match unit.to_lowercase().as_str() {
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return None,
    };
    Some((number.trim().parse::<f64>().ok()? * unit as f64) as u64).filter(|bytes| *bytes >= 1 << 20)
}

struct Variable {
    name: String,
    value: Option<String>,
}

impl Variable {
    fn parse<T>(&self, parse: impl Fn(&str) -> Option<T>, expected: &str) -> Result<Option<T>, String> {
        let parsed = |value: &String| {
            parse(value).ok_or_else(|| format!("{}={value:?} is not valid: write {expected}", self.name))
        };
        self.value.as_ref().map(parsed).transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with(name: &str, value: &str) -> Result<Settings, String> {
        Settings::read(&|asked| (asked == name).then(|| value.to_owned()))
    }

    #[test]
    fn values_are_read() {
        assert_eq!(with("CONTRACT_BUDGET", " 1_000 ").unwrap().budget, Some(1000));
        assert_eq!(with("CONTRACT_SHARD", "3/3").unwrap().shard, (2, 3));
        assert_eq!(with("CONTRACT_TIMEOUT", "0.5").unwrap().timeout(), Duration::from_millis(500));
        assert_eq!(with("CONTRACT_MEMORY", "512M").unwrap().memory, 512 << 20);
        assert_eq!(with("CONTRACT_MEMORY", "1.5 GiB").unwrap().memory, 3 << 29);
        assert!(with("CONTRACT_STRICT", "1").unwrap().strict);
        assert_eq!(with("CONTRACT_SEED", ""), with("UNRELATED", "x"));
    }

    #[test]
    fn a_bad_value_is_named_with_an_example() {
        let bad =
            [("BUDGET", "0"), ("BUDGET", "1e6"), ("SHARD", "0/2"), ("SHARD", "3/2"), ("SHARD", "2"), ("JOBS", "-1")];
        let sizes = ["512", "0M", "-1G", "G", "2X", "1e3M"].map(|size| ("MEMORY", size));
        for (name, value) in bad.into_iter().chain(sizes).chain([
            ("TIMEOUT", "2s"),
            ("TIMEOUT", "-1"),
            ("TIMEOUT", "inf"),
            ("STRICT", "yes"),
        ]) {
            let message = with(&format!("CONTRACT_{name}"), value).unwrap_err();
            assert!(message.contains(name) && message.contains(value) && message.contains("write"), "{message}");
        }
    }
}
