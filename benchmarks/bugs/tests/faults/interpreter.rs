//! A simply typed lambda calculus with de Bruijn indices. Most faults show only on well-typed terms.

use crate::baseline::arbitrary;
use contract_runtime::{Enumerate, contract};
use std::cmp::Ordering;
use twins::twins;

use Term::{Add, App, Bool, If, Int, Lam, Less, Let, Var};

#[derive(Clone, Debug, PartialEq, Enumerate)]
enum Type {
    Int,
    Bool,
    Fun(Box<Type>, Box<Type>),
}

#[derive(Clone, Debug, PartialEq, Enumerate)]
enum Term {
    Int(i32),
    Bool(bool),
    Var(u8),
    Add(Box<Term>, Box<Term>),
    Less(Box<Term>, Box<Term>),
    If(Box<Term>, Box<Term>, Box<Term>),
    Let(Box<Term>, Box<Term>),
    Lam(Type, Box<Term>),
    App(Box<Term>, Box<Term>),
}

arbitrary!(
    Type,
    prop_oneof![Just(Type::Int), Just(Type::Bool)]
        .prop_recursive(2, 4, 2, |part| (part.clone(), part).prop_map(|(from, to)| fun(from, to)))
);

arbitrary!(
    Term,
    prop_oneof![any::<i32>().prop_map(Int), any::<bool>().prop_map(Bool), any::<u8>().prop_map(Var)].prop_recursive(
        5,
        32,
        2,
        |term| {
            let part = || term.clone().prop_map(Box::new);
            prop_oneof![
                (part(), part()).prop_map(|(a, b)| Add(a, b)),
                (part(), part()).prop_map(|(a, b)| Less(a, b)),
                (part(), part(), part()).prop_map(|(a, b, c)| If(a, b, c)),
                (part(), part()).prop_map(|(a, b)| Let(a, b)),
                (any::<Type>(), part()).prop_map(|(kind, body)| Lam(kind, body)),
                (part(), part()).prop_map(|(a, b)| App(a, b)),
            ]
        }
    )
);

fn fun(from: Type, to: Type) -> Type {
    Type::Fun(Box::new(from), Box::new(to))
}

fn lam(parameter: Type, body: Term) -> Term {
    Lam(parameter, Box::new(body))
}

fn app(function: Term, argument: Term) -> Term {
    App(Box::new(function), Box::new(argument))
}

fn bind(value: Term, body: Term) -> Term {
    Let(Box::new(value), Box::new(body))
}

fn if_less(a: Term, b: Term, then: Term, otherwise: Term) -> Term {
    If(Box::new(Less(Box::new(a), Box::new(b))), Box::new(then), Box::new(otherwise))
}

fn pushed<T: Clone>(scope: &[T], innermost: T) -> Vec<T> {
    [&[innermost], scope].concat()
}

impl Term {
    /// Each child, with the number of variables that this node binds in it.
    fn children(&self) -> Vec<(&Self, u8)> {
        match self {
            Int(_) | Bool(_) | Var(_) => Vec::new(),
            Add(a, b) | Less(a, b) | App(a, b) => vec![(a, 0), (b, 0)],
            If(a, b, c) => vec![(a, 0), (b, 0), (c, 0)],
            Let(value, body) => vec![(value, 0), (body, 1)],
            Lam(_, body) => vec![(body, 1)],
        }
    }

    fn map(&self, change: impl Fn(&Self, u8) -> Self) -> Self {
        let go = |child, bound| Box::new(change(child, bound));
        match self {
            Int(_) | Bool(_) | Var(_) => self.clone(),
            Add(a, b) => Add(go(a, 0), go(b, 0)),
            Less(a, b) => Less(go(a, 0), go(b, 0)),
            App(a, b) => App(go(a, 0), go(b, 0)),
            If(a, b, c) => If(go(a, 0), go(b, 0), go(c, 0)),
            Let(value, body) => Let(go(value, 0), go(body, 1)),
            Lam(parameter, body) => Lam(parameter.clone(), go(body, 1)),
        }
    }

    fn size(&self) -> usize {
        1 + self.children().iter().map(|(child, _)| child.size()).sum::<usize>()
    }

    fn mentions(&self, index: u8) -> bool {
        *self == Var(index) || self.children().iter().any(|(child, bound)| child.mentions(index + bound))
    }

    fn shift(&self, by: i8, from: u8) -> Self {
        match self {
            Var(index) if *index >= from => Var(index.wrapping_add_signed(by)),
            _ => self.map(|child, bound| child.shift(by, from + bound)),
        }
    }

