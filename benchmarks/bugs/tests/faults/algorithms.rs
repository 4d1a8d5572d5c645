//! Classic algorithms with one wrong line.

use contract_runtime::contract;
use twins::twins;

fn sorted<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    let mut items = items.to_vec();
    items.sort();
    items
}

#[twins(witness(&[0, 0]))]
#[contract(post = result == sorted(items))]
fn quicksort(items: &[i32]) -> Vec<i32> {
    let Some((&pivot, rest)) = items.split_first() else { return Vec::new() };
    let lesser: Vec<_> = rest.iter().copied().filter(|item| *item < pivot).collect();
    let greater: Vec<_> = rest.iter().copied().filter(|item| fault!(*item > pivot, *item >= pivot)).collect();
    [quicksort(&lesser), vec![pivot], quicksort(&greater)].concat()
}

#[twins(witness(&[-1, 0], 0))]
#[contract(pre = items.is_sorted(), post = match result { Some(i) => items[i] == key, None => !items.contains(&key) })]
fn gallop(items: &[i32], key: i32) -> Option<usize> {
    let mut bound = 1;
    while bound < items.len() && items[bound] < key {
        bound *= 2;
    }
    let (start, end) = (bound / 2, items.len().min(fault!(bound, bound + 1)));
    items[start..end].binary_search(&key).ok().map(|offset| start + offset)
}

fn best_sum_by_trial(items: &[i32]) -> i64 {
    let mut best = 0;
    for start in 0..items.len() {
        let mut sum = 0;
        for item in &items[start..] {
            sum += i64::from(*item);
            best = best.max(sum);
        }
    }
    best
}

#[twins(witness(&[-1, 1]))]
#[contract(pre = items.len() <= 1000, post = result == best_sum_by_trial(items))]
fn best_sum(items: &[i32]) -> i64 {
    let (mut best, mut ending_here) = (0, 0);
    for item in items {
        let extended = ending_here + i64::from(*item);
        ending_here = fault!(extended, extended.max(0));
        best = best.max(ending_here);
    }
    best
}

fn successor(items: &[u8]) -> Option<Vec<u8>> {
    (0..items.len()).rev().find_map(|at| {
        let mut tail = sorted(&items[at..]);
        let next = tail.remove(tail.iter().position(|item| *item > items[at])?);
        Some([&items[..at], &[next], &tail].concat())
    })
}

#[twins(witness(&[0, 1, 0]))]
#[contract(post = result == successor(items))]
fn next_permutation(items: &[u8]) -> Option<Vec<u8>> {
    let pivot = items.windows(2).rposition(|pair| pair[0] < pair[1])?;
    let other = items.iter().rposition(|item| fault!(*item >= items[pivot], *item > items[pivot]))?;
    let mut next = items.to_vec();
    next.swap(pivot, other);
    next[pivot + 1..].reverse();
    Some(next)
}

// Restarting from nothing loses a border only if the pattern overlaps itself in two ways.
#[twins(witness(&[0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0], &[0, 0, 1, 0, 0, 0, 0]))]
#[contract(pre = !pattern.is_empty(), post = result == text.windows(pattern.len()).position(|part| part == pattern))]
fn knuth_morris_pratt(text: &[u8], pattern: &[u8]) -> Option<usize> {
    let mut borders = vec![0; pattern.len()];
    let mut matched = 0;
    for at in 1..pattern.len() {
        while matched > 0 && pattern[at] != pattern[matched] {
            matched = fault!(0, borders[matched - 1]);
        }
        matched += usize::from(pattern[at] == pattern[matched]);
        borders[at] = matched;
    }
    matched = 0;
    for (at, byte) in text.iter().enumerate() {
        while matched > 0 && *byte != pattern[matched] {
            matched = borders[matched - 1];
        }
        matched += usize::from(*byte == pattern[matched]);
        if matched == pattern.len() {
            return Some(at + 1 - matched);
        }
    }
    None
}

