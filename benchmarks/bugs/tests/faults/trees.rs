//! Search trees, whose inputs must meet an invariant.

use crate::baseline::arbitrary;
use contract_runtime::{Enumerate, contract};
use std::cmp::Ordering::{Equal, Greater, Less};
use twins::twins;

fn ascending(keys: &[i32]) -> bool {
    keys.is_sorted_by(|a, b| a < b)
}

fn with(mut keys: Vec<i32>, key: i32) -> Vec<i32> {
    if let Err(place) = keys.binary_search(&key) {
        keys.insert(place, key);
    }
    keys
}

fn without(mut keys: Vec<i32>, key: i32) -> Vec<i32> {
    keys.retain(|other| *other != key);
    keys
}

/// Builds a witness from its keys, parents before children.
fn shaped<T>(keys: &[i32], leaf: fn() -> T, node: &impl Fn(T, i32, T) -> T) -> T {
    let Some((&root, rest)) = keys.split_first() else { return leaf() };
    let (left, right): (Vec<_>, Vec<_>) = rest.iter().partition(|key| **key < root);
    node(shaped(&left, leaf, node), root, shaped(&right, leaf, node))
}

#[contract(invariant = self.invariant())]
#[derive(Clone, Debug, Enumerate)]
enum Bst {
    Leaf,
    Node(Box<Bst>, i32, Box<Bst>),
}

arbitrary!(
    Bst,
    Just(Bst::Leaf).prop_recursive(5, 32, 2, |tree| {
        (tree.clone(), any::<i32>(), tree).prop_map(|(left, key, right)| Bst::node(left, key, right))
    })
);

impl Bst {
    fn node(left: Self, key: i32, right: Self) -> Self {
        Self::Node(Box::new(left), key, Box::new(right))
    }

    fn of(keys: &[i32]) -> Self {
        shaped(keys, || Self::Leaf, &Self::node)
    }

    fn keys(&self) -> Vec<i32> {
        match self {
            Self::Leaf => Vec::new(),
            Self::Node(left, key, right) => [left.keys(), vec![*key], right.keys()].concat(),
        }
    }

    fn invariant(&self) -> bool {
        ascending(&self.keys())
    }
}

#[twins(witness(&Bst::of(&[0, -1, 1, 2]), 0))]
mod bst_remove {
    fn take_min(tree: Bst) -> Option<(i32, Bst)> {
        let Bst::Node(left, key, right) = tree else { return None };
        Some(match take_min(*left) {
            Some((min, left)) => (min, Bst::node(left, key, *right)),
            None => (key, fault!(Bst::Leaf, *right)),
        })
    }

    fn remove(tree: Bst, target: i32) -> Bst {
        let Bst::Node(left, key, right) = tree else { return Bst::Leaf };
        match target.cmp(&key) {
            Less => Bst::node(remove(*left, target), key, *right),
            Greater => Bst::node(*left, key, remove(*right, target)),
            Equal if matches!(*left, Bst::Leaf) => *right,
            Equal => match take_min(*right) {
                Some((successor, right)) => Bst::node(*left, successor, right),
                None => *left,
            },
        }
    }

    #[contract(post = result.keys() == without(tree.keys(), key))]
    fn bst_remove(tree: &Bst, key: i32) -> Bst {
        remove(tree.clone(), key)
    }
}

#[twins(witness(&Bst::of(&[0]), i32::MIN))]
#[contract(post = result == tree.keys().into_iter().find(|key| *key >= bound))]
fn bst_ceiling(tree: &Bst, bound: i32) -> Option<i32> {
    let Bst::Node(left, key, right) = tree else { return None };
    match fault!(key.wrapping_sub(bound).cmp(&0), key.cmp(&bound)) {
        Less => bst_ceiling(right, bound),
        Equal => Some(*key),
        Greater => bst_ceiling(left, bound).or(Some(*key)),
    }
}

#[contract(invariant = self.invariant())]
#[derive(Clone, Debug, Enumerate)]
enum Avl {
    Leaf,
    Node { left: Box<Avl>, key: i32, height: u8, right: Box<Avl> },
}

arbitrary!(
    Avl,
    Just(Avl::Leaf).prop_recursive(5, 32, 2, |tree| {
        (tree.clone(), any::<(i32, u8)>(), tree).prop_map(|(left, (key, height), right)| Avl::Node {
            left: Box::new(left),
            key,
            height,
            right: Box::new(right),
        })
    })
);

type Rebuild = fn(Avl, i32, Avl) -> Avl;

impl Avl {
    fn node(left: Self, key: i32, right: Self) -> Self {
        let height = left.height().max(right.height()) + 1;
        Self::Node { left: Box::new(left), key, height, right: Box::new(right) }
    }

    fn of(keys: &[i32]) -> Self {
        shaped(keys, || Self::Leaf, &Self::node)
    }

