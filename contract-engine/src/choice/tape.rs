//! Records of the choices that built a value.

use super::order::Choice;

/// The most choices that one run may make.
pub(crate) const CAPACITY: usize = 1 << 16;

/// A step of a structured record. Groups keep later choices aligned when earlier ones are edited.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token {
    /// Starts a group. Groups with the same tag hold the same type.
    Open(Tag),
    Close,
    Pick(Choice, i128),
    /// A choice to make afresh.
    Blank,
}

/// What a group holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tag {
    Parameter,
    /// A length, then one `Element` for each element.
    Sequence,
    Element,
    /// The steps that shrink a strategy's value, the last of them 0.
    Steps,
    /// A struct or enum.
    Type(&'static str),
}

/// The choices among `tokens`, each with its value.
pub(crate) fn picks(tokens: &[Token]) -> Vec<(Choice, i128)> {
    let pick = |token: &Token| if let Token::Pick(choice, value) = *token { Some((choice, value)) } else { None };
    tokens.iter().filter_map(pick).collect()
}

/// The position after the `Close` that ends the group opened at `open`.
pub(crate) fn group_end(tokens: &[Token], open: usize) -> usize {
    let (mut depth, mut at) = (0_usize, open);
    while at < tokens.len() {
        match tokens[at] {
            Token::Open(_) => depth += 1,
            Token::Close if depth <= 1 => return at + 1,
            Token::Close => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    at
}

/// The spans of the elements of the sequence opened at `open`.
pub(crate) fn elements(tokens: &[Token], open: usize) -> Vec<std::ops::Range<usize>> {
    let (mut spans, mut at) = (Vec::new(), open + 2);
    while let Some(Token::Open(Tag::Element)) = tokens.get(at) {
        let end = group_end(tokens, at);
        spans.push(at..end);
        at = end;
    }
    spans
}

/// Adds `change` to the length of the sequence opened at `open`.
pub(crate) fn resize(tokens: &mut [Token], open: usize, change: i128) {
    if let Some(Token::Pick(_, length)) = tokens.get_mut(open + 1) {
        *length += change;
    }
}

/// The positions of the tokens that `wanted` accepts.
pub(crate) fn positions(tokens: &[Token], wanted: fn(&Token) -> bool) -> Vec<usize> {
    let (mut found, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        if wanted(&tokens[at]) {
            found.push(at);
        }
        at += 1;
    }
    found
}

/// Reads a structured record, tolerating edits that changed its shape.
#[derive(Default)]
pub(crate) struct Guide {
    tokens: Box<[Token]>,
    at: usize,
    /// How many of the groups that are open now have no counterpart in the record.
    unmatched: usize,
}

impl Guide {
    pub fn new(tokens: Vec<Token>) -> Self {
        Self { tokens: tokens.into_boxed_slice(), at: 0, unmatched: 0 }
    }

    /// Goes back to the start.
    pub fn rewind(&mut self) {
        (self.at, self.unmatched) = (0, 0);
    }

    /// The recorded value of the next choice.
    pub fn peek(&self) -> Option<(Choice, i128)> {
        match self.upcoming() {
            Token::Pick(choice, value) => Some((choice, value)),
            _ => None,
        }
    }

    /// The same, where groups may open first.
    pub fn peek_within(&self) -> Option<i128> {
        let ahead = self.tokens.get(self.at..).filter(|_| self.unmatched == 0)?;
        match ahead.iter().find(|token| !matches!(token, Token::Open(_)))? {
            Token::Pick(_, value) => Some(*value),
            _ => None,
        }
    }

    pub fn pick(&mut self) -> Option<(Choice, i128)> {
        match self.upcoming() {
            Token::Pick(choice, value) => {
                self.at += 1;
                Some((choice, value))
            }
            Token::Blank => {
                self.at += 1;
                None
            }
            _ => None,
        }
    }

    pub fn open(&mut self) {
        match self.upcoming() {
            Token::Open(_) => self.at += 1,
            _ => self.unmatched += 1,
        }
    }

    pub fn close(&mut self) {
        if self.unmatched > 0 {
            self.unmatched -= 1;
            return;
        }
        while self.at < self.tokens.len() {
            match self.tokens[self.at] {
                Token::Open(_) => self.at = group_end(&self.tokens, self.at),
                Token::Close => return self.at += 1,
                _ => self.at += 1,
            }
        }
    }

    #[inline(always)]
    fn upcoming(&self) -> Token {
        if self.unmatched == 0 && self.at < self.tokens.len() { self.tokens[self.at] } else { Token::Close }
    }
}
