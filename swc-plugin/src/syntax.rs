//! Reading expressions, whatever wraps them.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;

macro_rules! unwrapper {
    ($(#[$doc:meta])* $name:ident $(, $mutable:tt)?) => {
        $(#[$doc])*
        pub fn $name(expr: &$($mutable)? Expr) -> &$($mutable)? Expr {
            match expr {
                Expr::Paren(ParenExpr { expr, .. })
                | Expr::TsAs(TsAsExpr { expr, .. })
                | Expr::TsSatisfies(TsSatisfiesExpr { expr, .. })
                | Expr::TsNonNull(TsNonNullExpr { expr, .. })
                | Expr::TsConstAssertion(TsConstAssertion { expr, .. })
                | Expr::TsTypeAssertion(TsTypeAssertion { expr, .. }) => $name(expr),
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
}

pub fn as_call(expr: &mut Expr) -> Option<Call<'_>> {
    match unwrap_mut(expr) {
        Expr::Call(CallExpr { span, callee: Callee::Expr(callee), args, .. }) => {
            Some(Call { span: *span, callee, args })
        }
        Expr::OptChain(OptChainExpr { span, base, .. }) => {
            base.as_mut_call().map(|OptCall { callee, args, .. }| Call { span: *span, callee, args })
        }
        _ => None,
    }
}

pub fn string_of(expr: &Expr) -> Option<String> {
    match unwrap(expr) {
        Expr::Lit(Lit::Str(text)) => text.value.as_str().map(Into::into),
        Expr::Tpl(template) if template.exprs.is_empty() => {
            template.quasis.first()?.cooked.as_ref()?.as_str().map(Into::into)
        }
        _ => None,
    }
}

pub type Choices = Vec<(String, Span)>;

/// The strings that a literal, or a conditional of literals, can be.
pub fn choices_of(expr: &Expr) -> Option<Choices> {
    match unwrap(expr) {
        Expr::Cond(choice) => Some([choices_of(&choice.cons)?, choices_of(&choice.alt)?].concat()),
        other => Some(vec![(string_of(other)?, other.span())]),
    }
}

pub fn choices_in(arg: Option<&ExprOrSpread>) -> Option<Choices> {
    choices_of(&arg.filter(|arg| arg.spread.is_none())?.expr)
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

/// The keys of an object literal, if all can be seen.
pub fn keys_of(object: &ObjectLit) -> Option<Vec<String>> {
    let key_of = |prop: &PropOrSpread| match &**prop.as_prop()? {
        Prop::Shorthand(name) => Some(name.sym.as_str().into()),
        Prop::KeyValue(KeyValueProp { key, .. })
        | Prop::Method(MethodProp { key, .. })
        | Prop::Getter(GetterProp { key, .. }) => key_name(key),
        _ => None,
    };
    object.props.iter().map(key_of).collect()
}

pub fn ends_in_braces(args: &[ExprOrSpread]) -> bool {
    args.last().is_some_and(|last| last.spread.is_none() && unwrap(&last.expr).is_object())
}
