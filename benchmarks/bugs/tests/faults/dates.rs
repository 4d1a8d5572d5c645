//! Calendars and timestamps.

use crate::baseline::arbitrary;
use contract_runtime::{Enumerate, contract};
use twins::twins;

#[contract(invariant = self.invariant())]
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Enumerate)]
struct Date {
    year: u16,
    month: u8,
    day: u8,
}

arbitrary!(Date, any::<(u16, u8, u8)>().prop_map(|(year, month, day)| date(year, month, day)));

fn date(year: u16, month: u8, day: u8) -> Date {
    Date { year, month, day }
}

fn is_leap(year: u16) -> bool {
    year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}

fn month_length(year: u16, month: u8) -> u8 {
    match month {
        2 => 28 + u8::from(is_leap(year)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Days from Monday, 1 January of the year 1, to the start of `year`.
fn year_start(year: u16) -> i32 {
    let past = i32::from(year) - 1;
    past * 365 + past / 4 - past / 100 + past / 400
}

impl Date {
    fn invariant(&self) -> bool {
        (1900..=9999).contains(&self.year)
            && (1..=12).contains(&self.month)
            && (1..=month_length(self.year, self.month)).contains(&self.day)
    }

    fn ordinal(self) -> i32 {
        (1..self.month).map(|month| i32::from(month_length(self.year, month))).sum::<i32>() + i32::from(self.day)
    }

    fn serial(self) -> i32 {
        year_start(self.year) + self.ordinal() - 1
    }

    /// A week belongs to the year of its Thursday.
    fn week_by_thursday(self) -> (u16, i32) {
        let thursday = self.serial() - self.serial() % 7 + 3;
        let year = (self.year - 1..=self.year + 1).rfind(|year| year_start(*year) <= thursday).unwrap();
        (year, (thursday - year_start(year)) / 7 + 1)
    }
}

#[twins(witness(date(2000, 2, 28)))]
mod tomorrow {
    fn last_day(year: u16, month: u8) -> u8 {
        let skipped = fault!(year.is_multiple_of(100), year.is_multiple_of(100) && !year.is_multiple_of(400));
        let february = if year.is_multiple_of(4) && !skipped { 29 } else { 28 };
        [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][usize::from(month) - 1]
    }

    #[contract(pre = today.year < 9999, post = result.serial() == today.serial() + 1)]
    fn tomorrow(today: Date) -> Date {
        if today.day < last_day(today.year, today.month) {
            Date { day: today.day + 1, ..today }
        } else if today.month < 12 {
            date(today.year, today.month + 1, 1)
        } else {
            date(today.year + 1, 1, 1)
        }
    }
}

#[twins(witness(365))]
#[contract(
    pre = days < 40_000,
    post = (year_start(result)..year_start(result + 1)).contains(&(year_start(1980) + days.cast_signed())),
)]
fn year_of_clock(days: u32) -> u16 {
    let (mut year, mut days) = (1980, days);
    while days >= fault!(365, 365 + u32::from(is_leap(year))) {
        days -= 365 + u32::from(is_leap(year));
        year += 1;
    }
    year
}

#[twins(witness(date(1904, 2, 29), 1))]
#[contract(
    pre = issued.year <= 9000,
    post = result.year == issued.year + u16::from(years) && result.month == issued.month,
    post = result.day == issued.day || result.day == month_length(result.year, result.month),
)]
fn expiry(issued: Date, years: u8) -> Date {
    let year = issued.year + u16::from(years);
    date(year, issued.month, fault!(issued.day, issued.day.min(month_length(year, issued.month))))
}

#[twins(witness(date(1909, 1, 1)))]
mod iso_week {
    fn weeks_in(year: u16) -> i32 {
        let first = year_start(year) % 7;
        if fault!(first == 3, first == 3 || (first == 2 && is_leap(year))) { 53 } else { 52 }
    }

    #[contract(post = result == day.week_by_thursday())]
    fn iso_week(day: Date) -> (u16, i32) {
        match (day.ordinal() - day.serial() % 7 + 9) / 7 {
            0 => (day.year - 1, weeks_in(day.year - 1)),
            week if week > weeks_in(day.year) => (day.year + 1, 1),
            week => (day.year, week),
        }
    }
}

#[twins(witness(-1_000_000_000))]
#[contract(
    post = result.1 < 1_000_000_000,
    post = i128::from(result.0) * 1_000_000_000 + i128::from(result.1) == i128::from(nanos),
)]
fn split_timestamp(nanos: i64) -> (i64, u32) {
    let (seconds, rest) = (nanos / 1_000_000_000, nanos % 1_000_000_000);
    if fault!(nanos < 0, rest < 0) { (seconds - 1, (rest + 1_000_000_000) as u32) } else { (seconds, rest as u32) }
}

#[twins(witness(date(1900, 1, 1), date(1901, 1, 1)))]
#[contract(
    pre = born < today,
    post = (born.year + result, born.month, born.day) <= (today.year, today.month, today.day),
    post = (born.year + result + 1, born.month, born.day) > (today.year, today.month, today.day),
)]
fn age(born: Date, today: Date) -> u16 {
    let (now, birthday) = ((today.month, today.day), (born.month, born.day));
    today.year - born.year - u16::from(fault!(now <= birthday, now < birthday))
}
