//! The dates and times of `jiff`.

use super::calendar;
use crate::generate::mapped::leaves;
use jiff::civil::{Date, DateTime, Time, Weekday};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, Zoned};
use std::sync::LazyLock;

const SECOND: i128 = 1_000_000_000;
/// What it costs to work with a zone or a span, counted in choices.
const TOIL: u64 = 8;

/// The rules of New York and of Berlin, which need no database.
static CHANGING: LazyLock<[Option<TimeZone>; 2]> =
    LazyLock::new(|| ["EST5EDT,M3.2.0,M11.1.0", "CET-1CEST,M3.5.0,M10.5.0/3"].map(|rule| TimeZone::posix(rule).ok()));

type Setter = fn(Span, i64) -> Result<Span, jiff::Error>;

/// The units of a span, each with the most that it can hold.
const UNITS: [(Setter, i64); 10] = [
    (Span::try_years, 19_998),
    (Span::try_months, 239_976),
    (Span::try_weeks, 1_043_497),
    (Span::try_days, 7_304_484),
    (Span::try_hours, 175_307_616),
    (Span::try_minutes, 10_518_456_960),
    (Span::try_seconds, 631_107_417_600),
    (Span::try_milliseconds, 631_107_417_600_000),
    (Span::try_microseconds, 631_107_417_600_000_000),
    (Span::try_nanoseconds, i64::MAX),
];

leaves! {
    Date, NONE, |source| {
        let (year, month, day) = calendar::date(source, Self::MIN.year().into()..=Self::MAX.year().into())?;
        Self::new(year as i16, month as i8, day as i8).ok()
    };
    Time, NONE, |source| {
        let (hour, minute, second, nanosecond) = calendar::time(source)?;
        Self::new(hour as i8, minute as i8, second as i8, nanosecond as i32).ok()
    };
    DateTime, NONE, |source| Some(Self::from_parts(source.draw()?, source.draw()?));
    Weekday, NONE, |source| Self::from_monday_zero_offset(source.one_of(0..7)?).ok();
    // Its range ends a day short of that of dates.
    Timestamp, NONE, |source| {
        let civil: DateTime = source.draw()?;
        Some(Offset::UTC.to_timestamp(civil).unwrap_or(if civil.year() < 0 { Self::MIN } else { Self::MAX }))
    };
    Offset, NONE, |source| Self::from_seconds(calendar::offset(source, 26)?).ok();
    TimeZone, FOREIGN, |source| match source.__variant(4, 0)? {
        0 => Some(Self::UTC),
        1 => source.draw().map(Self::fixed),
        rule => CHANGING[rule - 2].clone(),
    };
    Zoned, NONE, |source| {
        source.chooser().toil += TOIL;
        Some(Self::new(source.draw()?, source.draw()?))
    };
    SignedDuration, NONE, |source| {
        let nanoseconds = calendar::duration(source, Self::MIN.as_nanos()..=Self::MAX.as_nanos())?;
        Some(Self::new((nanoseconds / SECOND) as i64, (nanoseconds % SECOND) as i32))
    };
    Span, NONE, |source| {
        source.chooser().toil += TOIL;
        let mut span = Self::new();
        for (set, most) in UNITS {
            span = set(span, source.integer(0, most.into())? as i64).ok()?;
        }
        Some(if !span.is_zero() && source.draw()? { span.negate() } else { span })
    };
    jiff::Error, FOREIGN, |_| Date::new(2000, 13, 1).err();
}
