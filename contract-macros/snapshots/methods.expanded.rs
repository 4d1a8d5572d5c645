impl Jar {
    #[contract(__done)]
    #[allow(dead_code)]
    pub fn is_empty(&self) -> bool {
        let role = ::contract_runtime::__private::enter(&__contract_of_Jar_is_empty);
        ::contract_runtime::__private::finish(
            Self::__contract_judge_Jar_is_empty(self, role),
        )
    }
    #[doc(hidden)]
    #[allow(dead_code, clippy::all, clippy::pedantic)]
    fn __contract_body_Jar_is_empty(&self) -> bool {
        self.coins == 0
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
    fn __contract_judge_Jar_is_empty(
        &self,
        role: impl ::contract_runtime::__private::IntoRole,
    ) -> ::core::option::Option<bool> {
        let mut role = role.into_role();
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        let __self = self;
        role.begin(&__contract_of_Jar_is_empty);
        let met: ::core::primitive::u32 = if !role.is_off() { 1 } else { 0 };
        if met == 0 {
            return if __c::passes_by(&mut role, &[]) {
                __c::Some(
                    (if __c::goes_by_name(&role) {
                        __c::hand_over_body(&__contract_of_Jar_is_empty);
                        Self::is_empty(__self)
                    } else {
                        Self::__contract_body_Jar_is_empty(__self)
                    }),
                )
            } else {
                __c::None
            };
        }
        if !role.admit(met) {
            return __c::None;
        }
        if role.stands_in() {
            role.aside();
            let built = (true || __c::Probe::<bool>::NEW.__draw().is_some());
            if __c::can_stand_in(&mut role, built) {
                {
                    let mut answer = __c::None;
                    {
                        let answering = &mut __c::stand_in(&mut role, met, __c::None);
                        loop {
                            if answering.wants_arguments() {
                                answering
                                    .describe(
                                        &[
                                            &__c::Comparable(
                                                &__c::see(&(*__self)).__value(),
                                                &(*__self),
                                                __c::Probe::of(&(*__self)).__equal(),
                                                __c::Probe::of(&(*__self)).__boxed(),
                                                __c::Probe::of(&(*__self)).__is_shareable(),
                                            ),
                                        ],
                                    );
                            }
                            if answering
                                .answer(
                                    &mut |attempt| {
                                        role.attempts(attempt);
                                        let mut result: bool = if attempt.is_real() {
                                            let () = () else { return __c::None };
                                            let real = (if __c::goes_by_name(&role) {
                                                __c::hand_over_body(&__contract_of_Jar_is_empty);
                                                Self::is_empty(__self)
                                            } else {
                                                Self::__contract_body_Jar_is_empty(__self)
                                            });
                                            real
                                        } else {
                                            match attempt
                                                .solving(|| {
                                                    (if true {
                                                        __c::Solve::new(
                                                                __c::Probe::<bool>::NEW,
                                                                (__self.coins == 0),
                                                                |place, value| *place == value,
                                                            )
                                                            .__value()
                                                    } else {
                                                        __c::None
                                                    })
                                                })
                                            {
                                                __c::Some(known) => known,
                                                __c::None => attempt.draw(__c::Probe::<bool>::NEW.__draw())?,
                                            }
                                        };
                                        if !attempt.built() {
                                            return __c::None;
                                        }
                                        let lawful = attempt.is_proven()
                                            || ::core::matches!(
                                                __c::guard(|| __c::Some((({ role.at(1usize);
                                                __c::evaluate(|| -> ::core::primitive::bool { (match (&
                                                (result), & ((__self.coins == 0))) { (left, right) => match
                                                (* left == * right, role.gauges) { (true, false) => true,
                                                (holds, _) => role.saw(holds, "result == (self.coins == 0)",
                                                & __c::see(left).__shown(), "==", & __c::see(right)
                                                .__shown()), }, }) }) })))), __c::Some(true)
                                            );
                                        if lawful {
                                            attempt.report(&[("", &__c::see(&result).__value())]);
                                        }
                                        if attempt.keeps(lawful) {
                                            answer = __c::Some(result);
                                        } else {}
                                        __c::Some(lawful)
                                    },
                                )
                            {
                                break;
                            }
                        }
                    }
                    role.done();
                    return answer;
                }
            }
        }
        role.aside();
        let again = if (role.is_subject() && (true)) {
            __c::Some(())
        } else {
            __c::None
        };
        role.call();
        let result = (if __c::goes_by_name(&role) {
            __c::hand_over_body(&__contract_of_Jar_is_empty);
            Self::is_empty(__self)
        } else {
            Self::__contract_body_Jar_is_empty(__self)
        });
        role.aside();
        if (({
            role.at(1usize);
            __c::evaluate(|| -> ::core::primitive::bool {
                (match (&(result), &((__self.coins == 0))) {
                    (left, right) => {
                        match (*left == *right, role.gauges) {
                            (true, false) => true,
                            (holds, _) => {
                                role.saw(
                                    holds,
                                    "result == (self.coins == 0)",
                                    &__c::see(left).__shown(),
                                    "==",
                                    &__c::see(right).__shown(),
                                )
                            }
                        }
                    }
                })
            })
        })) {
            role.accept();
        } else if __c::breach(
            &mut role,
            &[&__c::see(&(*__self)).__shown()],
            &__c::see(&result).__shown(),
        ) {
            return __c::None;
        }
        role.aside();
        if match again {
            __c::None => true,
            __c::Some(()) => {
                !role.call_again()
                    || {
                        let second = (if __c::goes_by_name(&role) {
                            __c::hand_over_body(&__contract_of_Jar_is_empty);
                            Self::is_empty(__self)
                        } else {
                            Self::__contract_body_Jar_is_empty(__self)
                        });
                        role.at(0usize);
                        __c::agrees(
                            &role,
                            "the results of two calls",
                            [&result, &second],
                            __c::Probe::of(&result).__visit(),
                            __c::Probe::of(&result).__equal(),
                            __c::Probe::of(&result).__format(),
                        )
                    }
            }
            _ => {
                role.at(0usize);
                __c::skip(&role, "each argument", "`Clone`")
            }
        } {
            role.done();
        } else if __c::breach(
            &mut role,
            &[&__c::see(&(*__self)).__shown()],
            &__c::see(&result).__shown(),
        ) {
            return __c::None;
        }
        __c::Some(result)
    }
    #[contract(__done)]
    #[allow(dead_code)]
    pub fn clear(&mut self) {
        let role = ::contract_runtime::__private::enter(&__contract_of_Jar_clear);
        ::contract_runtime::__private::finish(
            Self::__contract_judge_Jar_clear(self, role),
        )
    }
    #[doc(hidden)]
    #[allow(dead_code, clippy::all, clippy::pedantic)]
    fn __contract_body_Jar_clear(&mut self) {
        self.coins = 0;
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
    fn __contract_judge_Jar_clear(
        &mut self,
        role: impl ::contract_runtime::__private::IntoRole,
    ) -> ::core::option::Option<()> {
        let mut role = role.into_role();
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        let __self = self;
        role.begin(&__contract_of_Jar_clear);
        let met: ::core::primitive::u32 = if !role.is_off() { 1 } else { 0 };
        if met == 0 {
            return if __c::passes_by(&mut role, &[]) {
                __c::Some(
                    (if __c::goes_by_name(&role) {
                        __c::hand_over_body(&__contract_of_Jar_clear);
                        Self::clear(__self)
                    } else {
                        Self::__contract_body_Jar_clear(__self)
                    }),
                )
            } else {
                __c::None
            };
        }
        if !role.admit(met) {
            return __c::None;
        }
        if role.stands_in() {
            role.aside();
            let built = (false || __c::Probe::<()>::NEW.__draw().is_some())
                && __c::Probe::of(&(*__self)).__redraw().is_some();
            if __c::can_stand_in(&mut role, built) {
                {
                    let mut answer = __c::None;
                    {
                        let answering = &mut __c::stand_in(&mut role, met, __c::None);
                        loop {
                            if answering.wants_arguments() {
                                answering.describe(&[&__c::see(&(*__self)).__value()]);
                            }
                            if answering
                                .answer(
                                    &mut |attempt| {
                                        role.attempts(attempt);
                                        let mut whole_0 = __c::None;
                                        let mut result: () = if attempt.is_real() {
                                            let (__c::Some(mut again_0),) = (
                                                (match __c::Probe::of(&(*__self)).__boxed() {
                                                    __c::Some(boxed) => __c::Some(boxed(&(*__self))),
                                                    __c::None => {
                                                        __c::Probe::of(&(*__self)).__rebuilt(&role, 0usize)
                                                    }
                                                }),
                                            ) else { return __c::None };
                                            let real = (if __c::goes_by_name(&role) {
                                                __c::hand_over_body(&__contract_of_Jar_clear);
                                                Self::clear(&mut *again_0)
                                            } else {
                                                Self::__contract_body_Jar_clear(&mut *again_0)
                                            });
                                            whole_0 = __c::Some(again_0);
                                            real
                                        } else {
                                            match __c::None {
                                                __c::Some(known) => known,
                                                __c::None => attempt.draw(__c::Probe::<()>::NEW.__draw())?,
                                            }
                                        };
                                        let mut new_0 = match __c::None {
                                            _ if attempt.is_real() || false => __c::None,
                                            __c::None => {
                                                attempt
                                                    .redraw(__c::Probe::of(&(*__self)).__redraw(), &(*__self))?
                                            }
                                            solved => solved,
                                        };
                                        if !attempt.built() {
                                            return __c::None;
                                        }
                                        __c::exchange(
                                            __c::Probe::of(&(*__self)).__exchange(),
                                            &mut (*__self),
                                            &mut whole_0,
                                        );
                                        __c::exchange(
                                            __c::Probe::of(&(*__self)).__exchange(),
                                            &mut (*__self),
                                            &mut new_0,
                                        );
                                        let lawful = attempt.is_proven()
                                            || ::core::matches!(
                                                __c::guard(|| __c::Some((__c::broken(& (* __self),
                                                __c::Probe::of(& (* __self)).__search(), __c::Beside::of(&
                                                (* __self)).__search()).is_none()) && (({ role.at(0usize);
                                                __c::evaluate(|| -> ::core::primitive::bool { ((__self
                                                .is_empty()) || role.denied("self.is_empty ()")) }) })))),
                                                __c::Some(true)
                                            );
                                        if lawful {
                                            attempt
                                                .report(
                                                    &[
                                                        ("", &__c::see(&result).__value()),
                                                        ("self", &__c::see(&(*__self)).__value()),
                                                    ],
                                                );
                                        }
                                        if attempt.keeps(lawful) {
                                            answer = __c::Some(result);
                                        } else {
                                            __c::exchange(
                                                __c::Probe::of(&(*__self)).__exchange(),
                                                &mut (*__self),
                                                &mut new_0,
                                            );
                                            __c::exchange(
                                                __c::Probe::of(&(*__self)).__exchange(),
                                                &mut (*__self),
                                                &mut whole_0,
                                            );
                                        }
                                        __c::Some(lawful)
                                    },
                                )
                            {
                                break;
                            }
                        }
                    }
                    role.done();
                    return answer;
                }
            }
        }
        role.aside();
        let held_0 = role.is_subject()
            || __c::broken(
                    &(*__self),
                    __c::Probe::of(&(*__self)).__search(),
                    __c::Beside::of(&(*__self)).__search(),
                )
                .is_none();
        role.call();
        let result = (if __c::goes_by_name(&role) {
            __c::hand_over_body(&__contract_of_Jar_clear);
            Self::clear(&mut *__self)
        } else {
            Self::__contract_body_Jar_clear(&mut *__self)
        });
        role.aside();
        if (!held_0
            || role
                .keeps(
                    __c::broken(
                        &(*__self),
                        __c::Probe::of(&(*__self)).__search(),
                        __c::Beside::of(&(*__self)).__search(),
                    ),
                    "`self`",
                ))
            && (({
                role.at(0usize);
                __c::evaluate(|| -> ::core::primitive::bool {
                    ((__self.is_empty()) || role.denied("self.is_empty ()"))
                })
            }))
        {
            role.accept();
        } else if __c::breach(
            &mut role,
            &[&__c::see(&(*__self)).__shown()],
            &__c::see(&result).__shown(),
        ) {
            return __c::None;
        }
        __c::Some(result)
    }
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
static __contract_of_Jar_is_empty: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "Jar::is_empty",
        module: ::core::module_path!(),
        signature: __c::Clause {
            text: "fn is_empty (& self) -> bool",
            file: "",
            line: 0u32,
            column: 0u32,
        },
        parameters: &["self"],
        clauses: &[
            (
                "pure",
                "",
                __c::Clause {
                    text: "",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
            (
                "post",
                "",
                __c::Clause {
                    text: "result == (self.coins == 0)",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::EQUATES
            | __c::Procedure::INTRICATE | __c::Procedure::SOLVABLE,
        code: "{ self . coins == 0 } ; result == (self . coins == 0)",
        instances: &[
            {
                __c::Instance {
                    label: "",
                    sealed: "",
                    named: false,
                    driver: &__c::Driver {
                        drive: {
                            fn __function<__Unused>(run: &mut __c::Run) {
                                let __c::Some(mut drawn_0) = ({
                                    run.any_input::<
                                            Jar,
                                        >(0usize, || __c::Probe::<Jar>::NEW.__format())
                                }) else { return };
                                let __self: &Jar = &drawn_0;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                {
                                    let __c::Some(result) = Jar::__contract_judge_Jar_is_empty(
                                        __self,
                                        role,
                                    ) else { return };
                                    run.returned(
                                        &__c::see(&result).__shown(),
                                        __c::gave(&result, __c::Probe::of(&result).__classify()),
                                    );
                                }
                            }
                            __function::<()>
                        },
                        sweep: __c::None,
                        prepare: __c::None,
                    },
                }
            },
        ],
        pure: 4294967295u32,
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_Jar_is_empty() {
    ::contract_runtime::__private::implements(
        &__contract_of_Jar_is_empty,
        "contract_Jar_is_empty",
        "",
    );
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
static __contract_of_Jar_clear: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "Jar::clear",
        module: ::core::module_path!(),
        signature: __c::Clause {
            text: "fn clear (& mut self)",
            file: "",
            line: 0u32,
            column: 0u32,
        },
        parameters: &["self"],
        clauses: &[
            (
                "post",
                "",
                __c::Clause {
                    text: "self.is_empty ()",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::INTRICATE,
        code: "{ self . coins = 0 ; } ; self . is_empty ()",
        instances: &[
            {
                __c::Instance {
                    label: "",
                    sealed: "",
                    named: false,
                    driver: &__c::Driver {
                        drive: {
                            fn __function<__Unused>(run: &mut __c::Run) {
                                let __c::Some(mut drawn_0) = ({
                                    run.any_input::<
                                            Jar,
                                        >(0usize, || __c::Probe::<Jar>::NEW.__format())
                                }) else { return };
                                let __self: &mut Jar = &mut drawn_0;
                                let __c::Some(role) = run.ready(0u8) else { return };
                                {
                                    let __c::Some(result) = Jar::__contract_judge_Jar_clear(
                                        __self,
                                        role,
                                    ) else { return };
                                    run.returned(
                                        &__c::see(&result).__shown(),
                                        __c::gave(&result, __c::None),
                                    );
                                }
                                run.changed(0usize, &__c::see(&drawn_0).__shown());
                            }
                            __function::<()>
                        },
                        sweep: __c::None,
                        prepare: __c::None,
                    },
                }
            },
        ],
        ..__c::Procedure::BLANK
    }
};
#[::core::prelude::v1::test]
fn contract_Jar_clear() {
    ::contract_runtime::__private::implements(
        &__contract_of_Jar_clear,
        "contract_Jar_clear",
        "",
    );
}
