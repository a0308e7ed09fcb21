//! The steps that every form shares, as in `src/compile/context.ts`.

use crate::advice::{dynamic_advice, message, unknown_name};
use crate::arguments::{Choice, missing_parts};
use crate::builder::Builder;
use crate::catalog::{Catalog, chain, member_of};
use crate::code::{Callee, Code, hoist, json};
use crate::loads::Bindings;
use crate::patterns::fits;
use crate::rows::Entry;
use crate::syntax::{Call, unwrap, unwrap_mut};
use std::rc::Rc;
use swc_core::common::Span;
use swc_core::ecma::ast::{self, BinExpr, BinaryOp, CallExpr, CondExpr, Expr, ExprOrSpread, Id, Ident, ParenExpr};

pub struct Fault(pub Span, pub String);

pub type Outcome<T> = Result<T, Fault>;

pub struct Compiler<'a> {
    pub catalog: &'a Catalog,
    pub bindings: &'a Bindings,
    /// The uses of `route` and `Routes` that the `globals` option compiles.
    pub globals: &'a [Id],
    /// Gives the file's text, for advice.
    pub source: &'a dyn Fn() -> String,
    pub builder: Builder,
}

impl Compiler<'_> {
    /// The export that a local name is bound to.
    pub fn imported(&self, name: &Ident) -> Option<&str> {
        let found = self.bindings.iter().find(|((sym, ctxt), _)| *sym == name.sym && *ctxt == name.ctxt);
        found.map(|(_, imported)| imported.as_str())
    }

    pub fn fault(&self, span: Span, name: &str, values: &[&str]) -> Fault {
        Fault(span, message(self.catalog, name, values))
    }

    /// The entry for a chain, which must be there and usable.
    pub fn usable(&self, chain: &[String], span: Span) -> Outcome<Rc<Entry>> {
        let (name, scope) = chain.split_last().map_or(("", chain), |(name, scope)| (name, scope));
        let entry = self.catalog.lookup(chain).ok_or_else(|| Fault(span, unknown_name(self.catalog, scope, name)))?;
        entry.error.clone().map_or(Ok(entry), |error| Err(Fault(span, error)))
    }

    /// The entry of a form that needs the `dynamic` option. Without that, `problem` gives the error.
    pub fn dynamic(&self, form: &str, scope: &[String], problem: &dyn Fn() -> Fault) -> Outcome<Rc<Entry>> {
        self.catalog.lookup(&[&chain(&["dynamic", form]), &scope[1..]].concat()).ok_or_else(|| {
            let Fault(span, problem) = problem();
            Fault(span, [problem, dynamic_advice(self.catalog, scope, &(self.source)())].join(" "))
        })
    }

    pub fn dynamic_route(&self, form: &str, span: Span) -> Outcome<Rc<Entry>> {
        self.dynamic(form, &chain(&["route"]), &|| self.fault(span, "notKnown", &[]))
    }

    /// The members of a scope that a choice can be. A template stands for all that fit it.
    pub fn names_in(&self, scope: &[String], choice: &Choice) -> Vec<String> {
        if !choice.is_template {
            return vec![choice.text.clone()];
        }
        let names = self.catalog.suggestions(scope).into_iter().map(|suggestion| suggestion.0);
        names.filter(|name| fits(&choice.text, name) && self.catalog.is_callable(&member_of(scope, name))).collect()
    }

    /// Refuses a pattern that selects no route, unless the routes that it is meant for are optional.
    pub fn assert_optional(&self, scope: &[String], Choice { text, is_template, span }: &Choice) -> Outcome<()> {
        let entry = self.catalog.lookup(scope).unwrap_or_default();
        let mut patterns = entry.stand_ins.iter().flat_map(|found| &found.patterns);
        let is_dynamic = || *is_template && self.catalog.lookup(&chain(&["dynamic", "route"])).is_some();
        if patterns.any(|pattern| fits(pattern, text) || fits(text, pattern)) || is_dynamic() {
            return Ok(());
        }
        let sentences = ["noMatch", "noGuess", "optional"].map(|name| message(self.catalog, name, &[text]));
        Err(Fault(*span, sentences.join(" ")))
    }

    pub fn assert_filled(&self, entry: &Entry, args: &[Option<&ExprOrSpread>], span: Span) -> Outcome<()> {
        match missing_parts(entry, args) {
            Some(missing) if !missing.is_empty() => {
                Err(self.fault(span, "missing", &[&entry.label, &missing.join(", ")]))
            }
            _ => Ok(()),
        }
    }

    /// Marks each object literal that an expression may turn out to be, behind `?:`, `??`, `||` or `&&`.
    fn mark_literals(&mut self, outer: &mut Expr, mark: &Code) {
        let expr = unwrap_mut(outer);
        match expr {
            Expr::Object(_) => {}
            // All of `flag && { tab }` is marked, since its `false` would otherwise be read as the format.
            Expr::Bin(BinExpr { op: BinaryOp::LogicalAnd, right, .. }) if unwrap(right).is_object() => {}
            Expr::Bin(BinExpr { op: BinaryOp::LogicalAnd, right, .. }) => return self.mark_literals(right, mark),
            Expr::Bin(BinExpr { op: BinaryOp::LogicalOr | BinaryOp::NullishCoalescing, left, right, .. })
            | Expr::Cond(CondExpr { cons: left, alt: right, .. }) => {
                self.mark_literals(left, mark);
                return self.mark_literals(right, mark);
            }
            _ => return,
        }
        let callee = ast::Callee::Expr(self.builder.build(mark).into());
        *expr = CallExpr { callee, args: vec![std::mem::take(expr).into()], ..Default::default() }.into();
    }

    /// Marks the object literals inside a last argument such as `a ? { tab } : b`. The call's own flag tells the
    /// runtime only whether the whole argument is an object literal.
    pub fn mark_possible_braces(&mut self, args: &mut [ExprOrSpread]) {
        let last = args.last_mut().filter(|last| last.spread.is_none() && !unwrap(&last.expr).is_object());
        if let (Some(last), Some(mark)) = (last, &self.catalog.language().forms.params_mark) {
            self.mark_literals(&mut last.expr, mark);
        }
    }

    /// A value that is made once for the file, so that it keeps its identity.
    pub fn constant(&self, id: String, local: &str, body: Code) -> Code {
        self.catalog.language().forms.made_once.fill(&[hoist(id, local, body)])
    }

    /// Builds the code in parentheses, since an object literal at the start of a statement would be read as a block.
    pub fn expression(&mut self, code: &Code, span: Span) -> Expr {
        ParenExpr { span, expr: self.builder.build(code).into() }.into()
    }

    /// The call with a new callee, whose leading arguments take the place of its first `dropped` ones.
    pub fn redirect(&mut self, call: Call, Callee(run, leading): &Callee, dropped: usize) -> Expr {
        let callee = ast::Callee::Expr(self.builder.build(run).into());
        let mut args = self.builder.arguments(leading);
        args.extend(std::mem::take(call.args).into_iter().skip(dropped));
        CallExpr { span: call.span, callee, args, ..Default::default() }.into()
    }

    /// Only a call with no arguments can be folded here, since the plugin cannot run the runtime.
    pub fn fold_or_redirect(&mut self, entry: &Entry, call: Call, callee: &Callee, dropped: usize) -> Expr {
        match &entry.folded_code {
            _ if call.args.len() > dropped => self.redirect(call, callee, dropped),
            Some(code) => self.expression(code, call.span),
            None if entry.folded.is_null() => self.redirect(call, callee, dropped),
            None => self.expression(&json(entry.folded.clone()), call.span),
        }
    }
}
