//! Makes programs at random.

use super::program::*;

pub struct Random(pub u64);

/// What a term may name.
#[derive(Clone, Copy, Default)]
struct Scope {
    signature: Signature,
    in_post: bool,
    in_body: bool,
    has_k: bool,
}

/// What the state is to a function.
#[derive(Clone, Copy, PartialEq)]
enum Access {
    Fields,
    /// It is known by a trait, so nothing can be assigned or framed.
    Getters,
}

impl Random {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed >> 33) as usize % count
    }

    fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    fn maybe<T>(&mut self, chance: usize, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.percent(chance).then(|| make(self))
    }

    fn many<T>(&mut self, counts: &[usize], mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.of(counts)).map(|_| make(self)).collect()
    }

    fn of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn term(&mut self, scope: Scope) -> Term {
        let has_state = scope.signature.has_state;
        match self.below(14) {
            0 | 1 => Term::Constant(self.below(3) as Value),
            2 | 3 => Term::A,
            4 if scope.signature.second.is_some() => Term::B,
            5 if scope.in_post => Term::Result,
            6 if scope.has_k => Term::K,
            7..=9 if scope.in_body => Term::Local(self.below(2)),
            10 if has_state => Term::Cell(self.below(2)),
            11 if has_state => Term::CellAt(Box::new(if scope.has_k { Term::K } else { Term::A })),
            7 | 8 if has_state && scope.in_post => Term::Old(Box::new(match self.below(3) {
                2 => Term::CellAt(Box::new(if scope.has_k { Term::K } else { Term::A })),
                cell => Term::Cell(cell),
            })),
            12 => Term::Next(Box::new(self.term(scope))),
            _ => self.term(scope),
        }
    }

    fn condition(&mut self, scope: Scope) -> Condition {
        let join = match self.below(12) {
            0 => Condition::And,
            1 | 2 => Condition::Or,
            3 if !scope.in_body => Condition::Implies,
            _ => {
                let left = match self.below(5) {
                    0 | 1 if scope.in_post => Term::Result,
                    2 if scope.in_post && scope.signature.has_state => Term::Cell(self.below(2)),
                    _ => self.term(scope),
                };
                let relations = [
                    Relation::Equal,
                    Relation::Equal,
                    Relation::Unequal,
                    Relation::Less,
                    Relation::AtMost,
                    Relation::AtMost,
                ];
                return Condition::Compare(left, self.of(&relations), self.term(scope));
            }
        };
        join(Box::new(self.condition(scope)), Box::new(self.condition(scope)))
    }

    fn contract(&mut self, signature: Signature, access: Access) -> Contract {
        let forall =
            self.maybe(20, |random| random.maybe(40, |random| random.of(&[Relation::Equal, Relation::Unequal])));
        let before = Scope { signature, ..Scope::default() };
        let after = Scope { in_post: true, has_k: forall.is_some(), ..before };
        let part = |random: &mut Self, pre: usize, posts: &[usize]| Part {
            pre: random.maybe(pre, |random| random.condition(before)),
            panics: random.maybe(10, |random| random.condition(before)),
            posts: random.many(posts, |random| random.condition(after)),
            modifies: random
                .maybe(30, |random| [random.percent(50), random.percent(50)])
                .filter(|_| signature.has_state && access == Access::Fields),
            pure: random.percent(30),
        };
        let cases = self.many(&[0, 0, 0, 1, 2], |random| part(random, 85, &[0, 1, 1]));
        let common = if cases.is_empty() { part(self, 30, &[0, 1, 1, 1, 2]) } else { part(self, 10, &[0, 0, 1]) };
        Contract { common, cases, forall }
    }

    fn body(&mut self, signature: Signature, access: Access, calls: usize) -> Body {
        let scope = Scope { signature, in_body: true, ..Scope::default() };
        let mut statements: Vec<Statement> = (0..calls).map(|at| Statement::Call(at % 2, self.term(scope))).collect();
        for _ in 0..self.of(&[0, 1, 2]) {
            let statement = match self.below(5) {
                0 => Statement::If(self.condition(scope), Box::new(Statement::Panic)),
                _ if signature.has_state && access == Access::Fields => {
                    Statement::Assign(self.below(2), self.term(scope))
                }
                _ => continue,
            };
            statements.insert(self.below(statements.len() + 1), statement);
        }
        let guarded = |statement| match self.percent(20) {
            true => Statement::If(self.condition(scope), Box::new(statement)),
            false => statement,
        };
        Body { statements: statements.into_iter().map(guarded).collect(), result: self.term(scope) }
    }

    fn function(&mut self, signature: Signature, access: Access, calls: usize) -> Function {
        Function { signature, contract: self.contract(signature, access), body: self.body(signature, access, calls) }
    }

    fn specifications(&mut self, requires: bool) -> Vec<Specification> {
        let contract = |random: &mut Self| random.contract(Signature::default(), Access::Fields);
        self.many(&[1, 2, 2], |random| Specification {
            provided: contract(random),
            required: requires.then(|| contract(random)),
        })
    }

    /// A program of the given `kind`, of which there are [`KINDS`].
    pub fn program(&mut self, kind: usize) -> Program {
        let second = self.maybe(50, |random| random.of(&[Second::Value, Second::Byte, Second::Listed]));
        let (signature, calls) = (Signature { second, has_state: self.percent(60) }, self.of(&[1, 2, 2]));
        let callee = Signature { second: None, has_state: signature.has_state && self.percent(70) };
        // Brute force could not afford two calls, twice over, that may each leave any state.
        let caller = |random: &mut Self| {
            let signature = Signature { second: signature.second.filter(|_| !callee.has_state), ..signature };
            let contract = random.contract(signature, Access::Fields);
            let is_costly = callee.has_state && contract.cases.iter().chain([&contract.common]).any(|part| part.pure);
            Function {
                signature,
                contract,
                body: random.body(signature, Access::Fields, if is_costly { 1 } else { calls }),
            }
        };
        let (stateful, stateless) = (Signature { second: None, has_state: true }, Signature::default());
        let claim = match kind {
            0 => Claim::Alone(self.function(signature, Access::Fields, 0)),
            1 => Claim::Requires(caller(self), self.contract(callee, Access::Fields), callee),
            2 => {
                let mut helper = self.function(callee, Access::Fields, 0);
                // Without a clause it would have no contract to stand in for it.
                helper.contract.common.pure |= helper.contract.common.posts.is_empty();
                Claim::Calls(caller(self), helper, self.percent(50))
            }
            3 => {
                let mut client = self.function(stateful, Access::Getters, calls);
                // Two calls leave states that may differ in what no getter shows.
                client
                    .contract
                    .cases
                    .iter_mut()
                    .chain([&mut client.contract.common])
                    .for_each(|part| part.pure = false);
                Claim::Uses(client, self.contract(stateful, Access::Getters))
            }
            4 => {
                let (contract, body) =
                    (self.contract(stateful, Access::Getters), self.body(stateful, Access::Fields, 0));
                let mut own = self.maybe(60, |random| random.contract(stateful, Access::Fields));
                own.iter_mut().for_each(|own| own.common.pure |= own.common.posts.is_empty());
                Claim::Provides(Function { signature: stateful, contract, body }, own)
            }
            5 => Claim::Composes {
                provider: self.contract(stateless, Access::Fields),
                assumption: self.contract(stateless, Access::Fields),
            },
            6 => {
                let requires = self.percent(50);
                Claim::Refines(self.specifications(requires), self.specifications(requires))
            }
            _ => Claim::Implements(self.body(stateless, Access::Fields, calls + 1), self.specifications(true)),
        };
        let flavours = [Flavour::Derived, Flavour::Derived, Flavour::Bare, Flavour::Loose, Flavour::Narrowed];
        Program { claim, flavour: self.of(&flavours), has_invariant: self.percent(50) }
    }
}

pub const KINDS: usize = 8;
