#[allow(dead_code)]
pub fn next(n: u8, k: u8) -> u8 {
    let role = ::contract_runtime::__private::enter(&__contract_of_next);
    ::contract_runtime::__private::finish(__contract_judge_next(role, n, k))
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
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_judge_next(
    role: impl ::contract_runtime::__private::IntoRole,
    n: u8,
    k: u8,
) -> ::core::option::Option<u8> {
    let mut role = role.into_role();
    use ::contract_runtime::__private as __c;
    let met: ::core::primitive::u32 = if role.begin(&__contract_of_next) {
        1
    } else {
        0
    };
    __c::judge(
        role,
        met,
        &[&__c::see(&n).__value(), &__c::see(&k).__value()],
        __c::Output::<u8>::NEW.__returns(),
        __c::None,
        false,
        &|role, ask| {
            match ask {
                __c::Ask::Call(slot) => {
                    *slot = __c::Some(
                        (if __c::goes_by_name(&role) {
                            __c::hand_over_body(&__contract_of_next);
                            next(n, k)
                        } else {
                            __contract_body_next(n, k)
                        }),
                    );
                }
                __c::Ask::Check(slot) => {
                    if let __c::Some(result) = slot.take() {
                        let holds = ({
                            role.at(1usize);
                            let holds: ::core::primitive::bool = (match (
                                &(result),
                                &(n),
                            ) {
                                (left, right) => {
                                    match (*left < *right, role.gauges) {
                                        (true, false) => true,
                                        (holds, _) => {
                                            role.saw(
                                                holds,
                                                "result < n",
                                                &__c::see(left).__shown(),
                                                "<",
                                                &__c::see(right).__shown(),
                                            )
                                        }
                                    }
                                }
                            });
                            holds
                        });
                        *slot = __c::Some(result);
                        return holds;
                    }
                }
                _ => {}
            }
            true
        },
    )
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
pub static __contract_of_next: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "next",
        module: ::core::module_path!(),
        signature: __c::Clause {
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
                __c::Clause {
                    text: "n = 1..= 9, k = 0..n",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "post",
                "",
                __c::Clause {
                    text: "result < n",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::READABLE
            | __c::Procedure::SPELT,
        code: "{ (k + 1) % n } ; result < n",
        instances: &[
            {
                __c::Instance {
                    label: "",
                    sealed: "",
                    named: true,
                    driver: &__c::Driver {
                        drive: {
                            fn __function<__Unused>(run: &mut __c::Run) {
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
                                let _ = __contract_judge_next(role, n, k);
                            }
                            __function::<()>
                        },
                        sweep: __c::Some({
                            fn __function<__Unused>(sweep: &mut __c::Sweep<'_>) {
                                let mut domain = {
                                    use ::contract_runtime::__private::domains::{
                                        strings, vecs, *,
                                    };
                                    (&&&&&::contract_runtime::__private::Values::<
                                        u8,
                                        _,
                                    >::new(1..=9))
                                        .__domain()
                                };
                                let __c::Some(lane_0) = sweep
                                    .start(0, 2usize, 0usize, &mut domain) else { return };
                                let (mut cursor_0, mut count_0) = (
                                    __c::Domain::cursor(domain),
                                    0,
                                );
                                let (mut runs, mut rejected) = (0, 0);
                                while let __c::Some(lent_0) = __c::Cursor::step(
                                    &mut cursor_0,
                                ) {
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
                                    lane_1.watch();
                                    while let __c::Some(lent_1) = __c::Cursor::step(
                                        &mut cursor_1,
                                    ) {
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
                                        let result = __contract_body_next(n, k);
                                        if !__c::evaluate(
                                            #[inline(always)]
                                            || -> ::core::primitive::bool { result < n },
                                        ) {
                                            return sweep.fail(1usize, &__c::see(&result).__shown());
                                        }
                                        runs += 1;
                                    }
                                    lane_1.aside();
                                    if !sweep.finish(1, runs, rejected) {
                                        return;
                                    }
                                }
                                if !sweep.finish(0, runs, rejected) {
                                    return;
                                }
                            }
                            __function::<()>
                        }),
                        prepare: __c::None,
                    },
                }
            },
        ],
        irrelevant: 2u64,
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_next() {
    ::contract_runtime::__private::implements(&__contract_of_next, "contract_next", "");
}
