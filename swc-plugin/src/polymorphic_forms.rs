//! `Routes.polymorphic_path({ season, episode })`, as in `src/compile/polymorphic-forms.ts`.

use crate::catalog::{chain, key_of, member_of};
use crate::code::{Callee, Code, hoist, json};
use crate::compiler::{Compiler, Fault, Outcome};
use crate::rows::{Entry, Naming, Polymorphic};
use crate::syntax::*;
use serde_json::Value;
use swc_core::common::Spanned;
use swc_core::ecma::ast::{Expr, ExprOrSpread, Lit, ObjectLit};

/// A key of the call, and what its value can be as far as the source shows.
struct Key {
    words: Vec<String>,
    is_flag: bool,
    is_record: bool,
}

fn key_for(words: &[String], value: Option<&Expr>) -> Key {
    let value = value.map(unwrap);
    let is_flag = matches!(value, Some(Expr::Lit(Lit::Bool(flag))) if flag.value);
    let is_record = value.is_some_and(|value| {
        matches!(value, Expr::Object(_) | Expr::Lit(Lit::Num(_) | Lit::BigInt(_))) || string_of(value).is_some()
    });
    Key { words: words.into(), is_flag, is_record }
}

fn braces_of(arg: Option<&ExprOrSpread>) -> Option<&ObjectLit> {
    unwrap(&arg.filter(|arg| arg.spread.is_none())?.expr).as_object()
}

fn filled(templates: &[String], gap: &str, text: &str) -> Vec<String> {
    templates.iter().map(|template| template.replacen(gap, text, 1)).collect()
}

fn push_new(list: &mut Vec<String>, item: &String) {
    if !list.contains(item) {
        list.push(item.clone());
    }
}

/// For each way that the values can turn out, the helpers that `byModels` would try.
fn helper_lists(keys: &[Key], Naming { member, collection, .. }: &Naming) -> Vec<Vec<String>> {
    let any = [collection.as_slice(), member].concat();
    let mut fronts = vec![String::new()];
    let mut lists = vec![];
    for Key { words, is_flag, is_record } in keys {
        let forms = words.iter().zip([(&any, !is_record), (member, !is_flag), (collection, !is_flag)]);
        let may_drop = !is_flag && !is_record;
        let mut next = if may_drop { fronts.clone() } else { vec![] };
        if !may_drop {
            lists.clear();
        }
        for front in &fronts {
            for (place, (word, (templates, _))) in forms.clone().enumerate().filter(|(_, (_, (_, may_be)))| *may_be) {
                let stem = [front.as_str(), word].concat();
                lists.push(filled(templates, "%s", &stem));
                // The third word is the plural, which can only end a helper's name, so later keys do not build on it.
                if place < 2 {
                    push_new(&mut next, &(stem + "_"));
                }
            }
        }
        fronts = next;
    }
    lists
}

impl Compiler<'_> {
    fn naming_for(&self, helper: &Polymorphic, params: Option<&ExprOrSpread>) -> Outcome<Naming> {
        let mut written = None;
        for prop in braces_of(params).iter().flat_map(|braces| &braces.props) {
            if let Some((_, value)) = property_of(prop).filter(|(name, _)| name == "action") {
                written = value.and_then(string_of);
                if written.is_none() && !value.is_some_and(is_nullish) {
                    return Err(self.fault(prop.span(), "action", &[]));
                }
            }
        }
        let action = helper.action.clone().or(written).unwrap_or_default();
        let known = helper.namings.iter().find(|naming| naming.action == action).or(helper.namings.last());
        let mut naming = known.cloned().unwrap_or_default();
        for templates in [&mut naming.member, &mut naming.collection] {
            *templates = filled(templates, "%a", &action.replace('-', "_"));
        }
        Ok(Naming { action, ..naming })
    }

    pub fn compile_polymorphic(&mut self, scope: &[String], entry: &Entry, call: Call) -> Outcome<Option<Expr>> {
        let Some(helper) = &entry.polymorphic else { return Ok(None) };
        let span = call.args.first().map_or(call.span, Spanned::span);
        let members: Vec<_> = braces_of(call.args.first())
            .and_then(|braces| braces.props.iter().map(property_of).collect())
            .filter(|members: &Vec<_>| !members.is_empty())
            .ok_or_else(|| Fault(span, entry.error.clone().unwrap_or_default()))?;
        if members.len() > self.catalog.language().max_models {
            return Err(self.fault(span, "manyModels", &[]));
        }

        let (mut keys, mut shown_keys) = (vec![], vec![]);
        for (name, value) in members {
            let model = self.usable(&chain(&["models", scope.get(1).map_or("", String::as_str), &name]), span)?;
            keys.push(key_for(&model.words, value));
            shown_keys.push(Value::from(vec![Value::from(name), model.words.clone().into()]));
        }
        let naming = self.naming_for(helper, call.args.get(1))?;
        let route_of = |name: &String| {
            self.catalog.lookup(&member_of(scope, name)).filter(|found| !found.is_stand_in)?.callee.clone()
        };
        let (mut helpers, mut tried) = (vec![], vec![]);
        for list in helper_lists(&keys, &naming) {
            push_new(&mut tried, &list[0]);
            if let Some(name) = list.iter().find(|name| route_of(name).is_some()) {
                push_new(&mut helpers, name);
            }
        }
        if helpers.is_empty() {
            let message = if tried.is_empty() { "noModel" } else { "unreached" };
            return Err(self.fault(span, message, &[&entry.label, &tried.join(", ")]));
        }

        let row_of = |name: &String| {
            let Callee(run, leading) = route_of(name)?;
            let fields = self.catalog.lookup(&member_of(scope, name))?.fields.clone();
            let mark = if fields.is_null() { json(name.as_str()) } else { json(vec![name.as_str().into(), fields]) };
            Some(Code::Array([vec![mark, run], leading].concat()))
        };
        let rows = Code::Array(helpers.iter().filter_map(row_of).collect());
        let candidates = hoist(key_of(&[scope, &helpers].concat()), "candidates", rows);
        let naming = serde_json::to_value(naming).unwrap_or_default();
        let about = json(vec![entry.label.as_str().into(), naming, Value::from(shown_keys)]);
        let callee = self.catalog.language().forms.by_models.fill(&[about, candidates]).with(json(1));
        Ok(Some(self.redirect(call, &callee, 0)))
    }
}