#[twins(witness(&[(0, 2), (0, 1)]))]
#[contract(
    pre = spans.iter().all(|(start, end)| start < end),
    pre = spans.is_sorted_by_key(|span| span.0),
    post = result.is_sorted_by(|a, b| a.1 < b.0),
    post = spans.iter().all(|span| result.iter().any(|merged| merged.0 <= span.0 && span.1 <= merged.1)),
)]
fn merge_spans(spans: &[(u32, u32)]) -> Vec<(u32, u32)> {
    let mut merged: Vec<(u32, u32)> = Vec::new();
    for &(start, end) in spans {
        match merged.last_mut() {
            Some(last) if start <= last.1 => last.1 = fault!(end, end.max(last.1)),
            _ => merged.push((start, end)),
        }
    }
    merged
}

fn best_load(items: &[(u8, u8)], room: u8) -> u32 {
    let Some((&(weight, value), rest)) = items.split_first() else { return 0 };
    let taken = room.checked_sub(weight).map_or(0, |left| u32::from(value) + best_load(rest, left));
    taken.max(best_load(rest, room))
}

#[twins(witness(&[(0, 1)], 0))]
#[contract(pre = items.len() <= 8, post = result == best_load(items, capacity))]
fn knapsack(items: &[(u8, u8)], capacity: u8) -> u32 {
    let mut best = vec![0; usize::from(capacity) + 1];
    for &(weight, value) in items {
        let weight = usize::from(weight);
        for room in (0..best.len()).rev() {
            if fault!(weight < room, weight <= room) {
                best[room] = best[room].max(best[room - weight] + u32::from(value));
            }
        }
    }
    best[usize::from(capacity)]
}

#[twins(witness(&[vec![0; 32], vec![1]].concat()))]
#[contract(post = result == bytes.iter().position(|byte| *byte != 0))]
fn first_nonzero(bytes: &[u8]) -> Option<usize> {
    let (blocks, tail) = bytes.as_chunks::<32>();
    let within = |part: &[u8]| part.iter().position(|byte| *byte != 0);
    match blocks.iter().position(|block| *block != [0; 32]) {
        Some(block) => Some(block * 32 + within(&blocks[block])?),
        None => fault!(within(tail), Some(blocks.len() * 32 + within(tail)?)),
    }
}

fn levenshtein(a: &[u8], b: &[u8]) -> usize {
    let mut row: Vec<_> = (0..=b.len()).collect();
    for x in a {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, y) in b.iter().enumerate() {
            let cost = (diagonal + usize::from(x != y)).min(row[at] + 1).min(row[at + 1] + 1);
            diagonal = std::mem::replace(&mut row[at + 1], cost);
        }
    }
    row[b.len()]
}

#[twins(witness(&[0], &[0, 0]))]
#[contract(pre = a.len() <= 40, pre = b.len() <= 40, post = result == levenshtein(a, b))]
fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    if a == b {
        return 0;
    }
    let prefix = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let ends = fault!(a.iter().rev().zip(b.iter().rev()), a[prefix..].iter().rev().zip(b[prefix..].iter().rev()));
    let suffix = ends.take_while(|(x, y)| x == y).count();
    levenshtein(&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix])
}

fn reached_from(start: u8, edges: &[(u8, u8)]) -> u8 {
    let (mut reached, mut pending) = (0, vec![start]);
    while let Some(node) = pending.pop() {
        for &(from, to) in edges {
            if from == node && reached & (1 << to) == 0 {
                reached |= 1 << to;
                pending.push(to);
            }
        }
    }
    reached
}

// Warshall's algorithm with the intermediate node in the inner loop.
#[twins(witness(&[(0, 2), (1, 0), (2, 1)]))]
#[contract(
    pre = edges.iter().all(|&(from, to)| from < 8 && to < 8),
    post = (0..8).all(|node| result[usize::from(node)] == reached_from(node, edges)),
)]
fn transitive_closure(edges: &[(u8, u8)]) -> [u8; 8] {
    let mut reaches = [0u8; 8];
    for &(from, to) in edges {
        reaches[usize::from(from)] |= 1 << to;
    }
    for outer in 0..8 {
        for inner in 0..8 {
            let (from, via) = fault!((outer, inner), (inner, outer));
            if reaches[from] & (1 << via) != 0 {
                reaches[from] |= reaches[via];
            }
        }
    }
    reaches
}
