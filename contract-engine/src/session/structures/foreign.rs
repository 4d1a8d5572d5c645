//! [`Structure`](crate::session::structure::Structure) for the types of other crates, each under its feature.
//!
//! A type is `loose` where its `==` leaves something out, as that of a decimal does its places.

#[cfg(feature = "anyhow")]
mod anyhow {
    use crate::session::structure::{Structure, Visitor};

    impl Structure for anyhow::Error {
        fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
            // Its `Debug` may resolve a backtrace.
            visitor.opaque([self, other], None, Some(|error, formatter| write!(formatter, "{error:#}")), None)
        }
    }
}

#[cfg(feature = "bytes")]
mod bytes {
    use crate::session::structure::{Structure, Visitor};

    through! {
        [] bytes::Bytes, false, [loose], |bytes| &bytes[..];
        [] bytes::BytesMut, true, [], |bytes| &bytes[..];
    }
}

#[cfg(feature = "chrono")]
mod chrono {
    use crate::session::structure::{Structure, Visitor};
    use chrono::{Datelike, FixedOffset, Offset, TimeZone, Timelike, Utc};

    through! {
        [] chrono::NaiveDate, true, [], |date| &(date.year(), date.month(), date.day());
        [] chrono::NaiveTime, true, [], |time| &(time.num_seconds_from_midnight(), time.nanosecond());
        [] chrono::NaiveDateTime, true, [], |both| &(both.date(), both.time());
        [] chrono::TimeDelta, true, [], |delta| &(delta.num_seconds(), delta.subsec_nanos());
        [] chrono::Weekday, true, [], |day| &(*day as u8);
        [] chrono::Month, true, [], |month| &(*month as u8);
        [] Utc, true, [], |_| &();
        [] FixedOffset, true, [], |offset| &offset.local_minus_utc();
    }
    printed!(chrono::IsoWeek, chrono::Days, chrono::Months, chrono::ParseError);

    impl<Z: TimeZone<Offset: Structure>> Structure for chrono::DateTime<Z> {
        fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
            // The same instant is equal at any offset, of which `Utc` has one.
            visitor.loose |= size_of::<Z::Offset>() > 0;
            (self.naive_utc(), self.offset().fix()).visit(&(other.naive_utc(), other.offset().fix()), visitor)
        }
    }
}

#[cfg(feature = "heapless")]
mod heapless {
    use crate::session::structure::{Structure, Visitor};
    use std::hash::{BuildHasher, Hash};

    through! {
        [T: Structure, const N: usize] heapless::Vec<T, N>, T::PLAIN, [], |items| &items[..];
        [const N: usize] heapless::String<N>, true, [], |text| text.as_bytes();
    }
    ordered! {
        [T: Structure, const N: usize] heapless::Deque<T, N>, true;
        [K: Structure + Eq, V: Structure, const N: usize] heapless::LinearMap<K, V, N>, true;
        [K: Structure + Eq + Hash, V: Structure, S: BuildHasher, const N: usize] heapless::IndexMap<K, V, S, N>, true;
        [T: Structure + Eq + Hash, S: BuildHasher, const N: usize] heapless::IndexSet<T, S, N>, true;
    }
}

#[cfg(feature = "indexmap")]
mod indexmap {
    use crate::session::structure::{Structure, Visitor};

    ordered! {
        [K: Structure, V: Structure, S] indexmap::IndexMap<K, V, S>, true;
        [T: Structure, S] indexmap::IndexSet<T, S>, true;
    }
}

#[cfg(feature = "jiff")]
mod jiff {
    use crate::session::structure::{Structure, Visitor};
    use jiff::civil;

    through! {
        [] civil::Date, true, [], |date| &(date.year(), date.month(), date.day());
        [] civil::Time, true, [], |time| &(time.hour(), time.minute(), time.second(), time.subsec_nanosecond());
        [] civil::DateTime, true, [], |both| &(both.date(), both.time());
        [] civil::Weekday, true, [], |day| &day.to_monday_zero_offset();
        [] jiff::Timestamp, true, [], |time| &time.as_nanosecond();
        [] jiff::SignedDuration, true, [], |duration| &duration.as_nanos();
        [] jiff::tz::Offset, true, [], |offset| &offset.seconds();
        [] jiff::Span, true, [], |span| &(
            (span.get_years(), span.get_months(), span.get_weeks(), span.get_days(), span.get_hours()),
            (span.get_minutes(), span.get_seconds(), span.get_milliseconds(), span.get_microseconds()),
            span.get_nanoseconds(),
        );
    }

