#[allow(dead_code)]
pub fn next(argument_0: u8, argument_1: u8) -> u8 {
    let call = ::contract_runtime::__private::Call::enter(&__contract_of_next);
    let result = __contract_judge_next(call.role, argument_0, argument_1);
    call.finish(result)
}
#[doc(hidden)]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn __contract_body_next(n: u8, k: u8) -> u8 {
    (k + 1) % n
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
#[inline(always)]
fn __contract_judge_next(
    mut role: ::contract_runtime::__private::Role,
    n: u8,
    k: u8,
) -> ::core::option::Option<u8> {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    if role.is_dictated() {
        role.consult(
            &__contract_of_next,
            &[
                __c::Shown::new(&n, __c::Probe::of(&n).__format()),
                __c::Shown::new(&k, __c::Probe::of(&k).__format()),
            ],
            true,
        );
    }
    if role.is_off() {
        return __c::Some(
            (if role.is_dictated() {
                __contract_dictated_next(role, n, k)
            } else {
                __contract_body_next(n, k)
            }),
        );
    }
    let met: ::core::primitive::u32 = if true { 1 } else { 0 };
    if !role.admit(met) {
        return __c::None;
    }
    if role.stands_in() {
        role.aside(&__contract_of_next);
        let built = (false || __c::Probe::<u8>::NEW.__draw().is_some());
        if let __c::Some(answering) = &mut role.stand_in(&__contract_of_next, met, built)
        {
            let mut answer = __c::None;
            loop {
                if answering.wants_arguments() {
                    answering
                        .describe(
                            &[
                                __c::Argument {
                                    shown: __c::Shown::new(&n, __c::Probe::of(&n).__format()),
                                    digest: __c::Digest::of(
                                        &n,
                                        __c::Probe::of(&n).__feed(),
                                        __c::Probe::of(&n).__format(),
                                    ),
                                    matters: true,
                                },
                                __c::Argument {
                                    shown: __c::Shown::new(&k, __c::Probe::of(&k).__format()),
                                    digest: __c::Digest::of(
                                        &k,
                                        __c::Probe::of(&k).__feed(),
                                        __c::Probe::of(&k).__format(),
                                    ),
                                    matters: false,
                                },
                            ],
                        );
                }
                if answering
                    .answer(
                        &mut |attempt| {
                            role.aside(&__contract_of_next);
                            let mut result: u8 = if attempt.is_real() {
                                let () = () else { return __c::None };
                                let real = (if role.is_dictated() {
                                    __contract_dictated_next(role, n, k)
                                } else {
                                    __contract_body_next(n, k)
                                });
                                real
                            } else {
                                match __c::None {
                                    __c::Some(known) => known,
                                    __c::None => attempt.draw(__c::Probe::<u8>::NEW.__draw())?,
                                }
                            };
                            if !attempt.built() {
                                return __c::None;
                            }
                            let lawful = attempt.is_proven()
                                || __c::Attempt::guard(|| __c::Some(
                                    (role
                                        .holds(
                                            &__contract_of_next,
                                            1usize,
                                            #[inline(always)]
                                            || -> ::core::primitive::bool {
                                                (match (&(result), &(n)) {
                                                    (left, right) => {
                                                        *left < *right
                                                            || role.is_listening()
                                                                && role
                                                                    .saw(
                                                                        "result < n",
                                                                        __c::Some((
                                                                            __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                            "<",
                                                                            __c::Shown::new(right, __c::Probe::of(right).__format()),
                                                                        )),
                                                                    )
                                                    }
                                                })
                                            },
                                        )),
                                )) == __c::Some(true);
                            if lawful && attempt.wants_outcome() {
                                attempt
                                    .report(
                                        &[
                                            (
                                                "",
                                                __c::Shown::new(
                                                    &result,
                                                    __c::Probe::of(&result).__format(),
                                                ),
                                                __c::Digest::of(
                                                    &result,
                                                    __c::Probe::of(&result).__feed(),
                                                    __c::Probe::of(&result).__format(),
                                                ),
                                            ),
                                        ],
                                    );
                            }
                            if attempt.keeps(lawful) {
                                answer = __c::Some(result);
                            } else {}
                            __c::Some(lawful)
                        },
                    )
                {
                    return answer;
                }
            }
        }
    }
    role.aside(&__contract_of_next);
    role.done();
    let result = (if role.is_dictated() {
        __contract_dictated_next(role, n, k)
    } else {
        __contract_body_next(n, k)
    });
    role.aside(&__contract_of_next);
    if (role
        .holds(
            &__contract_of_next,
            1usize,
            #[inline(always)]
            || -> ::core::primitive::bool {
                (match (&(result), &(n)) {
                    (left, right) => {
                        *left < *right
                            || role.is_listening()
                                && role
                                    .saw(
                                        "result < n",
                                        __c::Some((
                                            __c::Shown::new(left, __c::Probe::of(left).__format()),
                                            "<",
                                            __c::Shown::new(right, __c::Probe::of(right).__format()),
                                        )),
                                    )
                    }
                })
            },
        ))
    {
        role.accept();
    } else if role
        .breach(
            &__contract_of_next,
            &[
                __c::Shown::new(&n, __c::Probe::of(&n).__format()),
                __c::Shown::new(&k, __c::Probe::of(&k).__format()),
            ],
            __c::Shown::new(&result, __c::Probe::of(&result).__format()),
        )
    {
        return __c::None;
    }
    __c::Some(result)
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_dictated_next(
    role: ::contract_runtime::__private::Role,
    n: u8,
    k: u8,
) -> u8 {
    use ::contract_runtime::__private::{self as __c, Snapshot as _};
    let mut outcome = role.outcome::<u8>(0usize);
    let result = outcome
        .result(__c::Probe::<u8>::NEW.__draw(), __c::Probe::<u8>::NEW.__format());
    result
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
pub static __contract_of_next: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "next",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
        text: "fn next (n: u8, k: u8) -> u8",
        file: "",
        line: 0u32,
        column: 0u32,
    },
    parameters: &["n", "k"],
    clauses: &[
        (
            "inputs",
            "",
            ::contract_runtime::__private::Clause {
                text: "n = 1..= 9, k = 0..n",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "post",
            "",
            ::contract_runtime::__private::Clause {
                text: "result < n",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED,
    code: "{ (k + 1) % n } ; result < n",
    instances: &[
        {
            ::contract_runtime::__private::Instance {
                label: "",
                named: true,
                drive: |run| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                    let __c::Some(mut drawn_0) = ({
                        let domain = {
                            use ::contract_runtime::__private::domains::{
                                strings, vecs, *,
                            };
                            (&&&&&::contract_runtime::__private::Values::<
                                u8,
                                _,
                            >::new(1..=9))
                                .__domain()
                        };
                        let format = __c::Probe::drawn_from(&domain).__format();
                        run.named(0usize, domain, format)
                    }) else { return };
                    let n: u8 = drawn_0;
                    let __c::Some(mut drawn_1) = ({
                        let domain = {
                            use ::contract_runtime::__private::domains::{
                                strings, vecs, *,
                            };
                            (&&&&&::contract_runtime::__private::Values::<
                                u8,
                                _,
                            >::new(0..n))
                                .__domain()
                        };
                        let format = __c::Probe::drawn_from(&domain).__format();
                        run.named(1usize, domain, format)
                    }) else { return };
                    let k: u8 = drawn_1;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = __contract_judge_next(role, n, k) else {
                            return
                        };
                        run.aside();
                        run.classify(__c::Probe::of(&result).__succeeded(&result));
                        if run.is_telling() {
                            run.tell(
                                __c::None,
                                __c::Shown::new(&result, __c::Probe::of(&result).__format()),
                            );
                        }
                    }
                },
                sweep: ::contract_runtime::__private::Some(|sweep| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                    let mut domain = {
                        use ::contract_runtime::__private::domains::{strings, vecs, *};
                        (&&&&&::contract_runtime::__private::Values::<u8, _>::new(1..=9))
                            .__domain()
                    };
                    let __c::Some(lane_0) = sweep.start(0, 2usize, 0usize, &mut domain)
                    else { return };
                    let (mut cursor_0, mut count_0) = (__c::Domain::cursor(domain), 0);
                    let (mut runs, mut rejected) = (0, 0);
                    while let __c::Some(lent_0) = __c::Cursor::step(&mut cursor_0) {
                        count_0 += 1;
                        if lane_0.mark(count_0) {
                            let owned = sweep.enter(0, runs, rejected);
                            runs = 0;
                            rejected = 0;
                            if !owned {
                                continue;
                            }
                        }
                        let n: u8 = *lent_0;
                        let mut domain = {
                            use ::contract_runtime::__private::domains::{
                                strings, vecs, *,
                            };
                            (&&&&&::contract_runtime::__private::Values::<
                                u8,
                                _,
                            >::new(0..n))
                                .__domain()
                        };
                        let __c::Some(lane_1) = sweep
                            .start(1, 2usize, 1usize, &mut domain) else { return };
                        let (mut cursor_1, mut count_1) = (
                            __c::Domain::cursor(domain),
                            0,
                        );
                        let (mut runs, mut rejected) = (0, 0);
                        while let __c::Some(lent_1) = __c::Cursor::step(&mut cursor_1) {
                            count_1 += 1;
                            if lane_1.mark(count_1) {
                                let owned = sweep.enter(1, runs, rejected);
                                runs = 0;
                                rejected = 0;
                                if !owned {
                                    continue;
                                }
                            }
                            let k: u8 = *lent_1;
                            lane_1.watch();
                            let result = __contract_body_next(n, k);
                            lane_1.aside();
                            if !__c::evaluate(
                                #[inline(always)]
                                || -> ::core::primitive::bool { result < n },
                            ) {
                                return sweep.fail();
                            }
                            runs += 1;
                        }
                        if !sweep.finish(1, runs, rejected) {
                            return;
                        }
                    }
                    if !sweep.finish(0, runs, rejected) {
                        return;
                    }
                }),
                prepare: |setup| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                },
            }
        },
    ],
    ..::contract_runtime::__private::Procedure::BLANK
};
#[cfg(test)]
#[::core::prelude::v1::test]
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces
)]
#[allow(
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn contract_next() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_next",
        false,
        |plan| {
            plan.implements(&__contract_of_next);
        },
    );
}
