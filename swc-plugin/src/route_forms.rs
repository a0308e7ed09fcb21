//! `route()` and `matchRoute()`.

use crate::builder::{call, code, constant, from_runtime, hoist, items, literal, text};
use crate::compiler::{Compiler, Fault, Outcome, chain, key_of};
use crate::helper_forms::root_of;
use crate::syntax::*;
use serde_json::{Map, Value};
use swc_core::common::Spanned;
use swc_core::ecma::ast::*;

/// Whether a name fits a pattern with `*` wildcards.
fn fits(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let left = name.strip_prefix(start);
    let left = middle.split('*').fold(left, |left, piece| Some(left?.split_once(piece)?.1));
    left.is_some_and(|left| left.ends_with(end))
}

fn id_of(kind: &str, choices: &Choices) -> String {
    let names: Vec<String> = choices.iter().map(|(name, _)| name.clone()).collect();
    [kind, &key_of(&names)].join(" ")
}

/// Marks a route's place in the router's order: `Some(true)` if it was selected, `Some(false)` for a rival.
fn mark(marks: &mut Vec<Option<bool>>, place: &Value, selected: bool) {
    let Some(place) = place.as_u64().map(|place| place as usize) else { return };
    marks.resize(marks.len().max(place + 1), None);
    marks[place] = Some(selected || marks[place] == Some(true));
}

impl Compiler {
    /// The places of the routes that a pattern selects. Null stands for one that no GET reaches.
    fn places_of(&self, pattern: &str) -> Vec<Value> {
        if !pattern.contains('*') {
            return self.lookup(&chain(&["place", pattern])).iter().map(|place| Value::clone(place)).collect();
        }
        let places = self.fact(&["places"]);
        items(&places).iter().filter(|pair| fits(pattern, text(&pair[0]))).map(|pair| pair[1].clone()).collect()
    }

    /// The runtime arguments that match a URL against the routes that these patterns select.
    fn matcher_for(&self, choices: &Choices) -> Outcome<Vec<Value>> {
        let mut marks = vec![];
        for (pattern, span) in choices {
            let places = self.places_of(pattern);
            if places.is_empty() {
                if !pattern.contains('*') {
                    self.usable(&chain(&["route", pattern]), *span)?;
                }
                return Err(Fault(
                    *span,
                    [self.message("noMatch", &[pattern]), self.message("noGuess", &[])].join(" "),
                ));
            }
            for place in &places {
                mark(&mut marks, place, true);
                let rivals = place.as_u64().map(|place| self.fact(&["rivals", &place.to_string()])).unwrap_or_default();
                items(&rivals).iter().for_each(|rival| mark(&mut marks, rival, false));
            }
        }
        let row = |(place, selected): (usize, &Option<bool>)| {
            let selected = (*selected)?;
            let mut row: Map<_, _> = self.fact(&["row", &place.to_string()]).as_object()?.clone();
            row.retain(|key, _| selected || key == "tests");
            Some(Value::from(row))
        };
        let matcher = self.fact(&["matcher"]);
        let mut table = matcher[1].as_object().cloned().unwrap_or_default();
        table.insert("rows".into(), marks.iter().enumerate().filter_map(row).collect());
        Ok(vec![matcher[0].clone(), hoist(id_of("table", choices), "table", literal(table))])
    }

    /// `route().current('…')` and `route().has('…')`, which need only the routes that they name.
    pub fn compile_router_method(&mut self, method_call: &mut Call) -> Outcome<Option<Expr>> {
        let (Some(member), Some(choices)) = (as_member_mut(method_call.callee), choices_in(method_call.args.first()))
        else {
            return Ok(None);
        };
        let Some(router) = as_call(&mut member.obj).filter(|router| router.args.is_empty()) else { return Ok(None) };
        if self.chain_of(router.callee)?.is_none_or(|(chain, _)| root_of(&chain) != "route") {
            return Ok(None);
        }
        let router = match member_name(member).unwrap_or_default().0.as_str() {
            "current" => {
                constant(id_of("router", &choices), "router", call("bindRouter", self.matcher_for(&choices)?))
            }
            "has" => {
                let names = choices.iter().map(|(name, _)| name.as_str());
                let known: Vec<&str> = names.filter(|name| self.fact(&["route", name])["call"].is_array()).collect();
                if choices.len() == 1 {
                    return Ok(Some((!known.is_empty()).into()));
                }
                call("createNameCheck", vec![literal(known)])
            }
            _ => return Ok(None),
        };
        *member.obj = self.builder.build(&router);
        Ok(None)
    }

    pub fn compile_route(&mut self, route_call: Call) -> Outcome<Expr> {
        let Some(name) = route_call.args.first() else {
            return Ok(self.builder.build(&self.dynamic("router", route_call.span)?["value"]));
        };
        let Some(choices) = choices_in(Some(name)) else {
            let entry = self.dynamic("route", name.span())?;
            return Ok(self.redirect(route_call, items(&entry["call"]), 0));
        };
        let params = route_call.args.get(1);
        let list: Vec<_> = match params.filter(|params| params.spread.is_none()).map(|params| unwrap(&params.expr)) {
            Some(Expr::Array(list)) => list.elems.iter().map(Option::as_ref).collect(),
            _ => params.into_iter().map(Some).collect(),
        };
        let mut entries = vec![];
        for (name, span) in &choices {
            entries.push(self.usable(&chain(&["route", name]), *span)?);
        }
        for entry in &entries {
            self.assert_filled(entry, &list, route_call.span)?;
        }
        if let [entry] = entries.as_slice() {
            return Ok(self.fold_or_redirect(entry, route_call, &[], 1));
        }
        let row = |lead: &Value| code("array", [vec![lead[1].clone(), lead[2].clone()].into()]);
        let rows = code("array", [entries.iter().map(|entry| row(&entry["call"])).collect()]);
        let first = &entries[0]["call"];
        let table = hoist(id_of("choices", &choices), "routes", rows);
        Ok(self.redirect(route_call, &[from_runtime("getRouteByName"), first[0].clone(), table, first[3].clone()], 0))
    }

    pub fn compile_match_route(&mut self, match_call: Call) -> Outcome<Expr> {
        if match_call.args.is_empty() || match_call.args.iter().any(|arg| arg.spread.is_some()) {
            return Err(self.fault(match_call.span, "matchRoute", &[]));
        }
        let pattern = match_call.args.get(1);
        let lead = match choices_in(pattern) {
            Some(choices) => [vec![from_runtime("matchUrl")], self.matcher_for(&choices)?].concat(),
            None => {
                items(&self.dynamic("matchRoute", pattern.map_or(match_call.span, Spanned::span))?["call"]).to_vec()
            }
        };
        Ok(self.redirect(match_call, &lead, 0))
    }
}
