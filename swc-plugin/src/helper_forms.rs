//! `Routes` and `Actions`: calls, properties and values.

use crate::builder::{call, code, constant, items, literal};
use crate::compiler::{Chain, Compiler, Outcome, chain, key_of};
use crate::syntax::*;
use serde_json::Value;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

/// Properties that every function has.
const FUNCTION_KEYS: [&str; 7] = ["call", "apply", "bind", "name", "length", "toString", "requiredParams"];

/// Any name that the module does not export is a helper.
fn child_of(parent: &[String], name: &str) -> Chain {
    match name {
        _ if !parent.is_empty() => [parent, &[name.into()]].concat(),
        "default" => vec![],
        "Routes" | "Actions" | "route" | "matchRoute" => chain(&[name]),
        _ => chain(&["Routes", name]),
    }
}

pub fn root_of(chain: &[String]) -> &str {
    chain.first().map_or("", String::as_str)
}

fn shown(chain: &[String]) -> String {
    if chain.is_empty() { "The module routes.macro".into() } else { chain.join(".") }
}

fn member_code(name: &str, value: Value) -> Value {
    vec![name.into(), value].into()
}

impl Compiler {
    fn is_scope(&self, chain: &[String]) -> bool {
        let has_members =
            || self.lookup(chain).is_some_and(|entry| entry["unknown"].is_string() || entry["open"].is_array());
        chain.is_empty() || (root_of(chain) != "route" && has_members())
    }

    fn is_callable(&self, chain: &[String]) -> bool {
        self.lookup(chain).is_some_and(|entry| entry["call"].is_array())
    }

    /// The chain that an expression is, with the place of its last name.
    pub fn chain_of(&self, expr: &Expr) -> Outcome<Option<(Chain, Span)>> {
        if let Expr::Ident(name) = unwrap(expr) {
            let Some(imported) = self.imported(name).or(self.free.contains(&name.to_id()).then_some(name.sym.as_str()))
            else {
                return Ok(None);
            };
            self.ready(name.span)?;
            return Ok(Some((child_of(&[], imported), name.span)));
        }
        let Some(member) = as_member(expr) else { return Ok(None) };
        let Some((parent, _)) = self.chain_of(&member.obj)?.filter(|(parent, _)| self.is_scope(parent)) else {
            return Ok(None);
        };
        Ok(member_name(member).and_then(|(name, span)| {
            let child = child_of(&parent, &name);
            let is_property =
                FUNCTION_KEYS.contains(&name.as_str()) && self.is_callable(&parent) && self.lookup(&child).is_none();
            (!is_property).then_some((child, span))
        }))
    }

    /// A chain as a value. A scope can only be one where a pattern says which of its members are wanted.
    pub fn value_of(&self, chain: &[String], span: Span, pattern: Option<&ObjectPat>, braces: bool) -> Outcome<Value> {
        match root_of(chain) {
            "matchRoute" => return Err(self.fault(span, "matchRoute", &[])),
            "route" => return Ok(self.dynamic("routeValue", span)?["value"].clone()),
            _ => {}
        }
        if let [scope @ .., name] = chain
            && let [callee, app] = items(&self.lookup(scope).unwrap_or_default()["open"])
        {
            return Ok(code("call", [callee.clone(), vec![app.clone(), literal(name.as_str())].into()]));
        }
        let entry = if chain.is_empty() { Default::default() } else { self.usable(chain, span)? };
        if let Some(pattern) = pattern.filter(|_| self.is_scope(chain)) {
            let members: Outcome<Vec<_>> = pattern.props.iter().map(|prop| self.destructured(chain, prop)).collect();
            return Ok(code("object", [members?.into()]));
        }
        let [get, lead @ ..] = items(&entry["call"]) else {
            return Err(self.fault(span, "wholeObject", &[&shown(chain)]));
        };
        let mut args = vec![get.clone(), code("array", [lead.into()]), literal(u8::from(braces))];
        args.extend(entry.get("description").cloned().map(literal));
        Ok(constant(
            [if braces { "braces " } else { "value " }, &key_of(chain)].concat(),
            "helper",
            call("bindHelper", args),
        ))
    }