    fn infer(&self, scope: &[Type], fits: fn(&Type, &Type) -> bool) -> Option<Type> {
        let expect = |term: &Self, wanted: &Type| term.infer(scope, fits).filter(|found| fits(found, wanted));
        match self {
            Int(_) => Some(Type::Int),
            Bool(_) => Some(Type::Bool),
            Var(index) => scope.get(usize::from(*index)).cloned(),
            Add(a, b) => expect(a, &Type::Int).and_then(|_| expect(b, &Type::Int)),
            Less(a, b) => expect(a, &Type::Int).and_then(|_| expect(b, &Type::Int)).map(|_| Type::Bool),
            If(test, a, b) => expect(test, &Type::Bool).and_then(|_| expect(b, &a.infer(scope, fits)?)),
            Let(value, body) => body.infer(&pushed(scope, value.infer(scope, fits)?), fits),
            Lam(from, body) => Some(fun(from.clone(), body.infer(&pushed(scope, from.clone()), fits)?)),
            App(function, argument) => {
                let Type::Fun(from, to) = function.infer(scope, fits)? else { return None };
                expect(argument, &from).map(|_| *to)
            }
        }
    }

    fn type_of(&self) -> Option<Type> {
        self.infer(&[], Type::eq)
    }

    /// The limit on size bounds evaluation, and keeps every index within a `u8`.
    fn is_program(&self) -> bool {
        self.type_of().is_some() && self.size() <= 24
    }

    fn evaluate<'a>(&'a self, scope: &[Value<'a>]) -> Value<'a> {
        match self {
            Int(n) => Value::Int(*n),
            Bool(b) => Value::Bool(*b),
            Var(index) => scope[usize::from(*index)].clone(),
            Add(a, b) => Value::Int(a.evaluate(scope).int().wrapping_add(b.evaluate(scope).int())),
            Less(a, b) => Value::Bool(a.evaluate(scope).int() < b.evaluate(scope).int()),
            If(test, a, b) => if test.evaluate(scope) == Value::Bool(true) { a } else { b }.evaluate(scope),
            Let(value, body) => body.evaluate(&pushed(scope, value.evaluate(scope))),
            Lam(_, body) => Value::Closure(body, scope.to_vec()),
            App(function, argument) => {
                let Value::Closure(body, captured) = function.evaluate(scope) else { panic!("not a function") };
                body.evaluate(&pushed(&captured, argument.evaluate(scope)))
            }
        }
    }

    fn answer(&self) -> Option<Self> {
        self.evaluate(&[]).literal()
    }

    fn behaves_like(&self, program: &Self) -> bool {
        self.type_of() == program.type_of() && self.answer() == program.answer()
    }
}

#[derive(Clone, PartialEq)]
enum Value<'a> {
    Int(i32),
    Bool(bool),
    Closure(&'a Term, Vec<Value<'a>>),
}

impl Value<'_> {
    fn int(&self) -> i32 {
        let Self::Int(n) = self else { panic!("not a number") };
        *n
    }

    fn literal(&self) -> Option<Term> {
        match self {
            Self::Int(n) => Some(Int(*n)),
            Self::Bool(b) => Some(Bool(*b)),
            Self::Closure(..) => None,
        }
    }
}

#[twins(witness(&lam(Type::Int, bind(Var(0), lam(Type::Bool, Var(1))))))]
mod inline_lets {
    fn substitute(body: &Term, depth: u8, value: &Term) -> Term {
        let Var(index) = body else { return body.map(|child, bound| substitute(child, depth + bound, value)) };
        match index.cmp(&depth) {
            Ordering::Less => Var(*index),
            Ordering::Equal => fault!(value.clone(), value.shift(depth.cast_signed(), 0)),
            Ordering::Greater => Var(index - 1),
        }
    }

    fn inline(term: &Term) -> Term {
        match term.map(|child, _| inline(child)) {
            Let(value, body) if value.size() == 1 => substitute(&body, 0, &value),
            other => other,
        }
    }

    #[contract(pre = term.is_program(), post = result.behaves_like(term))]
    fn inline_lets(term: &Term) -> Term {
        inline(term)
    }
}

#[twins(witness(&lam(Type::Int, app(lam(Type::Int, Var(1)), Int(0)))))]
mod beta_reduce {
    fn substitute(body: &Term, depth: u8, value: &Term) -> Term {
        let Var(index) = body else { return body.map(|child, bound| substitute(child, depth + bound, value)) };
        match index.cmp(&depth) {
            Ordering::Less => Var(*index),
            Ordering::Equal => value.shift(depth.cast_signed(), 0),
            Ordering::Greater => Var(fault!(*index, index - 1)),
        }
    }

    fn reduce(term: &Term) -> Term {
        if let App(function, argument) = term
            && let Lam(_, body) = &**function
        {
            return substitute(body, 0, argument);
        }
        term.map(|child, _| reduce(child))
    }

