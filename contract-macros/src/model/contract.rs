//! All of a function's `#[contract]` attributes, merged.

use super::example::Example;
use super::given::{self, Given};
pub use super::instance::Instance;
use super::parameter::{Parameter, Passing};
use crate::clause::calls::{self, Counted};
use crate::clause::consume::consumes;
use crate::clause::{self, peel, scope};
use crate::syntax::contract::{Value, Written, clauses};
use crate::syntax::marks::Mark;
use crate::syntax::tokens::{Names, is_spelt, unraw};
use proc_macro2::Ident;
use syn::{Error, Expr, Pat, Result, Type};

/// The masks of cases are `u32`.
const MOST_CASES: usize = 32;

#[derive(Clone, Default)]
pub struct Contract {
    /// Every clause, with its case. Generated code refers to a clause by its position here.
    pub written: Vec<(Written, Option<Ident>)>,
    /// What applies to every case.
    pub common: Case,
    pub cases: Vec<(Ident, Case)>,
    pub inputs: Vec<Listed>,
    pub examples: Vec<Example>,
    pub outputs: Vec<Expr>,
    pub instances: Vec<Instance>,
    pub givens: Vec<Given>,
    pub budget: Option<Expr>,
    pub runtime: Option<Expr>,
    /// The function is a trait's method, so that `modifies` may name its getters.
    in_trait: bool,
}

/// The values that `inputs` lists for one parameter.
#[derive(Clone)]
pub struct Listed {
    /// The parameter's position.
    pub parameter: usize,
    pub case: Option<Ident>,
    pub values: Expr,
}

#[derive(Clone, Default)]
pub struct Case {
    pub pres: Vec<Condition>,
    /// The preconditions that name a logical variable.
    pub guards: Vec<Condition>,
    pub posts: Vec<Condition>,
    pub panics: Vec<Condition>,
    pub cancelled: Vec<Condition>,
    /// The posts that use up the result, which are not among the others.
    pub consuming: Vec<Condition>,
    /// The calls of getters that `modifies` lists, or `self`.
    pub changes: Option<Vec<Expr>>,
    pub variables: Vec<(Ident, Type)>,
    pub modifies: Option<(usize, Vec<Expr>)>,
    pub pure: Option<usize>,
}

#[derive(Clone)]
pub struct Condition {
    pub index: usize,
    pub expr: Expr,
    /// The pattern of `post = |pattern| ..`.
    pub pattern: Option<Pat>,
    pub names: Names,
    pub counts: Vec<Counted>,
}

impl Contract {
    pub fn new(marks: &[Mark], parameters: &[Parameter], variables: &[String], in_trait: bool) -> Result<Self> {
        let mut contract = Self { in_trait, ..Self::default() };
        for mark in marks {
            let clauses = clauses(mark)?;
            if let Some((keyword, _)) = given::find(&clauses)? {
                let value = Value::Attribute(mark.arguments.clone());
                contract.written.push((Written { keyword: keyword.clone(), value }, None));
                continue;
            }
            let (labels, others): (Vec<_>, Vec<_>) = clauses.into_iter().partition(|clause| clause.keyword == "case");
            if let Some(second) = labels.get(1) {
                return Err(Error::new(
                    second.keyword.span(),
                    "one attribute is one case; put each `case` in a `#[contract(..)]` of its own",
                ));
            }
            let case = labels
                .into_iter()
                .find_map(|label| if let Value::Name(name) = label.value { Some(name) } else { None });
            contract.case(case.as_ref())?;
            contract.written.extend(others.into_iter().map(|clause| (clause, case.clone())));
        }
        // Logical variables come first, since they decide what a `pre` is.
        let written = std::mem::take(&mut contract.written);
        for declares in [true, false] {
            for (index, (clause, case)) in written.iter().enumerate() {
                if matches!(clause.value, Value::Variables(_)) == declares {
                    contract.add(index, clause, case.as_ref(), parameters, variables)?;
                }
            }
        }
        contract.written = written;
        if contract.keyword("given").is_some() {
            contract.givens = given::gather(marks)?;
        }
        Ok(contract)
    }

