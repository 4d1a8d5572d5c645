impl Jar {
    #[contract(__done)]
    #[allow(dead_code)]
    pub fn is_empty(&self) -> bool {
        let call = ::contract_runtime::__private::Call::enter(
            &__contract_of_Jar_is_empty,
        );
        let result = Self::__contract_judge_Jar_is_empty(self, call.role);
        call.finish(result)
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
    fn __contract_judge_Jar_is_empty(
        &self,
        mut role: ::contract_runtime::__private::Role,
    ) -> ::core::option::Option<bool> {
        use ::contract_runtime::__private::{self as __c, Snapshot as _};
        let __self = self;
        if role.is_off() {
            return __c::Some(Self::__contract_body_Jar_is_empty(__self));
        }
        let met: ::core::primitive::u32 = if true { 1 } else { 0 };
        if !role.admit(met) {
            return __c::None;
        }
        if role.stands_in() {
            role.aside(&__contract_of_Jar_is_empty);
            let built = (true || __c::Probe::<bool>::NEW.__draw().is_some());
            if let __c::Some(answering) = &mut role
                .stand_in(&__contract_of_Jar_is_empty, met, built)
            {
                let mut answer = __c::None;
                loop {
                    if answering.wants_arguments() {
                        answering
                            .describe(
                                &[
                                    __c::Argument {
                                        shown: __c::Shown::new(
                                            &(*__self),
                                            __c::Probe::of(&(*__self)).__format(),
                                        ),
                                        digest: __c::Digest::of(
                                            &(*__self),
                                            __c::Probe::of(&(*__self)).__feed(),
                                            __c::Probe::of(&(*__self)).__format(),
                                        ),
                                        matters: true,
                                    },
                                ],
                            );
                    }
                    if answering
                        .answer(
                            &mut |attempt| {
                                role.aside(&__contract_of_Jar_is_empty);
                                let mut result: bool = if attempt.is_real() {
                                    let () = () else { return __c::None };
                                    let real = Self::__contract_body_Jar_is_empty(__self);
                                    real
                                } else {
                                    match (if true {
                                        __c::Solve::new(
                                                __c::Probe::<bool>::NEW,
                                                (__self.coins == 0),
                                                |place, value| *place == value,
                                            )
                                            .__value()
                                    } else {
                                        __c::None
                                    }) {
                                        __c::Some(known) => known,
                                        __c::None => attempt.draw(__c::Probe::<bool>::NEW.__draw())?,
                                    }
                                };
                                if !attempt.built() {
                                    return __c::None;
                                }
                                let lawful = attempt.is_proven()
                                    || __c::Attempt::guard(|| __c::Some(
                                        (role
                                            .holds(
                                                &__contract_of_Jar_is_empty,
                                                1usize,
                                                || -> ::core::primitive::bool {
                                                    (match (&(result), &((__self.coins == 0))) {
                                                        (left, right) => {
                                                            *left == *right
                                                                || role.is_listening()
                                                                    && role
                                                                        .saw(
                                                                            "result == (self.coins == 0)",
                                                                            __c::Some((
                                                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                                                "==",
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
        role.aside(&__contract_of_Jar_is_empty);
        let again = if (role.is_subject() && (true)) {
            __c::Some(())
        } else {
            __c::None
        };
        role.done();
        let result = Self::__contract_body_Jar_is_empty(__self);
        role.aside(&__contract_of_Jar_is_empty);
        if (role
            .holds(
                &__contract_of_Jar_is_empty,
                1usize,
                || -> ::core::primitive::bool {
                    (match (&(result), &((__self.coins == 0))) {
                        (left, right) => {
                            *left == *right
                                || role.is_listening()
                                    && role
                                        .saw(
                                            "result == (self.coins == 0)",
                                            __c::Some((
                                                __c::Shown::new(left, __c::Probe::of(left).__format()),
                                                "==",
                                                __c::Shown::new(right, __c::Probe::of(right).__format()),
                                            )),
                                        )
                        }
                    })
                },
            ))
            && (match again {
                __c::None => true,
                __c::Some(()) => {
                    role.done();
                    let second = Self::__contract_body_Jar_is_empty(__self);
                    role.at(&__contract_of_Jar_is_empty, 0usize);
                    role.agrees(
                        __c::same(
                            &result,
                            &second,
                            __c::Probe::of(&result).__equal(),
                            __c::Probe::of(&result).__format(),
                        ),
                        "the results of two calls",
                        __c::Shown::new(&result, __c::Probe::of(&result).__format()),
                        __c::Shown::new(&second, __c::Probe::of(&second).__format()),
                    )
                }
                _ => {
                    role.at(&__contract_of_Jar_is_empty, 0usize);
                    role.skip("each argument", "`Clone`")
                }
            })
        {
            role.accept();
        } else if role
            .breach(
                &__contract_of_Jar_is_empty,
                &[__c::Shown::new(&(*__self), __c::Probe::of(&(*__self)).__format())],
                __c::Shown::new(&result, __c::Probe::of(&result).__format()),
            )
        {
            return __c::None;
        }
        __c::Some(result)
    }
    #[contract(__done)]
    #[allow(dead_code)]
    pub fn clear(&mut self) {
        let call = ::contract_runtime::__private::Call::enter(&__contract_of_Jar_clear);
        let result = Self::__contract_judge_Jar_clear(self, call.role);
        call.finish(result)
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
    fn __contract_judge_Jar_clear(
        &mut self,
        mut role: ::contract_runtime::__private::Role,
    ) -> ::core::option::Option<()> {
        use ::contract_runtime::__private::{self as __c, Snapshot as _};
        let __self = self;
        if role.is_off() {
            return __c::Some(Self::__contract_body_Jar_clear(__self));
        }
        let met: ::core::primitive::u32 = if true { 1 } else { 0 };
        if !role.admit(met) {
            return __c::None;
        }
        if role.stands_in() {
            role.aside(&__contract_of_Jar_clear);
            let built = (false || __c::Probe::<()>::NEW.__draw().is_some())
                && __c::Probe::of(&(*__self)).__redraw().is_some();
            if let __c::Some(answering) = &mut role
                .stand_in(&__contract_of_Jar_clear, met, built)
            {
                let mut answer = __c::None;
                loop {
                    if answering.wants_arguments() {
                        answering
                            .describe(
                                &[
                                    __c::Argument {
                                        shown: __c::Shown::new(
                                            &(*__self),
                                            __c::Probe::of(&(*__self)).__format(),
                                        ),
                                        digest: __c::Digest::of(
                                            &(*__self),
                                            __c::Probe::of(&(*__self)).__feed(),
                                            __c::Probe::of(&(*__self)).__format(),
                                        ),
                                        matters: true,
                                    },
                                ],
                            );
                    }
                    if answering
                        .answer(
                            &mut |attempt| {
                                role.aside(&__contract_of_Jar_clear);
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
                                    let real = Self::__contract_body_Jar_clear(&mut *again_0);
                                    whole_0 = __c::Some(again_0);
                                    real
                                } else {
                                    match __c::None {
                                        __c::Some(known) => known,
                                        __c::None => attempt.draw(__c::Probe::<()>::NEW.__draw())?,
                                    }
                                };
                                let mut new_0 = match __c::None {
                                    _ if attempt.is_real() => __c::None,
                                    __c::None => {
                                        attempt
                                            .redraw(
                                                __c::Probe::of(&(*__self)).__redraw(),
                                                &(*__self),
                                                true,
                                            )?
                                    }
                                    solved => solved,
                                };
                                if !attempt.built() {
                                    return __c::None;
                                }
                                __c::exchange(&mut (*__self), &mut whole_0);
                                __c::exchange(&mut (*__self), &mut new_0);
                                let lawful = attempt.is_proven()
                                    || __c::Attempt::guard(|| __c::Some(
                                        (__c::broken(
                                                &(*__self),
                                                __c::Probe::of(&(*__self)).__search(),
                                            )
                                            .is_none())
                                            && (role
                                                .holds(
                                                    &__contract_of_Jar_clear,
                                                    0usize,
                                                    || -> ::core::primitive::bool {
                                                        ((__self.is_empty())
                                                            || role.is_listening()
                                                                && role.saw("self.is_empty ()", __c::None))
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
                                                (
                                                    "self",
                                                    __c::Shown::new(
                                                        &(*__self),
                                                        __c::Probe::of(&(*__self)).__format(),
                                                    ),
                                                    __c::Digest::of(
                                                        &(*__self),
                                                        __c::Probe::of(&(*__self)).__feed(),
                                                        __c::Probe::of(&(*__self)).__format(),
                                                    ),
                                                ),
                                            ],
                                        );
                                }
                                if attempt.keeps(lawful) {
                                    answer = __c::Some(result);
                                } else {
                                    __c::exchange(&mut (*__self), &mut new_0);
                                    __c::exchange(&mut (*__self), &mut whole_0);
                                }
                                __c::Some(lawful)
                            },
                        )
                    {
                        return answer;
                    }
                }
            }
        }
        role.aside(&__contract_of_Jar_clear);
        let held_0 = role.is_subject()
            || __c::broken(&(*__self), __c::Probe::of(&(*__self)).__search()).is_none();
        role.done();
        let result = Self::__contract_body_Jar_clear(&mut *__self);
        role.aside(&__contract_of_Jar_clear);
        if (!held_0
            || role
                .keeps(
                    __c::broken(&(*__self), __c::Probe::of(&(*__self)).__search()),
                    "`self`",
                ))
            && (role
                .holds(
                    &__contract_of_Jar_clear,
                    0usize,
                    || -> ::core::primitive::bool {
                        ((__self.is_empty())
                            || role.is_listening()
                                && role.saw("self.is_empty ()", __c::None))
                    },
                ))
        {
            role.accept();
        } else if role
            .breach(
                &__contract_of_Jar_clear,
                &[__c::Shown::new(&(*__self), __c::Probe::of(&(*__self)).__format())],
                __c::Shown::new(&result, __c::Probe::of(&result).__format()),
            )
        {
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
static __contract_of_Jar_is_empty: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "Jar::is_empty",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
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
            ::contract_runtime::__private::Clause {
                text: "",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
        (
            "post",
            "",
            ::contract_runtime::__private::Clause {
                text: "result == (self.coins == 0)",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED
        | ::contract_runtime::__private::Procedure::PURE
        | ::contract_runtime::__private::Procedure::SOLVABLE,
    code: "{ self . coins == 0 } ; result == (self . coins == 0)",
    instances: &[
        {
            ::contract_runtime::__private::Instance {
                label: "",
                named: false,
                drive: |run| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                    let __c::Some(mut drawn_0) = ({
                        run.draw(
                            0usize,
                            <Jar as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<Jar>::NEW.__format(),
                        )
                    }) else { return };
                    let __self: &Jar = &drawn_0;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = Jar::__contract_judge_Jar_is_empty(
                            __self,
                            role,
                        ) else { return };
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
                sweep: ::contract_runtime::__private::None,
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
fn contract_Jar_is_empty() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_Jar_is_empty",
        false,
        |plan| {
            plan.implements(&__contract_of_Jar_is_empty);
        },
    );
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
static __contract_of_Jar_clear: ::contract_runtime::__private::Procedure = ::contract_runtime::__private::Procedure {
    name: "Jar::clear",
    module: ::core::module_path!(),
    signature: ::contract_runtime::__private::Clause {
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
            ::contract_runtime::__private::Clause {
                text: "self.is_empty ()",
                file: "",
                line: 0u32,
                column: 0u32,
            },
        ),
    ],
    cases: &[],
    guarded: 0u32,
    flags: 0 | ::contract_runtime::__private::Procedure::CONTRACTED,
    code: "{ self . coins = 0 ; } ; self . is_empty ()",
    instances: &[
        {
            ::contract_runtime::__private::Instance {
                label: "",
                named: false,
                drive: |run| {
                    use ::contract_runtime::__private::{self as __c, Snapshot as _};
                    let __c::Some(mut drawn_0) = ({
                        run.draw(
                            0usize,
                            <Jar as ::contract_runtime::__private::Input>::DRAW,
                            __c::Probe::<Jar>::NEW.__format(),
                        )
                    }) else { return };
                    let __self: &mut Jar = &mut drawn_0;
                    let __c::Some(role) = run.ready(0u8) else { return };
                    {
                        let __c::Some(result) = Jar::__contract_judge_Jar_clear(
                            __self,
                            role,
                        ) else { return };
                        run.aside();
                        run.classify(__c::Probe::of(&result).__succeeded(&result));
                        if run.is_telling() {
                            run.tell(
                                __c::None,
                                __c::Shown::new(&result, __c::Probe::of(&result).__format()),
                            );
                        }
                    }
                    if run.is_telling() {
                        run.tell(
                            __c::Some(0usize),
                            __c::Shown::new(
                                &drawn_0,
                                __c::Probe::of(&drawn_0).__format(),
                            ),
                        );
                    }
                },
                sweep: ::contract_runtime::__private::None,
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
fn contract_Jar_clear() {
    ::contract_runtime::__private::test(
        ::core::module_path!(),
        "contract_Jar_clear",
        false,
        |plan| {
            plan.implements(&__contract_of_Jar_clear);
        },
    );
}