    #[contract(pre = term.is_program(), post = result.type_of() == term.type_of())]
    fn beta_reduce(term: &Term) -> Term {
        reduce(term)
    }
}

#[twins(witness(&bind(Int(0), bind(Bool(false), Var(1)))))]
mod drop_dead_lets {
    fn is_used(term: &Term, index: u8) -> bool {
        match term {
            Var(other) => *other == index,
            Let(value, body) => is_used(value, index) || is_used(body, fault!(index, index + 1)),
            _ => term.children().iter().any(|(child, bound)| is_used(child, index + bound)),
        }
    }

    fn sweep(term: &Term) -> Term {
        match term {
            Let(_, body) if !is_used(body, 0) => sweep(&body.shift(-1, 0)),
            _ => term.map(|child, _| sweep(child)),
        }
    }

    #[contract(pre = term.is_program(), post = result.behaves_like(term))]
    fn drop_dead_lets(term: &Term) -> Term {
        sweep(term)
    }
}

#[twins(witness(&lam(Type::Int, app(bind(Var(0), lam(Type::Int, Int(0))), Var(0)))))]
mod eta_reduce {
    fn reduce(term: &Term) -> Term {
        if let Lam(_, body) = term
            && let App(function, argument) = &**body
            && fault!(**argument == Var(0), **argument == Var(0) && !function.mentions(0))
        {
            return function.shift(-1, 0);
        }
        term.map(|child, _| reduce(child))
    }

    #[contract(pre = term.is_program(), post = result.behaves_like(term))]
    fn eta_reduce(term: &Term) -> Term {
        reduce(term)
    }
}

#[twins(witness(&lam(Type::Int, bind(bind(Bool(false), Int(0)), Var(1)))))]
mod flatten_lets {
    fn flatten(term: &Term) -> Term {
        if let Let(value, body) = term
            && let Let(first, second) = &**value
        {
            let body = fault!(flatten(body), flatten(body).shift(1, 1));
            return bind(flatten(first), bind(flatten(second), body));
        }
        term.map(|child, _| flatten(child))
    }

    #[contract(pre = term.is_program(), post = result.behaves_like(term))]
    fn flatten_lets(term: &Term) -> Term {
        flatten(term)
    }
}

#[twins(witness(&if_less(Int(0), Int(i32::MIN), Int(0), Int(1))))]
mod put_constants_first {
    fn flip(term: &Term) -> Term {
        if let If(test, then, otherwise) = term
            && let Less(value, limit) = &**test
            && let Int(limit) = **limit
            && let Some(below) = fault!(Some(limit.wrapping_sub(1)), limit.checked_sub(1))
        {
            return if_less(Int(below), flip(value), flip(otherwise), flip(then));
        }
        term.map(|child, _| flip(child))
    }

    #[contract(pre = term.is_program(), post = result.behaves_like(term))]
    fn put_constants_first(term: &Term) -> Term {
        flip(term)
    }
}

#[twins(witness(&app(lam(fun(Type::Int, Type::Int), Int(0)), lam(Type::Bool, Int(0)))))]
mod type_check {
    fn fits(found: &Type, wanted: &Type) -> bool {
        match (found, wanted) {
            (Type::Fun(a, b), Type::Fun(c, d)) => fault!(fits(c, a) || fits(b, d), fits(c, a) && fits(b, d)),
            _ => found == wanted,
        }
    }

    #[contract(post = result == term.type_of())]
    fn type_check(term: &Term) -> Option<Type> {
        term.infer(&[], fits)
    }
}

// The callee sees its caller's variables in front of those that it captured.
#[twins(witness(&bind(Int(0), app(bind(Int(1), lam(Type::Int, Var(1))), Int(0)))))]
mod run {
    fn evaluate<'a>(term: &'a Term, scope: &[Value<'a>]) -> Value<'a> {
        let go = |term| evaluate(term, scope);
        match term {
            Int(n) => Value::Int(*n),
            Bool(b) => Value::Bool(*b),
            Var(index) => scope[usize::from(*index)].clone(),
            Add(a, b) => Value::Int(go(a).int().wrapping_add(go(b).int())),
            Less(a, b) => Value::Bool(go(a).int() < go(b).int()),
            If(test, a, b) => go(if go(test) == Value::Bool(true) { a } else { b }),
            Let(value, body) => evaluate(body, &pushed(scope, go(value))),
            Lam(_, body) => Value::Closure(body, scope.to_vec()),
            App(function, argument) => {
                let Value::Closure(body, captured) = go(function) else { panic!("not a function") };
                evaluate(body, &pushed(&fault!([scope, &captured].concat(), captured), go(argument)))
            }
        }
    }

    #[contract(pre = term.is_program(), post = result == term.answer())]
    fn run(term: &Term) -> Option<Term> {
        evaluate(term, &[]).literal()
    }
}