    impl Structure for jiff::Zoned {
        fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
            let zones = [self.time_zone(), other.time_zone()];
            self.timestamp().visit(&other.timestamp(), visitor)
                && visitor.opaque(zones, Some(PartialEq::eq), Some(std::fmt::Debug::fmt), None)
        }
    }
}

#[cfg(feature = "rust_decimal")]
mod decimal {
    use crate::session::structure::{Structure, Visitor};

    through!([] rust_decimal::Decimal, false, [loose], |it| &(it.mantissa(), it.scale(), it.is_sign_negative()););
}

#[cfg(feature = "serde_json")]
mod json {
    use crate::session::structure::{Structure, Visitor};
    use serde_json::{Map, Number, Value};

    impl Structure for Value {
        fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
            const VARIANTS: &[&str] = &["Null", "Bool(_)", "Number(_)", "String(_)", "Array(_)", "Object(_)"];
            let (at, pair): (usize, &dyn Fn(&mut Visitor) -> bool) = match (self, other) {
                (Self::Null, Self::Null) => (0, &|_| true),
                (Self::Bool(mine), Self::Bool(theirs)) => (1, &move |visitor| mine.visit(theirs, visitor)),
                (Self::Number(mine), Self::Number(theirs)) => (2, &move |visitor| mine.visit(theirs, visitor)),
                (Self::String(mine), Self::String(theirs)) => (3, &move |visitor| mine.visit(theirs, visitor)),
                (Self::Array(mine), Self::Array(theirs)) => (4, &move |visitor| mine.visit(theirs, visitor)),
                (Self::Object(mine), Self::Object(theirs)) => (5, &move |visitor| mine.visit(theirs, visitor)),
                _ => return false,
            };
            visitor.variant(VARIANTS, at, true) && pair(visitor)
        }
    }

    impl Structure for Number {
        fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
            // Zero has two signs.
            visitor.loose |= self.is_f64() && self.as_f64() == Some(0.0);
            self.to_string().visit(&other.to_string(), visitor)
        }
    }

    ordered!([] Map<String, Value>, true;);
}

#[cfg(feature = "smallvec")]
mod smallvec {
    use crate::session::structure::{Structure, Visitor};

    through!([A: smallvec::Array<Item: Structure>] smallvec::SmallVec<A>, A::Item::PLAIN, [], |items| &items[..];);
}

#[cfg(feature = "time")]
mod time {
    use crate::session::structure::{Structure, Visitor};

    through! {
        [] time::Date, true, [], |date| &(date.year(), date.month(), date.day());
        [] time::Time, true, [], |time| &time.as_hms_nano();
        [] time::PrimitiveDateTime, true, [], |both| &(both.date(), both.time());
        [] time::UtcDateTime, true, [], |both| &(both.date(), both.time());
        [] time::OffsetDateTime, false, [loose], |all| &(all.date(), all.time(), all.offset());
        [] time::UtcOffset, true, [], |offset| &offset.whole_seconds();
        [] time::Duration, true, [], |duration| &duration.whole_nanoseconds();
        [] time::Month, true, [], |month| &(*month as u8);
        [] time::Weekday, true, [], |day| &(*day as u8);
    }
}

#[cfg(feature = "tokio")]
mod tokio {
    use crate::session::structure::{Structure, Visitor};
    use tokio::sync::{Mutex, OnceCell, RwLock, Semaphore};

    locks!(Mutex: try_lock, RwLock: try_read);
    through! {
        [T: Structure] OnceCell<T>, false, [lends], |cell| &(cell.get(),);
        [] Semaphore, false, [lends], |semaphore| &(semaphore.available_permits(), semaphore.is_closed());
    }
}

#[cfg(feature = "url")]
mod url {
    use crate::session::structure::{Structure, Visitor};

    through!([] url::Url, true, [], |url| url.as_str(););
    printed!(url::Host, url::ParseError);
}

#[cfg(feature = "uuid")]
mod uuid {
    use crate::session::structure::{Structure, Visitor};

    through!([] uuid::Uuid, true, [], |id| &id.as_u128(););
}
