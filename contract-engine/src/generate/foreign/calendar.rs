//! Dates, times of day, offsets and durations, as the numbers that any crate builds its own from.

use crate::generate::source::Source;
use std::ops::RangeInclusive;

/// The smallest year. It is a leap year, so that each day of the calendar is small.
const FIRST_YEAR: i128 = 2000;
const LAST_NANOSECOND: i128 = 999_999_999;
/// Further than any crate's range, so that it is fitted to the end.
const FAR: i128 = 1 << 32;

const DATES: [[i128; 3]; 22] = [
    // Leap days, and the centuries that have none.
    [2000, 2, 29],
    [2024, 2, 29],
    [2023, 2, 28],
    [1900, 2, 28],
    [2100, 2, 28],
    // The ends of the range, of four digits and of the era.
    [FAR, 12, 31],
    [-FAR, 1, 1],
    [9999, 12, 31],
    [1, 1, 1],
    [-1, 12, 31],
    // The Unix epoch, and where its seconds leave an `i32` and its nanoseconds an `i64`.
    [1970, 1, 1],
    [1969, 12, 31],
    [2038, 1, 20],
    [2262, 4, 12],
    // The ends of months and years, and days that lie in a week of another year.
    [2024, 1, 31],
    [2024, 12, 31],
    [2023, 12, 31],
    [2021, 1, 1],
    // Days on which clocks change, in America and in Europe.
    [2024, 3, 10],
    [2024, 11, 3],
    [2024, 3, 31],
    [2024, 10, 27],
];
const TIMES: [[i128; 4]; 5] =
    [[23, 59, 59, LAST_NANOSECOND], [23, 59, 59, 0], [12, 0, 0, 0], [2, 30, 0, 0], [0, 0, 0, 500_000_000]];

/// A year among `years`, a month and a day.
pub(super) fn date(source: &Source, years: RangeInclusive<i32>) -> Option<(i32, u8, u8)> {
    let dictionary = source.dictionary();
    let named = || dictionary.integers.iter().filter(|year| (1000..=9999).contains(*year));
    source.landmarks(DATES.len() + 3 * named().count(), &|at| match at.checked_sub(DATES.len()) {
        None => vec![DATES[at][0] - FIRST_YEAR, DATES[at][1], DATES[at][2]],
        Some(at) => {
            let year = named().nth(at / 3).map_or(0, |year| year - FIRST_YEAR);
            [vec![year], vec![year - 1, 12, 31], vec![year + 1, 1, 1]][at % 3].clone()
        }
    });
    let year =
        FIRST_YEAR + source.integer(i128::from(*years.start()) - FIRST_YEAR, i128::from(*years.end()) - FIRST_YEAR)?;
    let month = source.integer(1, 12)?;
    let last = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Some((year as i32, month as u8, source.integer(1, last)? as u8))
}

/// An hour, a minute, a second and a nanosecond.
pub(super) fn time(source: &Source) -> Option<(u8, u8, u8, u32)> {
    source.landmarks_among(&TIMES);
    let hour = source.integer(0, 23)?;
    let minute = source.integer(0, 59)?;
    let second = source.integer(0, 59)?;
    Some((hour as u8, minute as u8, second as u8, source.integer(0, LAST_NANOSECOND)? as u32))
}

/// The seconds of an offset from UTC that is less than `hours` either way. Whole hours are the smallest.
pub(super) fn offset(source: &Source, hours: i128) -> Option<i32> {
    source.landmarks_among(&[[5, 30, 0], [-4, 30, 0], [14, 0, 0], [-12, 0, 0], [hours - 1, 59, 59], [-hours, 0, 1]]);
    let hour = source.integer(-hours, hours - 1)?;
    let minute = source.integer(0, 59)?;
    Some((hour * 3600 + minute * 60 + source.integer(0, 59)?) as i32)
}

/// A duration within `range`, in nanoseconds.
pub(super) fn duration(source: &Source, range: RangeInclusive<i128>) -> Option<i128> {
    const SECOND: i128 = LAST_NANOSECOND + 1;
    const DAY: i128 = 86_400;
    let least = range.start().div_euclid(SECOND);
    let most = range.end().div_euclid(SECOND);
    source.landmarks_among(&[[60, 0], [3600, 0], [DAY, 0], [-DAY, 0], [7 * DAY, 0], [365 * DAY, 0], [most, SECOND]]);
    let whole = source.integer(least, most)? * SECOND;
    Some(whole + source.integer((range.start() - whole).max(0), (range.end() - whole).min(LAST_NANOSECOND))?)
}
