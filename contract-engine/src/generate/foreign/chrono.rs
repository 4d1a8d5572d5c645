//! The dates and times of `chrono`.

use super::calendar;
use crate::generate::invariant::{Clause, Inspect};
use crate::generate::mapped::{generators, leaves};
use crate::generate::plain::Plain;
use crate::generate::source::Enumerate;
use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, TimeZone, Utc};

const SECOND: i128 = 1_000_000_000;

leaves! {
    NaiveDate, NONE, |source| {
        let (year, month, day) = calendar::date(source, Self::MIN.year()..=Self::MAX.year())?;
        Self::from_ymd_opt(year, month.into(), day.into())
    };
    // `with_nanosecond` can put a leap second anywhere. Here one only ends a minute.
    NaiveTime, FOREIGN, |source| {
        let (hour, minute, second, nanosecond) = calendar::time(source)?;
        let leap = if second == 59 { source.form(1)? as u32 * SECOND as u32 } else { 0 };
        Self::from_hms_nano_opt(hour.into(), minute.into(), second.into(), nanosecond + leap)
    };
    NaiveDateTime, NONE, |source| Some(Self::new(source.draw()?, source.draw()?));
    Utc, NONE, |_| Some(Self);
    FixedOffset, NONE, |source| Self::east_opt(calendar::offset(source, 24)?);
    TimeDelta, NONE, |source| {
        let most = i128::from(i64::MAX) * 1_000_000;
        let nanoseconds = calendar::duration(source, -most..=most)?;
        Self::new(nanoseconds.div_euclid(SECOND) as i64, nanoseconds.rem_euclid(SECOND) as u32)
    };
    chrono::Weekday, NONE, |source| Self::try_from(source.one_of(0..7_u8)?).ok();
    chrono::Month, NONE, |source| Self::try_from(source.one_of(1..13_u8)?).ok();
    chrono::IsoWeek, NONE, |source| source.draw::<NaiveDate>().map(|date| date.iso_week());
    chrono::Days, NONE, |source| source.draw().map(Self::new);
    chrono::Months, NONE, |source| source.draw().map(Self::new);
    chrono::ParseError, FOREIGN, |source| source.one_of(["x", "", "2000-13-01", "2000-01-01x"])?.parse::<NaiveDate>().err();
}

generators! {
    // By way of the offset, so that `Local` has values too.
    [Z: TimeZone<Offset: Enumerate>] DateTime<Z>, NONE, |source| {
        let utc = source.draw()?;
        Some(Z::from_offset(&source.draw()?).from_utc_datetime(&utc))
    };
}

impl<Z: TimeZone> Inspect for DateTime<Z> {
    const ANY: bool = false;

    fn inspect(&self) -> Option<&'static Clause> {
        None
    }
}

impl<Z: TimeZone<Offset: Plain>> Plain for DateTime<Z> {}
