//! `Routes` and `Actions`, as in `src/compile/helper-forms.ts`.

use crate::arguments::{choices_of, ends_in_braces};
use crate::catalog::{Chain, chain, key_of, root_of};
use crate::code::{Callee, Code, json};
use crate::compiler::{Compiler, Fault, Outcome};
use crate::syntax::*;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{Expr, KeyValuePatProp, MemberExpr, ObjectPat, ObjectPatProp};

fn shown(chain: &[String]) -> String {
    if chain.is_empty() { "The module routes.macro".into() } else { chain.join(".") }
}

/// The module's own members are those of `Routes`.
fn scope_of(names: &[String]) -> Chain {
    if names.is_empty() { chain(&["Routes"]) } else { names.into() }
}

/// A key of a pattern: its name and place, and the pattern that its value has in turn.
fn pattern_key(prop: &ObjectPatProp) -> Option<(String, Span, Option<&ObjectPat>)> {
    match prop {
        ObjectPatProp::Assign(short) => Some((short.key.sym.as_str().into(), short.key.span, None)),
        ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) => {
            Some((key_name(key)?, key.span(), value.as_assign().map_or(value, |default| &default.left).as_object()))
        }
        _ => None,
    }
}

/// What the source shows of the use of a value.
#[derive(Clone, Copy, Default)]
pub struct ValueUse<'a> {
    /// Set where it is destructured.
    pub pattern: Option<&'a ObjectPat>,
    pub has_braces: bool,
    /// It is only called, so an action needs none of its members.
    pub is_called: bool,
}

/// Wraps a value in a form. A table from an earlier release may lack that form, and then the value stays as it is.
fn within(form: Option<&Code>, value: Code) -> Code {
    form.map_or(value.clone(), |form| form.fill(&[value]))
}

