//! The dates and times of `time`.

use super::calendar;
use crate::generate::mapped::leaves;
use time::{Date, Duration, Month, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset, Weekday};

const SECOND: i128 = 1_000_000_000;

leaves! {
    Date, NONE, |source| {
        let (year, month, day) = calendar::date(source, Self::MIN.year()..=Self::MAX.year())?;
        Self::from_calendar_date(year, Month::try_from(month).ok()?, day).ok()
    };
    Time, NONE, |source| {
        let (hour, minute, second, nanosecond) = calendar::time(source)?;
        Self::from_hms_nano(hour, minute, second, nanosecond).ok()
    };
    PrimitiveDateTime, NONE, |source| Some(Self::new(source.draw()?, source.draw()?));
    UtcDateTime, NONE, |source| Some(Self::new(source.draw()?, source.draw()?));
    UtcOffset, NONE, |source| Self::from_whole_seconds(calendar::offset(source, 26)?).ok();
    OffsetDateTime, NONE, |source| Some(source.draw::<PrimitiveDateTime>()?.assume_offset(source.draw()?));
    Duration, NONE, |source| {
        let nanoseconds = calendar::duration(source, Self::MIN.whole_nanoseconds()..=Self::MAX.whole_nanoseconds())?;
        Some(Self::new((nanoseconds / SECOND) as i64, (nanoseconds % SECOND) as i32))
    };
    Month, NONE, |source| Self::try_from(source.one_of(1..13_u8)?).ok();
    Weekday, NONE, |source| Some(Self::Monday.nth_next(source.one_of(0..7)?));
}
