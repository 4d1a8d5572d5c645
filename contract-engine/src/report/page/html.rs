//! HTML in which a user's text stays text: only a literal in our source is taken for markup.

use std::fmt::{self, Display};

#[derive(Default)]
pub(super) struct Html(String);

/// Like `format!`, with each `{}` escaped unless it is `Html` already. Attributes must stand in double quotes.
macro_rules! html {
    ($template:literal $(, $value:expr)* $(,)?) => {
        // `concat!` keeps the template from naming a variable, which would not be escaped.
        $crate::report::page::html::Html::trusted(format!(
            concat!($template) $(, $crate::report::page::html::Content::html(&$value))*
        ))
    };
}

pub(super) use html;

impl Html {
    pub fn trusted(markup: String) -> Self {
        Self(markup)
    }
}

impl Display for Html {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl FromIterator<Html> for Html {
    fn from_iter<I: IntoIterator<Item = Html>>(parts: I) -> Self {
        Self(parts.into_iter().map(|part| part.0).collect())
    }
}

/// What can stand in a template.
pub(super) trait Content {
    fn html(&self) -> Html;
}

impl Content for Html {
    fn html(&self) -> Html {
        Self(self.0.clone())
    }
}

impl Content for str {
    fn html(&self) -> Html {
        let mut escaped = String::with_capacity(self.len());
        for letter in self.chars() {
            match letter {
                '&' => escaped.push_str("&amp;"),
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '"' => escaped.push_str("&quot;"),
                _ => escaped.push(letter),
            }
        }
        Html(escaped)
    }
}

impl Content for String {
    fn html(&self) -> Html {
        self.as_str().html()
    }
}

impl<T: Content + ?Sized> Content for &T {
    fn html(&self) -> Html {
        T::html(self)
    }
}

impl<T: Content> Content for Option<T> {
    fn html(&self) -> Html {
        self.as_ref().map(T::html).unwrap_or_default()
    }
}

macro_rules! numbers {
    ($($ty:ty),*) => {$(
        impl Content for $ty {
            fn html(&self) -> Html {
                Html(self.to_string())
            }
        }
    )*};
}

numbers!(usize, u64, f64);

#[cfg(test)]
mod tests {
    #[test]
    fn text_is_escaped_once_and_markup_never() {
        let inner = html!(r#"<a title="{}">"#, "\"><&");
        assert_eq!(html!("<p>{}{}", Some(inner), None::<&str>).to_string(), r#"<p><a title="&quot;&gt;&lt;&amp;">"#);
    }
}