    fn open(self) -> Option<(Self, i32, Self)> {
        match self {
            Self::Leaf => None,
            Self::Node { left, key, right, .. } => Some((*left, key, *right)),
        }
    }

    fn height(&self) -> u8 {
        match self {
            Self::Leaf => 0,
            Self::Node { height, .. } => *height,
        }
    }

    fn keys(&self) -> Vec<i32> {
        match self {
            Self::Leaf => Vec::new(),
            Self::Node { left, key, right, .. } => [left.keys(), vec![*key], right.keys()].concat(),
        }
    }

    fn is_balanced(&self) -> bool {
        let Self::Node { left, height, right, .. } = self else { return true };
        left.height().abs_diff(right.height()) <= 1
            && left.height().max(right.height()).checked_add(1) == Some(*height)
            && left.is_balanced()
            && right.is_balanced()
    }

    fn invariant(&self) -> bool {
        self.is_balanced() && ascending(&self.keys())
    }

    /// `single` sees the heights of the taller child's outer and inner subtrees, and says if one rotation will do.
    fn rotate(left: Self, key: i32, right: Self, single: fn(u8, u8) -> bool) -> Self {
        if left.height() > right.height() + 1 {
            let (outer, child, inner) = left.open().unwrap();
            if single(outer.height(), inner.height()) {
                return Self::node(outer, child, Self::node(inner, key, right));
            }
            let (a, middle, b) = inner.open().unwrap();
            Self::node(Self::node(outer, child, a), middle, Self::node(b, key, right))
        } else if right.height() > left.height() + 1 {
            let (inner, child, outer) = right.open().unwrap();
            if single(outer.height(), inner.height()) {
                return Self::node(Self::node(left, key, inner), child, outer);
            }
            let (a, middle, b) = inner.open().unwrap();
            Self::node(Self::node(left, key, a), middle, Self::node(b, child, outer))
        } else {
            Self::node(left, key, right)
        }
    }

    fn balance(left: Self, key: i32, right: Self) -> Self {
        Self::rotate(left, key, right, |outer, inner| outer >= inner)
    }

    fn insert(self, new: i32, rebuild: Rebuild) -> Self {
        let Some((left, key, right)) = self.open() else { return Self::node(Self::Leaf, new, Self::Leaf) };
        match new.cmp(&key) {
            Less => rebuild(left.insert(new, rebuild), key, right),
            Equal => Self::node(left, key, right),
            Greater => rebuild(left, key, right.insert(new, rebuild)),
        }
    }

    fn remove(self, target: i32, rebuild: Rebuild) -> Self {
        let Some((left, key, right)) = self.open() else { return Self::Leaf };
        match target.cmp(&key) {
            Less => rebuild(left.remove(target, rebuild), key, right),
            Greater => rebuild(left, key, right.remove(target, rebuild)),
            Equal => match right.keys().first() {
                Some(&successor) => rebuild(left, successor, right.remove(successor, rebuild)),
                None => left,
            },
        }
    }
}

#[twins(witness(&Avl::of(&[1, -1]), 0))]
#[contract(post = result.keys() == with(tree.keys(), key))]
fn avl_insert(tree: &Avl, key: i32) -> Avl {
    tree.clone().insert(key, |left, key, right| {
        Avl::rotate(left, key, right, fault!(|_, _| true, |outer, inner| outer >= inner))
    })
}

// The heights tie only after a removal, and the needless double rotation is harmless in most shapes.
#[twins(witness(&Avl::of(&[-1, -2, -3, 2, 1, 0, 3, 4]), -2))]
#[contract(post = result.keys() == without(tree.keys(), key))]
fn avl_remove(tree: &Avl, key: i32) -> Avl {
    tree.clone().remove(key, |left, key, right| {
        Avl::rotate(left, key, right, |outer, inner| fault!(outer > inner, outer >= inner))
    })
}

// One rotation is enough after an insertion, but not after a removal.
#[twins(witness(&Avl::of(&[-1, -4, -5, -3, -2, 2, 0, 1, 4, 3, 5, 6])))]
mod avl_remove_min {
    fn descend(tree: Avl, rotated: &mut bool) -> Avl {
        let Some((left, key, right)) = tree.open() else { return Avl::Leaf };
        if left.height() == 0 {
            return right;
        }
        let left = descend(left, rotated);
        let leans = right.height() > left.height() + 1;
        if fault!(leans && !*rotated, leans) {
            *rotated = true;
            return Avl::balance(left, key, right);
        }
        Avl::node(left, key, right)
    }

    #[contract(pre = tree.height() > 0, post = result.keys() == tree.keys()[1..])]
    fn avl_remove_min(tree: &Avl) -> Avl {
        descend(tree.clone(), &mut false)
    }
}

