//! Gives each box of a diagram a row, so that arrows point down unless they close a cycle.

/// The row of each of `count` boxes, from 0. No arrow stays within a row.
pub(super) fn rows(count: usize, arrows: &[(usize, usize)]) -> Vec<usize> {
    let mut below = vec![Vec::new(); count];
    for &(from, to) in arrows {
        below[from].push(to);
    }
    let order = from_the_top(&below);
    let mut position = vec![0; count];
    for (at, &node) in order.iter().enumerate() {
        position[node] = at;
    }
    below.iter_mut().for_each(Vec::clear);
    for &(from, to) in arrows {
        let (upper, lower) = if position[from] < position[to] { (from, to) } else { (to, from) };
        below[upper].push(lower);
    }
    let mut rows = vec![0; count];
    for &upper in &order {
        for &lower in &below[upper] {
            rows[lower] = rows[lower].max(rows[upper] + 1);
        }
    }
    // Each box sinks towards what it points at, which shortens its arrows.
    for &upper in order.iter().rev() {
        rows[upper] = below[upper].iter().map(|&lower| rows[lower] - 1).min().unwrap_or(rows[upper]);
    }
    rows
}

/// Each box before those that it points at, but for cycles. A chain may be long, so this does not recurse.
fn from_the_top(below: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; below.len()];
    let mut finished = Vec::new();
    for start in 0..below.len() {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        let mut path = vec![(start, below[start].iter())];
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|next| !seen[**next]) {
                Some(&next) => {
                    seen[next] = true;
                    path.push((next, below[next].iter()));
                }
                None => {
                    finished.push(*node);
                    path.pop();
                }
            }
        }
    }
    finished.reverse();
    finished
}

#[cfg(test)]
mod tests {
    use super::rows;

    #[test]
    fn a_box_stands_just_above_its_highest_provider() {
        assert_eq!(rows(4, &[(2, 1), (1, 0), (3, 0), (2, 0)]), [2, 1, 0, 1]);
        assert_eq!(rows(3, &[(0, 1), (1, 2), (2, 0)]), [0, 1, 2]);
    }
}
