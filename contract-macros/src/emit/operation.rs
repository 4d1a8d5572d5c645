//! A call that a check makes for its own ends: a step of `reachable`, or a look at a getter.

use crate::model::Procedure;
use crate::model::contract::Instance as Given;
use proc_macro2::TokenStream;

impl Procedure<'_> {
    /// Statements that draw the arguments from `operation`, and bind `result` to what the call gives. The receiver is
    /// there already. `outer` is the judge and the description of the trait's method, if the call goes by way of that.
    pub fn operation(&self, given: &Given, in_block: bool, outer: Option<&[TokenStream; 2]>) -> TokenStream {
        let own = self.contract.instances.first().into_iter().flatten().cloned();
        let mut instance = self.instance(own.chain(given.iter().cloned()).collect(), in_block);
        let (draws, _) = self.draws(&mut instance, true, self.parameters.first().filter(|first| first.is_receiver()));
        let drawing = draws.iter().map(|drawn| drawn.draw(self, true, &code!(return __c::None)));
        let description = self.description();
        let [judge, description] = outer
            .cloned()
            .unwrap_or_else(|| [self.path_of("judge"), code!(&#description)])
            .map(|path| instance.concrete(&path));
        let call = self.polled(self.call(&judge, Some(code!(role)), self.arguments()));
        let values = self.parameters.iter().filter(|it| !it.is_receiver()).map(|it| self.argument(it).value());
        let (aliases, reach, result) =
            (instance.aliases(), self.bind_reach(&code!(__c::Reach::Portable)), self.result(&code!(result)).value());
        code! {
            #aliases #reach
            let run = &mut operation.run;
            #(#drawing)*
            let role = operation.ready(#description, &[#(#values),*]);
            let result = #call?;
            operation.returned(#result);
        }
    }
}