#[twins(witness(&Avl::Leaf, -1, &Avl::of(&[1, 0])))]
#[contract(
    pre = left.keys().iter().all(|other| *other < key),
    pre = right.keys().iter().all(|other| *other > key),
    post = result.keys() == [left.keys(), vec![key], right.keys()].concat(),
)]
fn avl_join(left: &Avl, key: i32, right: &Avl) -> Avl {
    if left.height() > right.height() + 1 {
        let (outer, root, inner) = left.clone().open().unwrap();
        Avl::balance(outer, root, avl_join(&inner, key, right))
    } else if right.height() > left.height() + 1 {
        let (inner, root, outer) = right.clone().open().unwrap();
        let joined = avl_join(left, key, &inner);
        fault!(Avl::node(joined, root, outer), Avl::balance(joined, root, outer))
    } else {
        Avl::node(left.clone(), key, right.clone())
    }
}

#[contract(invariant = self.invariant())]
#[derive(Clone, Debug, Enumerate)]
enum RedBlack {
    Leaf,
    Node { red: bool, left: Box<RedBlack>, key: i32, right: Box<RedBlack> },
}

arbitrary!(
    RedBlack,
    Just(RedBlack::Leaf).prop_recursive(5, 32, 2, |tree| {
        (tree.clone(), any::<(bool, i32)>(), tree)
            .prop_map(|(left, (red, key), right)| RedBlack::node(red, left, key, right))
    })
);

impl RedBlack {
    fn node(red: bool, left: Self, key: i32, right: Self) -> Self {
        Self::Node { red, left: Box::new(left), key, right: Box::new(right) }
    }

    fn of(keys: &[i32], red: &[i32]) -> Self {
        shaped(keys, || Self::Leaf, &|left, key, right| Self::node(red.contains(&key), left, key, right))
    }

    fn is_red(&self) -> bool {
        matches!(self, Self::Node { red: true, .. })
    }

    fn red_parts(&self) -> Option<(Self, i32, Self)> {
        let Self::Node { red: true, left, key, right } = self else { return None };
        Some((*left.clone(), *key, *right.clone()))
    }

    fn keys(&self) -> Vec<i32> {
        match self {
            Self::Leaf => Vec::new(),
            Self::Node { left, key, right, .. } => [left.keys(), vec![*key], right.keys()].concat(),
        }
    }

    fn black_height(&self) -> Option<usize> {
        let Self::Node { red, left, right, .. } = self else { return Some(0) };
        let height = left.black_height()?;
        let lawful = right.black_height()? == height && !(*red && (left.is_red() || right.is_red()));
        lawful.then_some(height + usize::from(!red))
    }

    fn invariant(&self) -> bool {
        self.black_height().is_some() && ascending(&self.keys())
    }
}

// The two swapped subtrees are both empty unless one repair sets off another.
#[twins(witness(&RedBlack::of(&[-2, -3, 2, 1, 0, 3], &[2, 0]), -1))]
mod red_black_insert {
    fn balance(left: RedBlack, key: i32, right: RedBlack) -> RedBlack {
        let lift = |a, x, b, y, c, z, d| {
            RedBlack::node(true, RedBlack::node(false, a, x, b), y, RedBlack::node(false, c, z, d))
        };
        if let Some((outer, child, inner)) = left.red_parts() {
            if let Some((a, x, b)) = outer.red_parts() {
                return lift(a, x, b, child, inner, key, right);
            }
            if let Some((b, y, c)) = inner.red_parts() {
                return lift(outer, child, b, y, c, key, right);
            }
        }
        if let Some((inner, child, outer)) = right.red_parts() {
            if let Some((b, y, c)) = inner.red_parts() {
                return fault!(lift(left, key, c, y, b, child, outer), lift(left, key, b, y, c, child, outer));
            }
            if let Some((c, z, d)) = outer.red_parts() {
                return lift(left, key, inner, child, c, z, d);
            }
        }
        RedBlack::node(false, left, key, right)
    }

    fn insert(tree: RedBlack, new: i32) -> RedBlack {
        let RedBlack::Node { red, left, key, right } = tree else {
            return RedBlack::node(true, RedBlack::Leaf, new, RedBlack::Leaf);
        };
        let (left, right) = match new.cmp(&key) {
            Less => (insert(*left, new), *right),
            Equal => (*left, *right),
            Greater => (*left, insert(*right, new)),
        };
        if red { RedBlack::node(true, left, key, right) } else { balance(left, key, right) }
    }

    #[contract(pre = !tree.is_red(), post = !result.is_red(), post = result.keys() == with(tree.keys(), key))]
    fn red_black_insert(tree: &RedBlack, key: i32) -> RedBlack {
        let mut tree = insert(tree.clone(), key);
        if let RedBlack::Node { red, .. } = &mut tree {
            *red = false;
        }
        tree
    }
}
