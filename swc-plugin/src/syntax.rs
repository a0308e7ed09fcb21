//! Reading expressions, whatever wraps them.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

/// Whether this is `(0, f)`, which compilers write to call `f` with no `this`.
fn is_comma(expr: &Expr) -> bool {
    expr.as_seq().is_some_and(|SeqExpr { exprs, .. }| exprs.len() == 2 && matches!(*exprs[0], Expr::Lit(Lit::Num(_))))
}

macro_rules! unwrapper {
    ($(#[$doc:meta])* $name:ident $(, $mutable:tt)?) => {
        $(#[$doc])*
        pub fn $name(expr: &$($mutable)? Expr) -> &$($mutable)? Expr {
            if expr.is_seq() && !is_comma(expr) {
                return expr;
            }
            match expr {
                Expr::Paren(ParenExpr { expr, .. })
                | Expr::TsAs(TsAsExpr { expr, .. })
                | Expr::TsSatisfies(TsSatisfiesExpr { expr, .. })
                | Expr::TsNonNull(TsNonNullExpr { expr, .. })
                | Expr::TsConstAssertion(TsConstAssertion { expr, .. })
                | Expr::TsTypeAssertion(TsTypeAssertion { expr, .. }) => $name(expr),
                Expr::Seq(SeqExpr { exprs, .. }) => $name(&$($mutable)? exprs[1]),
                _ => expr,
            }
        }
    };
}
unwrapper!(
    /// Looks through parentheses and type assertions.
    unwrap
);
unwrapper!(unwrap_mut, mut);

pub fn as_member(expr: &Expr) -> Option<&MemberExpr> {
    match unwrap(expr) {
        Expr::OptChain(chain) => chain.base.as_member(),
        other => other.as_member(),
    }
}

pub fn as_member_mut(expr: &mut Expr) -> Option<&mut MemberExpr> {
    match unwrap_mut(expr) {
        Expr::OptChain(chain) => chain.base.as_mut_member(),
        other => other.as_mut_member(),
    }
}

/// A call, plain or optional.
pub struct Call<'a> {
    pub span: Span,
    pub callee: &'a mut Expr,
    pub args: &'a mut Vec<ExprOrSpread>,
    /// Set for `f?.()`.
    pub is_optional: bool,
}

pub fn as_call(expr: &mut Expr) -> Option<Call<'_>> {
    match unwrap_mut(expr) {
        Expr::Call(CallExpr { span, callee: Callee::Expr(callee), args, .. }) => {
            Some(Call { span: *span, callee, args, is_optional: false })
        }
        Expr::OptChain(OptChainExpr { span, base, optional }) => base
            .as_mut_call()
            .map(|OptCall { callee, args, .. }| Call { span: *span, callee, args, is_optional: *optional }),
        _ => None,
    }
}

/// The fixed texts of a string, of a template literal, or of strings joined by `+`.
pub fn texts_of(expr: &Expr) -> Option<Vec<String>> {
    match unwrap(expr) {
        Expr::Lit(Lit::Str(text)) => Some(vec![text.value.as_str()?.into()]),
        Expr::Tpl(template) => {
            template.quasis.iter().map(|text| Some(text.cooked.as_ref()?.as_str()?.into())).collect()
        }
        Expr::Bin(BinExpr { op: BinaryOp::Add, left, right, .. }) => {
            let sides = [texts_of(left), texts_of(right)];
            sides.iter().find(|side| side.is_some())?;
            let [mut texts, rest] = sides.map(|side| side.unwrap_or_else(|| vec![String::new(); 2]));
            texts.last_mut()?.push_str(rest.first()?);
            texts.extend(rest.into_iter().skip(1));
            Some(texts)
        }
        _ => None,
    }
}

pub fn string_of(expr: &Expr) -> Option<String> {
    texts_of(expr).filter(|texts| texts.len() == 1)?.pop()
}

fn computed_name(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Lit(Lit::Num(number)) => Some((number.value as u32).to_string()),
        other => string_of(other),
    }
}

/// The name that a member expression reads, and where it is written.
pub fn member_name(member: &MemberExpr) -> Option<(String, Span)> {
    match &member.prop {
        MemberProp::Ident(name) => Some((name.sym.as_str().into(), name.span)),
        MemberProp::Computed(key) => Some((computed_name(&key.expr)?, key.expr.span())),
        _ => None,
    }
}

pub fn key_name(key: &PropName) -> Option<String> {
    match key {
        PropName::Ident(name) => Some(name.sym.as_str().into()),
        PropName::Str(name) => name.value.as_str().map(Into::into),
        PropName::Num(number) => Some((number.value as u32).to_string()),
        PropName::Computed(key) => computed_name(&key.expr),
        _ => None,
    }
}

/// The key of an object literal's member, if it can be seen, and its value, if that is written after a colon.
pub fn property_of(prop: &PropOrSpread) -> Option<(String, Option<&Expr>)> {
    match &**prop.as_prop()? {
        Prop::Shorthand(name) => Some((name.sym.as_str().into(), None)),
        Prop::KeyValue(KeyValueProp { key, value }) => Some((key_name(key)?, Some(value))),
        Prop::Method(MethodProp { key, .. }) | Prop::Getter(GetterProp { key, .. }) => Some((key_name(key)?, None)),
        _ => None,
    }
}

/// The keys of an object literal, if all can be seen.
pub fn keys_of(object: &ObjectLit) -> Option<Vec<String>> {
    object.props.iter().map(|prop| Some(property_of(prop)?.0)).collect()
}

pub fn is_nullish(expr: &Expr) -> bool {
    match unwrap(expr) {
        Expr::Ident(name) => name.sym == "undefined",
        other => matches!(other, Expr::Lit(Lit::Null(_))),
    }
}