impl Compiler<'_> {
    fn is_function_key(&self, name: &String) -> bool {
        self.catalog.language().function_keys.contains(name)
    }

    /// Whether this is an identifier that was not imported from the macro. A global `route` or `Routes` may belong to
    /// another library, so it is not compiled where it stands alone.
    pub fn is_bare_global(&self, expr: &Expr) -> bool {
        unwrap(expr).as_ident().is_some_and(|name| self.imported(name).is_none())
    }

    /// The chain of names that an expression such as `Routes.admin.user_path` spells, and the span of its last name.
    pub fn chain_of(&self, expr: &Expr) -> Option<(Chain, Span)> {
        let catalog = self.catalog;
        if let Expr::Ident(name) = unwrap(expr) {
            let imported = self.imported(name).or(self.globals.contains(&name.to_id()).then_some(name.sym.as_str()))?;
            return Some((catalog.child_of(&[], imported), name.span));
        }
        let member = as_member(expr)?;
        let (parent, _) = self.chain_of(&member.obj).filter(|(parent, _)| catalog.is_scope(parent))?;
        let (name, span) = member_name(member)?;
        let child = catalog.child_of(&parent, &name);
        let is_property =
            self.is_function_key(&name) && catalog.is_callable(&parent) && catalog.lookup(&child).is_none();
        (!is_property).then_some((child, span))
    }

    /// An object of all the helpers that the option `dynamic` lists for a scope, which must be `Routes` or an app below
    /// it. Without that option, `problem` gives the error.
    fn whole_scope(&self, chain: &[String], has_braces: bool, problem: &dyn Fn() -> Fault) -> Outcome<Code> {
        let scope = scope_of(chain);
        let is_placeholder = || scope.len() > 1 && self.catalog.suggestions(&scope).is_empty();
        if root_of(&scope) != "Routes" || is_placeholder() {
            return Err(self.fault(problem().0, "wholeObject", &[&shown(chain)]));
        }
        let entry = self.dynamic(if has_braces { "helpersForBraces" } else { "helpers" }, &scope, problem)?;
        entry.value.clone().ok_or_else(problem)
    }

    /// A scope that is destructured becomes an object of just the members that the pattern takes.
    fn destructured(&self, chain: &[String], pattern: &ObjectPat) -> Outcome<Code> {
        if let Some(unnamed) = pattern.props.iter().find(|prop| pattern_key(prop).is_none()) {
            return self.whole_scope(chain, false, &|| self.fault(unnamed.span(), "rest", &[&shown(chain)]));
        }
        let mut members = vec![];
        for (name, span, inner) in pattern.props.iter().filter_map(pattern_key) {
            let value = self.value_of(
                &self.catalog.child_of(chain, &name),
                span,
                ValueUse { pattern: inner, ..Default::default() },
            )?;
            members.push((name, value));
        }
        Ok(Code::Object(members))
    }

    /// Compiles a name that is used as a value, as in `const userPath = Routes.user_path`.
    pub fn value_of(&self, chain: &[String], span: Span, usage: ValueUse) -> Outcome<Code> {
        let ValueUse { pattern, has_braces, is_called } = usage;
        match root_of(chain) {
            "matchRoute" => return Err(self.fault(span, "matchRoute", &[])),
            "route" => return self.dynamic_value("routeValue", span),
            _ => {}
        }
        let entry = if chain.is_empty() { Default::default() } else { self.usable(chain, span)? };
        if let Some(pattern) = pattern.filter(|_| self.catalog.is_scope(chain)) {
            return self.destructured(chain, pattern);
        }
        let Some(Callee(run, leading)) = entry.callee.clone() else {
            return self.whole_scope(chain, false, &|| self.fault(span, "wholeObject", &[&shown(chain)]));
        };
        let flag = json(u8::from(has_braces));
        let id = [if has_braces { "braces " } else { "value " }, &key_of(chain)].concat();
        if let Some(with_members) = entry.value.as_ref().filter(|_| !is_called) {
            return Ok(self.constant(id + " members", "action", with_members.fill(&[flag])));
        }
        let args = [run, Code::Array(leading), flag, json(entry.description.clone())];
        Ok(self.constant(id, "helper", self.catalog.language().forms.helper_value.fill(&args)))
    }

    /// A helper that is passed straight to a method such as `map` takes only the first of its arguments.
    pub fn compile_callback(&mut self, call: &mut Call) -> Outcome<()> {
        let language = self.catalog.language();
        let Some((method, _)) = as_member(call.callee).and_then(member_name) else { return Ok(()) };
        let place = language.callback_places.iter().find(|(name, _)| *name == method);
        let Some(arg) = place.and_then(|(_, place)| call.args.get_mut(*place)) else { return Ok(()) };
        let is_helper = |(chain, _): &(Chain, Span)| root_of(chain) == "route" || self.catalog.is_callable(chain);
        if let Some((chain, span)) =
            self.chain_of(&arg.expr).filter(is_helper).filter(|_| !self.is_bare_global(&arg.expr))
        {
            let helper = self.value_of(&chain, span, ValueUse { is_called: true, ..Default::default() })?;
            *arg.expr = self.builder.build(&within(language.forms.callback.as_ref(), helper));
        }
        Ok(())
    }

    /// Compiles a computed key in a callee, also before an action's members, as in `Actions.posts[name].url(…)`.
    pub fn compile_computed_call(&mut self, call: &mut Call) -> Outcome<()> {
        let mut usage = ValueUse { pattern: None, has_braces: ends_in_braces(call.args), is_called: true };
        let mut callee = &mut *call.callee;
        while let Some(member) = as_member_mut(callee) {
            // `Routes[name]?.()` expects that the helper may be missing, so only a plain call throws for that.
            if self.compile_computed(member, usage, usage.is_called && !call.is_optional)? {
                self.mark_possible_braces(call.args);
            }
            if !member_name(member).is_some_and(|(name, _)| self.catalog.language().action_members.contains(&name)) {
                break;
            }
            (callee, usage.is_called) = (&mut member.obj, false);
        }
        Ok(())
    }

    /// `Routes[name]`: the scope becomes an object of just the helpers that the name can be. Gives whether it was that form.
    pub fn compile_computed(&mut self, member: &mut MemberExpr, usage: ValueUse, must_be_there: bool) -> Outcome<bool> {
        let Some(key) = member.prop.as_computed().filter(|_| member_name(member).is_none()) else { return Ok(false) };
        let Some((chain, span)) = self.chain_of(&member.obj).filter(|(chain, _)| self.catalog.is_scope(chain)) else {
            return Ok(false);
        };
        let refusing = self.catalog.language().forms.refusing_others.as_ref().filter(|_| must_be_there);
        let value = if let Some(choices) = choices_of(self.catalog.language(), &key.expr) {
            let mut members: Vec<(String, Code)> = vec![];
            for choice in &choices {
                let names = self.names_in(&scope_of(&chain), choice);
                if names.is_empty() {
                    self.assert_optional(&scope_of(&chain), choice)?;
                }
                for name in names {
                    let value = self.value_of(&self.catalog.child_of(&chain, &name), choice.span, usage)?;
                    members.push((name, value));
                }
            }
            within(refusing.filter(|_| choices.iter().any(|choice| choice.is_template)), Code::Object(members))
        } else if self.catalog.is_callable(&chain) && self.catalog.suggestions(&chain).is_empty() {
            // `Actions.search[verb]`: the action's value has every member that the key can name.
            self.value_of(&chain, span, ValueUse { is_called: false, ..usage })?
        } else {
            within(
                refusing,
                self.whole_scope(&chain, usage.has_braces, &|| self.fault(key.expr.span(), "notKnown", &[]))?,
            )
        };
        *member.obj = self.expression(&value, member.obj.span());
        Ok(true)
    }

    /// Replaces a property such as `Routes.user_path.pattern` with its value. `is_called` asks for a method's result.
    pub fn compile_property(&mut self, expr: &Expr, is_called: bool) -> Outcome<Option<Expr>> {
        let Some(member) = as_member(expr) else { return Ok(None) };
        let (Some((helper, _)), Some((name, span))) = (self.chain_of(&member.obj), member_name(member)) else {
            return Ok(None);
        };
        if !self.catalog.is_callable(&helper) || self.chain_of(expr).is_some() {
            return Ok(None);
        }
        let language = self.catalog.language();
        let known = if is_called { &language.methods } else { &language.properties };
        let entry = self.usable(&helper, span)?;
        match known.iter().find(|(key, _)| *key == name).and_then(|(_, index)| entry.description.get(index)) {
            Some(value) => Ok(Some(self.builder.build(&json(value.clone())))),
            None if is_called || entry.is_stand_in || self.is_function_key(&name) => Ok(None),
            None => Err(self.fault(span, "noProperty", &[&name])),
        }
    }

    pub fn compile_helper_call(&mut self, chain: &[String], call: Call) -> Outcome<Option<Expr>> {
        let entry = self.catalog.lookup(chain).unwrap_or_default();
        let Some(callee) = &entry.callee else {
            return self.compile_polymorphic(&chain[..chain.len().saturating_sub(1)], &entry, call);
        };
        self.assert_filled(&entry, &call.args.iter().map(Some).collect::<Vec<_>>(), call.span)?;
        let callee = callee.with(json(u8::from(ends_in_braces(call.args))));
        self.mark_possible_braces(call.args);
        Ok(Some(self.fold_or_redirect(&entry, call, &callee, 0)))
    }
}