    fn destructured(&self, chain: &[String], prop: &ObjectPatProp) -> Outcome<Value> {
        let (name, span, inner) = match prop {
            ObjectPatProp::Assign(AssignPatProp { key, .. }) => (Some(key.sym.as_str().into()), key.span, None),
            ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) => {
                (key_name(key), key.span(), value.as_assign().map_or(value, |default| &default.left).as_object())
            }
            _ => (None, prop.span(), None),
        };
        let name: String = name.ok_or_else(|| self.fault(prop.span(), "rest", &[&shown(chain)]))?;
        Ok(member_code(&name, self.value_of(&child_of(chain, &name), span, inner, false)?))
    }

    /// `Routes[name]`: the scope becomes an object of just the helpers that the name can be.
    pub fn compile_computed(&mut self, member: &mut MemberExpr, braces: bool) -> Outcome<()> {
        let Some(key) = member.prop.as_computed().filter(|_| member_name(member).is_none()) else { return Ok(()) };
        let Some((scope, _)) = self.chain_of(&member.obj)?.filter(|(scope, _)| self.is_scope(scope)) else {
            return Ok(());
        };
        let value = if let Some(choices) = choices_of(&key.expr) {
            let member = |(name, span): &(String, Span)| {
                Ok(member_code(name, self.value_of(&child_of(&scope, name), *span, None, braces)?))
            };
            code("object", [choices.iter().map(member).collect::<Outcome<Vec<_>>>()?.into()])
        } else {
            let form = chain(&["dynamic", if braces { "literalHelpers" } else { "helpers" }]);
            let form = [&form, scope.get(1..).unwrap_or_default()].concat();
            if root_of(&scope) == "Actions" || self.lookup(&form).is_none() {
                return Err(self.fault(member.obj.span(), "wholeObject", &[&shown(&scope)]));
            }
            self.usable(&form, key.expr.span())?["value"].clone()
        };
        *member.obj = ParenExpr { span: member.obj.span(), expr: self.builder.build(&value).into() }.into();
        Ok(())
    }

    /// `Routes.user_path.pattern` and its kin are known at build time. `called` asks for a method's result.
    pub fn compile_property(&mut self, expr: &Expr, called: bool) -> Outcome<Option<Expr>> {
        let Some(member) = as_member(expr) else { return Ok(None) };
        let (Some((helper, _)), Some((name, span))) = (self.chain_of(&member.obj)?, member_name(member)) else {
            return Ok(None);
        };
        if !self.is_callable(&helper) || self.chain_of(expr)?.is_some() {
            return Ok(None);
        }
        let index = match (name.as_str(), called) {
            ("pattern", false) => 0,
            ("spec", false) | ("toString", true) => 1,
            ("required_params", false) | ("requiredParams", true) => 2,
            _ => usize::MAX,
        };
        match self.usable(&helper, span)?["description"].get(index) {
            Some(value) => Ok(Some(self.builder.build(&literal(value.clone())))),
            None if called || FUNCTION_KEYS.contains(&name.as_str()) => Ok(None),
            None => Err(self.fault(span, "noProperty", &[&name])),
        }
    }

    pub fn compile_helper_call(&mut self, chain: &[String], call: Call) -> Outcome<Option<Expr>> {
        let Some(entry) = self.lookup(chain).filter(|entry| entry["call"].is_array()) else { return Ok(None) };
        self.assert_filled(&entry, &call.args.iter().map(Some).collect::<Vec<_>>(), call.span)?;
        let flag = literal(u8::from(ends_in_braces(call.args)));
        Ok(Some(self.fold_or_redirect(&entry, call, &[flag], 0)))
    }

    pub fn fold_or_redirect(&mut self, entry: &Value, call: Call, flags: &[Value], drop: usize) -> Expr {
        match entry.get("folded").filter(|_| call.args.len() == drop) {
            Some(result) => {
                ParenExpr { span: call.span, expr: self.builder.build(&literal(result.clone())).into() }.into()
            }
            None => self.redirect(call, &[items(&entry["call"]), flags].concat(), drop),
        }
    }
}
