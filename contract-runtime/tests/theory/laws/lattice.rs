use crate::drafts::partial_env;
use crate::sampling::{classify, for_all};

#[test]
fn join_is_the_least_upper_bound() {
    let envs = (partial_env(), partial_env(), partial_env());
    classify(envs, &[("bound", 30), ("no bound", 30)], |(x, y, noise)| {
        let join = x.join(&y);
        assert!(x.is_below(&join) && y.is_below(&join));
        let candidate = x.join(&noise).join(&y.restrict(|name| name < "c"));
        let is_bound = x.is_below(&candidate) && y.is_below(&candidate);
        assert_eq!(join.is_below(&candidate), is_bound);
        if is_bound { "bound" } else { "no bound" }
    });
}

#[test]
fn meet_is_the_greatest_lower_bound() {
    let envs = (partial_env(), partial_env(), partial_env());
    classify(envs, &[("bound", 30), ("no bound", 30)], |(x, y, noise)| {
        let meet = x.meet(&y);
        assert!(meet.is_below(&x) && meet.is_below(&y));
        let candidate = x.meet(&noise);
        let is_bound = candidate.is_below(&x) && candidate.is_below(&y);
        assert_eq!(candidate.is_below(&meet), is_bound);
        if is_bound { "bound" } else { "no bound" }
    });
}

#[test]
fn top_and_bottom_bound_the_environments_with_the_same_names() {
    for_all(partial_env(), |env| {
        assert!(env.bottom().is_below(&env) && env.is_below(&env.top()));
        assert!(env.bottom().names().eq(env.names()) && env.top().names().eq(env.names()));
        assert!(env.bottom().iter().all(|(_, relation)| relation.is_empty()));
        assert!(env.top().iter().all(|(_, relation)| relation.len() == 4));
    });
}