    fn case(&mut self, name: Option<&Ident>) -> Result<&mut Case> {
        let Some(name) = name else { return Ok(&mut self.common) };
        let at = self.cases.iter().position(|(known, _)| known == name).unwrap_or(self.cases.len());
        if at == MOST_CASES {
            return Err(Error::new(
                name.span(),
                format!("a contract has at most {MOST_CASES} cases; join some with `implies`"),
            ));
        } else if at == self.cases.len() {
            self.cases.push((name.clone(), Case::default()));
        }
        Ok(&mut self.cases[at].1)
    }

    fn add(
        &mut self,
        index: usize,
        clause: &Written,
        case: Option<&Ident>,
        parameters: &[Parameter],
        variables: &[String],
    ) -> Result<()> {
        let keyword = &clause.keyword;
        let mut logical: Vec<String> = self.common.variables.iter().map(|(name, _)| unraw(name)).collect();
        logical.extend(self.case(case)?.variables.iter().map(|(name, _)| unraw(name)));
        match (keyword.to_string().as_str(), &clause.value) {
            (word @ ("pre" | "post" | "panics" | "cancelled"), Value::Expression(expr)) => {
                scope::check(keyword, expr, &[variables, &logical].concat())?;
                let condition = Condition::new(index, keyword, expr)?;
                let is_logical = logical.iter().any(|name| condition.names.has(name));
                let case = self.case(case)?;
                match word {
                    "pre" | "panics" if (is_logical || word == "panics") && !condition.counts.is_empty() => {
                        let message = "`calls!` can stand in `post`, in `cancelled`, and in a `pre` that names no logical variable; move it there";
                        return Err(Error::new_spanned(expr, message));
                    }
                    "cancelled" => case.cancelled.push(condition),
                    "pre" if is_logical => case.guards.push(condition),
                    "pre" => case.pres.push(condition),
                    "post" => case.posts.push(condition),
                    _ if is_logical => {
                        return Err(Error::new_spanned(
                            expr,
                            "`panics` cannot name a logical variable; quantify within it, as in `(0..n).any(..)`",
                        ));
                    }
                    _ => case.panics.push(condition),
                }
            }
            (_, Value::Variables(declared)) => {
                for (name, ty) in declared {
                    if variables.iter().chain(&logical).any(|known| unraw(name) == *known)
                        || syn::parse2::<Ident>(quote::quote!(#name)).is_err()
                    {
                        return Err(Error::new(
                            name.span(),
                            format!("`{name}` is taken; give the logical variable another name"),
                        ));
                    }
                    logical.push(unraw(name));
                    self.case(case)?.variables.push((name.clone(), ty.clone()));
                }
            }
            (_, Value::Places(places)) => {
                self.add_places(index, places, case, parameters)?;
            }
            ("example", Value::Domains(values)) => self.examples.push(Example::new(values, parameters)?),
            (_, Value::Domains(domains)) => {
                domains.iter().try_for_each(|(name, values)| self.add_domain(name, case, values.clone(), parameters))?
            }
            (_, Value::Instance(instance)) => self.instances.push(instance.clone()),
            ("outputs", Value::Expression(values)) => self.outputs.push(Expr::clone(values)),
            ("budget", Value::Expression(_)) if self.budget.is_some() => {
                return Err(Error::new(keyword.span(), "`budget` is given twice; keep one"));
            }
            ("budget", Value::Expression(runs)) => match peel(runs) {
                Expr::Lit(syn::ExprLit { lit, .. }) if !matches!(lit, syn::Lit::Int(count) if count.base10_parse::<u64>().is_ok_and(|count| count > 0)) =>
                {
                    return Err(Error::new_spanned(
                        runs,
                        "`budget` is a whole number of runs above 0, as in `budget = 1_000_000`",
                    ));
                }
                _ => self.budget = Some(Expr::clone(runs)),
            },
            ("pure", _) => self.case(case)?.pure = Some(index),
            ("runtime", Value::Expression(_)) if self.runtime.is_some() => {
                return Err(Error::new(keyword.span(), "`runtime` is given twice; keep one"));
            }
            ("runtime", Value::Expression(path)) => self.runtime = Some(Expr::clone(path)),
            ("modular" | "trusted" | "untested" | "given" | "replay", _) => {}
            _ => return Err(clause.misplaced("a function", "`pre`, `post` and the like")),
        }
        Ok(())
    }

    fn add_places(
        &mut self,
        index: usize,
        places: &[Expr],
        case: Option<&Ident>,
        parameters: &[Parameter],
    ) -> Result<()> {
        let receiver =
            parameters.first().filter(|first| self.in_trait && first.is_receiver() && first.reference().is_some());
        let case = self.case(case)?;
        let listed = &mut case.modifies.get_or_insert((index, Vec::new())).1;
        let changes = case.changes.get_or_insert_default();
        for place in places {
            let this = match clause::unawaited(place) {
                Expr::MethodCall(call) => &call.receiver,
                other => clause::dereferenced(other).unwrap_or(other),
            };
            match receiver.filter(|_| clause::name_of(this).as_deref() == Some("self")) {
                Some(receiver) => {
                    changes.push(clause::unawaited(place).clone());
                    listed.extend(receiver.is_changeable().then(|| this.clone()));
                }
                None => check_place(place, parameters).map(|()| listed.push(place.clone()))?,
            }
        }
        Ok(())
    }

    /// Sets the posts apart that use up a result of type `ty`.
    pub fn find_consuming(&mut self, ty: &Type) {
        for case in [&mut self.common].into_iter().chain(self.cases.iter_mut().map(|(_, case)| case)) {
            case.consuming =
                case.posts.extract_if(.., |post| post.pattern.is_none() && consumes(&post.expr, ty)).collect();
        }
    }

    /// The contract of a call whose future is dropped: its `cancelled` clauses and its posts change places.
    pub fn when_dropped(&self) -> Self {
        let mut contract = Self { outputs: Vec::new(), ..self.clone() };
        for case in [&mut contract.common].into_iter().chain(contract.cases.iter_mut().map(|(_, case)| case)) {
            std::mem::swap(&mut case.posts, &mut case.cancelled);
            case.consuming.clear();
            case.pure = None;
        }
        contract.written.iter_mut().filter(|(clause, _)| clause.keyword == "panics").for_each(|(clause, _)| {
            clause.keyword = Ident::new("pre", clause.keyword.span());
        });
        contract
    }

    /// Every clause that is evaluated when the call has ended.
    pub fn on_exit(&self) -> impl Iterator<Item = &Condition> {
        self.parts().flat_map(|(_, case)| case.posts.iter().chain(&case.cancelled).chain(&case.consuming))
    }

    pub fn pres(&self) -> impl Iterator<Item = &Condition> {
        self.parts().flat_map(|(_, case)| &case.pres)
    }

    pub fn counts_calls(&self) -> bool {
        self.pres().chain(self.on_exit()).any(|condition| !condition.counts.is_empty())
    }

    fn add_domain(&mut self, name: &Ident, case: Option<&Ident>, values: Expr, parameters: &[Parameter]) -> Result<()> {
        let parameter = super::parameter::named(name, parameters)?;
        if self.lists(parameter).any(|list| list.case.as_ref() == case) {
            let message = format!("`inputs` names `{name}` twice; join the values with `.chain(..)`");
            return Err(Error::new(name.span(), message));
        }
        self.inputs.push(Listed { parameter: parameter.index, case: case.cloned(), values });
        Ok(())
    }

    pub fn lists(&self, parameter: &Parameter) -> impl Iterator<Item = &Listed> {
        self.inputs.iter().filter(|list| list.parameter == parameter.index)
    }

    /// Whether some case has no list for the parameter, and so takes every value of its type.
    pub fn leaves_open(&self, parameter: &Parameter) -> bool {
        let has_list = |case: Option<&Ident>| self.lists(parameter).any(|list| list.case.as_ref() == case);
        !has_list(None) && self.cases.iter().any(|(name, _)| !has_list(Some(name)))
    }

    /// The mask of the cases that are `pure`.
    pub fn pure_cases(&self) -> u32 {
        let pure = self.parts().filter(|(_, case)| case.pure.is_some());
        pure.fold(0, |mask, (bit, _)| mask | bit.unwrap_or(u32::MAX))
    }

    pub fn keyword(&self, word: &str) -> Option<&Ident> {
        self.written.iter().map(|(clause, _)| &clause.keyword).find(|keyword| is_spelt(keyword, word))
    }

    /// Whether it says anything about what the function does, and not only about how to check it.
    pub fn has_meaning(&self) -> bool {
        ["pre", "post", "panics", "cancelled", "modifies", "pure"].iter().any(|word| self.keyword(word).is_some())
    }

    /// The common part, then each case with its bit.
    pub fn parts(&self) -> impl Iterator<Item = (Option<u32>, &Case)> {
        [(None, &self.common)]
            .into_iter()
            .chain(self.cases.iter().enumerate().map(|(at, (_, case))| (Some(1 << at), case)))
    }

    pub fn posts(&self) -> impl Iterator<Item = &Condition> {
        self.parts().flat_map(|(_, case)| &case.posts)
    }
}

impl Condition {
    /// The pattern of a `post` that some results may not match.
    pub fn refutable(&self) -> Option<&Pat> {
        fn is_refutable(pattern: &Pat) -> bool {
            match pattern {
                Pat::Wild(_) | Pat::Rest(_) => false,
                Pat::Ident(name) => {
                    name.ident.to_string().starts_with(char::is_uppercase)
                        || name.subpat.iter().any(|(_, it)| is_refutable(it))
                }
                Pat::Paren(syn::PatParen { pat, .. })
                | Pat::Reference(syn::PatReference { pat, .. })
                | Pat::Type(syn::PatType { pat, .. }) => is_refutable(pat),
                Pat::Tuple(tuple) => tuple.elems.iter().any(is_refutable),
                _ => true,
            }
        }
        self.pattern.as_ref().filter(|pattern| is_refutable(pattern))
    }

    fn new(index: usize, keyword: &Ident, expr: &Expr) -> Result<Self> {
        let (pattern, expr) = match peel(expr) {
            Expr::Closure(closure) if keyword == "post" && closure.inputs.len() == 1 => {
                (closure.inputs.first().cloned(), &*closure.body)
            }
            Expr::Closure(closure) if keyword == "post" => {
                return Err(Error::new_spanned(
                    closure,
                    "this closure takes the result alone: write `post = |r| ..`, and name parameters directly",
                ));
            }
            Expr::Closure(closure) => {
                return Err(Error::new_spanned(
                    closure,
                    format!(
                        "`{keyword}` names the parameters directly: write `{keyword} = {}`",
                        crate::syntax::text::text(&closure.body)
                    ),
                ));
            }
            Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(quoted), .. }) => {
                return Err(Error::new_spanned(
                    quoted,
                    format!("a clause takes no quotes: write `{keyword} = {}`", quoted.value()),
                ));
            }
            other if clause::conjuncts(other).iter().any(|part| matches!(part, Expr::Let(_))) => {
                let message =
                    format!("`let` is a condition only in an `if`: write `{keyword} = matches!(value, pattern if ..)`");
                return Err(Error::new_spanned(other, message));
            }
            other => (None, other),
        };
        let counts = calls::all(expr)?;
        let names = if counts.is_empty() { Names::of(expr) } else { Names::of(calls::without(expr)) };
        Ok(Self { index, names, expr: expr.clone(), pattern, counts })
    }
}

fn check_place(place: &Expr, parameters: &[Parameter]) -> Result<()> {
    let Some(root) = clause::root(place) else {
        let message = "`modifies` lists places, such as `buf`, `self.len` or `v[i]`; only a trait's method may list `self.getter(..)`";
        return Err(Error::new_spanned(place, message));
    };
    match parameters.iter().find(|parameter| parameter.label == root) {
        Some(parameter) if matches!(parameter.passing, Passing::Mutable | Passing::Pinned) => Ok(()),
        Some(parameter) if parameter.passing == Passing::MaybeMutable && clause::name_of(place).is_some() => Ok(()),
        _ => Err(Error::new_spanned(
            place,
            format!("`modifies` lists places in `&mut` parameters, and `{root}` is not one; remove it"),
        )),
    }
}
