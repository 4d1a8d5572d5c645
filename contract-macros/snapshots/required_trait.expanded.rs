#[cfg_attr(
    doc,
    doc = " ",
    doc = " # Contract",
    doc = " ",
    doc = " In a check, `StandIn` implements this trait with every behaviour that the contracts of its methods allow.",
    doc = " "
)]
pub trait Clock {
    #[contract(__done)]
    fn hour(&self) -> u8;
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
    fn __contract_judge_hour(
        &self,
        mut role: ::contract_runtime::__private::Role,
    ) -> ::core::option::Option<u8> {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        let __self = self;
        role.begin(&__contract_of_Clock_hour);
        let reach = role.reach();
        let met: ::core::primitive::u32 = if !role.is_off() { 1 } else { 0 };
        if met == 0 {
            return if __c::passes_by(&mut role, &[]) {
                __c::Some(
                    ('judged: {
                        if let __c::Some(result) = <Self as Clock>::__contract_inner_hour(
                            __self,
                            role.inner(),
                        ) {
                            break 'judged result;
                        }
                        return __c::None;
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
            let built = (false
                || __c::Probe::<u8>::NEW.within(reach).__draw().is_some());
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
                                                &__c::see_within(&(*__self), reach).__value(),
                                                &(*__self),
                                                __c::Probe::of(&(*__self)).within(reach).__equal(),
                                                __c::Probe::of(&(*__self)).within(reach).__boxed(),
                                                __c::Probe::of(&(*__self)).within(reach).__is_shareable(),
                                            ),
                                        ],
                                    );
                            }
                            if answering
                                .answer(
                                    &mut |attempt| {
                                        role.attempts(attempt);
                                        let mut result: u8 = if attempt.is_real() {
                                            let () = () else { return __c::None };
                                            let real = ('judged: {
                                                if let __c::Some(result) = <Self as Clock>::__contract_inner_hour(
                                                    __self,
                                                    role.inner(),
                                                ) {
                                                    break 'judged result;
                                                }
                                                return __c::None;
                                            });
                                            real
                                        } else {
                                            match __c::None {
                                                __c::Some(known) => known,
                                                __c::None => {
                                                    attempt.draw(__c::Probe::<u8>::NEW.within(reach).__draw())?
                                                }
                                            }
                                        };
                                        if !attempt.built() {
                                            return __c::None;
                                        }
                                        let lawful = attempt.is_proven()
                                            || ::core::matches!(
                                                __c::guard(|| __c::Some((({ role.at(1usize);
                                                __c::evaluate(|| -> ::core::primitive::bool { (match (&
                                                (result), & (24)) { (left, right) => match (* left < *
                                                right, role.gauges) { (true, false) => true, (holds, _) =>
                                                role.saw(holds, "result < 24", & __c::see(left).__shown(),
                                                "<", & __c::see(right).__shown()), }, }) }) })))),
                                                __c::Some(true)
                                            );
                                        if lawful {
                                            attempt
                                                .report(
                                                    &[("", &__c::see_within(&result, reach).__value())],
                                                );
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
        if role.is_subject() {
            if let __c::Some(places) = __c::Some(__c::Vec::from([])) {
                __c::may_change(&role, places);
            }
        }
        role.aside();
        let again = if (role.is_subject() && (true)) {
            __c::Some(())
        } else {
            __c::None
        };
        role.call();
        let result = ('judged: {
            if let __c::Some(result) = <Self as Clock>::__contract_inner_hour(
                __self,
                role.inner(),
            ) {
                break 'judged result;
            }
            return __c::None;
        });
        role.aside();
        if (({
            role.at(1usize);
            __c::evaluate(|| -> ::core::primitive::bool {
                (match (&(result), &(24)) {
                    (left, right) => {
                        match (*left < *right, role.gauges) {
                            (true, false) => true,
                            (holds, _) => {
                                role.saw(
                                    holds,
                                    "result < 24",
                                    &__c::see(left).__shown(),
                                    "<",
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
            &[&__c::see_within(&(*__self), reach).__shown()],
            &__c::see_within(&result, reach).__shown(),
        ) {
            return __c::None;
        }
        role.aside();
        if match again {
            __c::None => true,
            __c::Some(()) => {
                !role.call_again()
                    || {
                        let second = ('judged: {
                            if let __c::Some(result) = <Self as Clock>::__contract_inner_hour(
                                __self,
                                role.inner(),
                            ) {
                                break 'judged result;
                            }
                            return __c::None;
                        });
                        role.at(0usize);
                        __c::agrees(
                            &role,
                            "the results of two calls",
                            [&result, &second],
                            __c::Probe::of(&result).within(reach).__visit(),
                            __c::Probe::of(&result).within(reach).__equal(),
                            __c::Probe::of(&result).within(reach).__format(),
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
            &[&__c::see_within(&(*__self), reach).__shown()],
            &__c::see_within(&result, reach).__shown(),
        ) {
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
        unused_braces,
        unused_variables,
        unused_assignments,
        unused_mut,
        unused_unsafe,
        clippy::all,
        clippy::pedantic
    )]
    fn __contract_inner_hour(
        &self,
        role: ::contract_runtime::__private::Role,
    ) -> ::core::option::Option<u8> {
        ::contract_runtime::__private::Some(<Self as Clock>::hour(self))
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
    fn __contract_describe_hour(
        &self,
    ) -> &'static ::contract_runtime::__private::Procedure {
        &__contract_of_Clock_hour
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
    fn __contract_procedure_hour() -> &'static ::contract_runtime::__private::Procedure
    where
        Self: ::core::marker::Sized,
    {
        &__contract_of_Clock_hour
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
    fn __contract_instances_hour() -> ::contract_runtime::__private::Vec<
        ::contract_runtime::__private::Instance,
    >
    where
        Self: ::core::marker::Sized,
    {
        use ::contract_runtime::__private as __c;
        __c::Vec::from([
            const {
                __c::Instance {
                    label: "",
                    sealed: "",
                    named: false,
                    driver: &__c::Driver {
                        drive: |run| {
                            let reach = __c::Reach::Declared;
                            let __c::Some(mut drawn_0) = ({
                                run.draw(
                                    0usize,
                                    __c::Probe::<Self>::NEW.within(reach).__draw(),
                                    __c::Probe::<Self>::NEW.within(reach).__format(),
                                )
                            }) else { return };
                            let __self: &Self = &drawn_0;
                            let __c::Some(role) = run.ready(0u8) else { return };
                            let watch = __c::Watch::new(
                                &<Self as Clock>::__contract_getters(),
                                &(*__self),
                                &__c::see_within(&(*__self), reach).__value(),
                                true,
                            );
                            {
                                let __c::Some(result) = <Self as Clock>::__contract_judge_hour(
                                    __self,
                                    role,
                                ) else { return };
                                run.returned(
                                    &__c::see_within(&result, reach).__shown(),
                                    __c::gave(&result, __c::None),
                                );
                            }
                            __c::Watch::compare(watch, &(*__self));
                        },
                        sweep: __c::None,
                        prepare: __c::None,
                    },
                }
            },
        ])
    }
    #[doc(hidden)]
    #[allow(non_snake_case, dead_code)]
    fn __contract_calls_hour(&self) -> ::contract_runtime::__private::Callee {
        ::contract_runtime::__private::Callee::Real(
            "Clock::hour",
            ::core::any::type_name::<Self>(),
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
    fn __contract_getters() -> ::contract_runtime::__private::Vec<
        ::contract_runtime::__private::Getter<Self>,
    >
    where
        Self: ::core::marker::Sized,
    {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        let getters: &[__c::Getter<Self>] = &[
            |operation, __self| {
                let reach = __c::Reach::Portable;
                let run = &mut operation.run;
                let role = operation.ready(&__contract_of_Clock_hour, &[]);
                let result = <Self as Clock>::__contract_judge_hour(__self, role)?;
                operation.returned(&__c::see_within(&result, reach).__value());
                __c::Some(())
            },
        ];
        getters.to_vec()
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
static __contract_of_Clock_hour: ::contract_runtime::__private::Procedure = {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    __c::Procedure {
        name: "Clock::hour",
        module: ::core::module_path!(),
        signature: __c::Clause {
            text: "fn hour (& self) -> u8",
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
                    text: "result < 24",
                    file: "",
                    line: 0u32,
                    column: 0u32,
                },
            ),
        ],
        flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::INTRICATE,
        code: "; result < 24",
        instances: &[],
        pure: 4294967295u32,
        irrelevant: 1u64,
        ..__c::Procedure::BLANK
    }
};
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
const _: () = {
    impl Clock for ::contract_runtime::StandIn {
        #[doc(hidden)]
        #[allow(non_snake_case, dead_code)]
        fn __contract_calls_hour(&self) -> ::contract_runtime::__private::Callee {
            ::contract_runtime::__private::Callee::Method("Clock::hour", *self)
        }
        #[allow(unused_variables)]
        #[allow(
            dead_code,
            clippy::missing_panics_doc,
            clippy::needless_pass_by_value,
            clippy::unused_async
        )]
        fn hour(&self) -> u8 {
            let role = ::contract_runtime::__private::enter(
                &__contract_of_StandIn_Clock_hour,
            );
            ::contract_runtime::__private::finish(
                <Self as __contract_extension_StandIn_Clock_hour>::__contract_judge_StandIn_Clock_hour(
                    self,
                    role,
                ),
            )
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
    #[allow(drop_bounds)]
    trait __contract_extension_StandIn_Clock_hour: Clock + ::core::marker::Sized {
        #[allow(unused_variables)]
        #[allow(
            dead_code,
            clippy::missing_panics_doc,
            clippy::needless_pass_by_value,
            clippy::unused_async
        )]
        #[allow(dead_code, clippy::all, clippy::pedantic)]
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
        fn __contract_body_StandIn_Clock_hour(&self) -> u8;
        #[allow(unused_variables)]
        #[allow(
            dead_code,
            clippy::missing_panics_doc,
            clippy::needless_pass_by_value,
            clippy::unused_async
        )]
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
        fn __contract_judge_StandIn_Clock_hour(
            &self,
            _: ::contract_runtime::__private::Role,
        ) -> ::core::option::Option<u8>;
    }
    const _: () = {
        #[allow(unused_imports)]
        use Clock as _;
        impl __contract_extension_StandIn_Clock_hour for ::contract_runtime::StandIn {
            #[allow(unused_variables)]
            #[allow(
                dead_code,
                clippy::missing_panics_doc,
                clippy::needless_pass_by_value,
                clippy::unused_async
            )]
            #[doc(hidden)]
            #[allow(dead_code, clippy::all, clippy::pedantic)]
            fn __contract_body_StandIn_Clock_hour(&self) -> u8 {
                ::core::panic!("`StandIn` answers only within a generated test")
            }
            #[allow(unused_variables)]
            #[allow(
                dead_code,
                clippy::missing_panics_doc,
                clippy::needless_pass_by_value,
                clippy::unused_async
            )]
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
            fn __contract_judge_StandIn_Clock_hour(
                &self,
                mut role: ::contract_runtime::__private::Role,
            ) -> ::core::option::Option<u8> {
                use ::contract_runtime::__private::{
                    self as __c, Awaited as _, Snapshot as _,
                };
                let __self = self;
                role.begin(&__contract_of_StandIn_Clock_hour);
                let met: ::core::primitive::u32 = if !role.is_off() { 1 } else { 0 };
                if met == 0 {
                    return if __c::passes_by(&mut role, &[]) {
                        __c::Some(
                            <Self as __contract_extension_StandIn_Clock_hour>::__contract_body_StandIn_Clock_hour(
                                __self,
                            ),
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
                    let built = (false || __c::Probe::<u8>::NEW.__draw().is_some());
                    if __c::can_stand_in(&mut role, built) {
                        {
                            let mut answer = __c::None;
                            {
                                let answering = &mut __c::stand_in(
                                    &mut role,
                                    met,
                                    __c::Some(&(*__self)),
                                );
                                loop {
                                    if answering.wants_arguments() {
                                        answering.describe(&[&__c::see(&(*__self)).__value()]);
                                    }
                                    if answering
                                        .answer(
                                            &mut |attempt| {
                                                role.attempts(attempt);
                                                let mut result: u8 = {
                                                    match attempt.suggested::<u8>() {
                                                        __c::Some(known) => known,
                                                        __c::None => attempt.draw(__c::Probe::<u8>::NEW.__draw())?,
                                                    }
                                                };
                                                if !attempt.built() {
                                                    return __c::None;
                                                }
                                                let lawful = attempt.is_proven()
                                                    || ::core::matches!(
                                                        __c::guard(|| __c::Some((({ role.at(1usize);
                                                        __c::evaluate(|| -> ::core::primitive::bool { (match (&
                                                        (result), & (24)) { (left, right) => match (* left < *
                                                        right, role.gauges) { (true, false) => true, (holds, _) =>
                                                        role.saw(holds, "result < 24", & __c::see(left).__shown(),
                                                        "<", & __c::see(right).__shown()), }, }) }) })))),
                                                        __c::Some(true)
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
                let result = <Self as __contract_extension_StandIn_Clock_hour>::__contract_body_StandIn_Clock_hour(
                    __self,
                );
                role.aside();
                if (({
                    role.at(1usize);
                    __c::evaluate(|| -> ::core::primitive::bool {
                        (match (&(result), &(24)) {
                            (left, right) => {
                                match (*left < *right, role.gauges) {
                                    (true, false) => true,
                                    (holds, _) => {
                                        role.saw(
                                            holds,
                                            "result < 24",
                                            &__c::see(left).__shown(),
                                            "<",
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
                                let second = <Self as __contract_extension_StandIn_Clock_hour>::__contract_body_StandIn_Clock_hour(
                                    __self,
                                );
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
        }
    };
    #[allow(unused_variables)]
    #[allow(
        dead_code,
        clippy::missing_panics_doc,
        clippy::needless_pass_by_value,
        clippy::unused_async
    )]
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
    static __contract_of_StandIn_Clock_hour: ::contract_runtime::__private::Procedure = {
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
        __c::Procedure {
            name: "Clock::hour",
            module: ::core::module_path!(),
            signature: __c::Clause {
                text: "fn hour (& self) -> u8",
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
                        text: "result < 24",
                        file: "",
                        line: 0u32,
                        column: 0u32,
                    },
                ),
            ],
            flags: 0 | __c::Procedure::CONTRACTED | __c::Procedure::BODILESS,
            code: "{ :: core :: panic ! (\"`StandIn` answers only within a generated test\") } ; result < 24",
            instances: &[],
            pure: 4294967295u32,
            irrelevant: 1u64,
            ..__c::Procedure::BLANK
        }
    };
    ::contract_runtime::__private::objects!(
        [] [Clock < >] [for < '__any > ::contract_runtime::StandIn : Clock < >] [Pointee
        Counted]
    );
};
#[doc(hidden)]
#[macro_export]
#[allow(unused_macros, non_local_definitions)]
macro_rules! __contract_Clock_HASH {
    ($($block:tt)*) => {
        ::contract_runtime::__private::provided_impl! { [hour false true false false]
        $($block)* }
    };
}
#[doc(hidden)]
#[allow(unused_imports, clippy::single_component_path_imports)]
pub use __contract_Clock_HASH as Clock;
