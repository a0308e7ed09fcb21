//! Walks a file: once to find what it takes from the macro, and, if there is anything, once more to compile.

use crate::compiler::{Compiler, Fault, Outcome};
use crate::helper_forms::root_of;
use crate::loads::{imported_by, is_macro, loads_macro, required_by};
use crate::syntax::*;
use swc_core::common::{DUMMY_SP, Mark, Span, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, noop_visit_mut_type};
use swc_core::plugin::errors::HANDLER;

/// One type serves both walks, since each visitor adds its own copy of the walking code to the binary.
struct Visitor {
    compiler: Compiler,
    compiling: bool,
    uses_macro: bool,
    uses_require: bool,
    /// Each `route` and `Routes` that stands anywhere but in an expression.
    declared: Vec<Id>,
    fault: Option<Fault>,
}

impl Visitor {
    fn attempt<T: Default>(&mut self, step: impl FnOnce(&mut Compiler) -> Outcome<T>) -> T {
        if !self.compiling || self.fault.is_some() {
            return T::default();
        }
        step(&mut self.compiler).unwrap_or_else(|fault| {
            self.fault = Some(fault);
            T::default()
        })
    }

    fn refuse(&mut self, span: Span, message: &str) {
        self.uses_macro = true;
        self.attempt(|compiler| Err::<(), _>(compiler.fault(span, message, &[])));
    }

    fn refuse_name(&mut self, name: &Ident, message: &str) {
        if self.compiler.imported(name).is_some() {
            self.refuse(name.span, message);
        }
    }

    fn refuse_write(&mut self, target: &Expr) {
        let found = self
            .attempt(|compiler| if is_bare_global(compiler, target) { Ok(None) } else { compiler.chain_of(target) });
        if found.is_some() {
            self.refuse(target.span(), "written");
        }
    }

    fn destructure(&mut self, pattern: Option<&ObjectPat>, source: &mut Expr) {
        self.attempt(|compiler| {
            let Some(pattern) = pattern else { return Ok(()) };
            if let Some((chain, span)) = compiler.chain_of(source)?.filter(|(chain, _)| root_of(chain) != "route") {
                *source = compiler.builder.build(&compiler.value_of(&chain, span, Some(pattern), false)?);
            }
            Ok(())
        });
    }
}

fn note_global(names: &mut Vec<Id>, name: &Ident) {
    if matches!(name.sym.as_str(), "route" | "Routes") && !names.contains(&name.to_id()) {
        names.push(name.to_id());
    }
}

/// A global may be someone else's, unless it is used like ours.
fn is_bare_global(compiler: &Compiler, expr: &Expr) -> bool {
    unwrap(expr).as_ident().is_some_and(|name| compiler.imported(name).is_none())
}

fn compile_call(compiler: &mut Compiler, mut call: Call) -> Outcome<Option<Expr>> {
    if let Some((chain, _)) = compiler.chain_of(call.callee)? {
        return match root_of(&chain) {
            "route" => compiler.compile_route(call).map(Some),
            "matchRoute" => compiler.compile_match_route(call).map(Some),
            _ => compiler.compile_helper_call(&chain, call),
        };
    }
    if call.args.is_empty()
        && let Some(result) = compiler.compile_property(call.callee, true)?
    {
        return Ok(Some(result));
    }
    if let Some(member) = as_member_mut(call.callee) {
        compiler.compile_computed(member, ends_in_braces(call.args))?;
    }
    compiler.compile_router_method(&mut call)
}

/// What an expression becomes, if all of it is a use of the macro.
fn compile(compiler: &mut Compiler, expr: &mut Expr) -> Outcome<Option<Expr>> {
    if let Some(call) = as_call(expr) {
        return compile_call(compiler, call);
    }
    if is_bare_global(compiler, expr) {
        return Ok(None);
    }
    if let Some((chain, span)) = compiler.chain_of(expr)? {
        return Ok(Some(compiler.builder.build(&compiler.value_of(&chain, span, None, false)?)));
    }
    if let Some(member) = as_member_mut(expr) {
        compiler.compile_computed(member, false)?;
    }
    compiler.compile_property(expr, false)
}

impl VisitMut for Visitor {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Ident(name) if !self.compiling => return note_global(&mut self.compiler.free, name),
            Expr::Call(call) if loads_macro(call) => self.refuse(call.span, "loaded"),
            Expr::New(NewExpr { callee: target, .. })
            | Expr::Update(UpdateExpr { arg: target, .. })
            | Expr::Unary(UnaryExpr { op: UnaryOp::Delete, arg: target, .. }) => self.refuse_write(target),
            Expr::Assign(AssignExpr { left, right, .. }) => {
                self.destructure(left.as_pat().and_then(AssignTargetPat::as_object), right)
            }
            _ => {}
        }
        if let Some(compiled) = self.attempt(|compiler| compile(compiler, expr)) {
            *expr = compiled;
        }
        expr.visit_mut_children_with(self);
    }

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        if !self.compiling {
            note_global(&mut self.declared, name);
        }
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        match target {
            SimpleAssignTarget::Ident(name) => self.refuse_name(name, "written"),
            SimpleAssignTarget::Member(member) if self.compiling => {
                let expr = Expr::Member(std::mem::take(member));
                self.refuse_write(&expr);
                *member = expr.member().unwrap_or_default();
            }
            _ => {}
        }
        target.visit_mut_children_with(self);
    }

    fn visit_mut_pat(&mut self, pattern: &mut Pat) {
        match pattern {
            Pat::Expr(target) => self.refuse_write(target),
            Pat::Assign(AssignPat { left, right, .. }) => self.destructure(left.as_object(), right),
            _ => {}
        }
        pattern.visit_mut_children_with(self);
    }

    fn visit_mut_var_declarator(&mut self, declarator: &mut VarDeclarator) {
        if let Some(bindings) = required_by(declarator) {
            self.compiler.bindings.extend(bindings);
            (self.uses_macro, self.uses_require) = (true, true);
            declarator.name = Invalid { span: DUMMY_SP }.into();
            declarator.init = None;
        } else if let Some(init) = &mut declarator.init {
            self.destructure(declarator.name.as_object(), init);
        }
        declarator.visit_mut_children_with(self);
    }

    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        statement.visit_mut_children_with(self);
        if let Stmt::Decl(Decl::Var(variables)) = statement {
            variables.decls.retain(|declarator| !declarator.name.is_invalid());
            if variables.decls.is_empty() {
                *statement = EmptyStmt { span: DUMMY_SP }.into();
            }
        }
    }

    fn visit_mut_prop(&mut self, prop: &mut Prop) {
        if let Prop::Shorthand(name) = prop
            && self.compiler.imported(name).is_some()
        {
            *prop = KeyValueProp { key: PropName::Ident(name.clone().into()), value: name.clone().into() }.into();
        }
        prop.visit_mut_children_with(self);
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        match name {
            JSXElementName::Ident(name) if !name.sym.starts_with(|first: char| first.is_ascii_lowercase()) => {
                self.refuse_name(name, "written")
            }
            JSXElementName::JSXMemberExpr(JSXMemberExpr { obj: JSXObject::Ident(name), .. }) => {
                self.refuse_name(name, "written")
            }
            _ => {}
        }
    }

    fn visit_mut_module_decl(&mut self, declaration: &mut ModuleDecl) {
        match declaration {
            ModuleDecl::ExportAll(ExportAll { span, src, type_only: false, .. })
            | ModuleDecl::ExportNamed(NamedExport { span, src: Some(src), type_only: false, .. })
                if is_macro(src) =>
            {
                self.refuse(*span, "exported");
            }
            ModuleDecl::ExportNamed(NamedExport { specifiers, src: None, type_only: false, .. }) => {
                for specifier in specifiers {
                    if let ExportSpecifier::Named(ExportNamedSpecifier {
                        orig: ModuleExportName::Ident(name),
                        is_type_only: false,
                        ..
                    }) = specifier
                    {
                        self.refuse_name(name, "exported");
                    }
                }
            }
            _ => declaration.visit_mut_children_with(self),
        }
    }
}

fn is_directive(statement: &Stmt) -> bool {
    statement.as_expr().is_some_and(|statement| matches!(*statement.expr, Expr::Lit(Lit::Str(_))))
}

pub fn run(compiler: Compiler, program: &mut Program, unresolved: Mark, allows_globals: bool) {
    let mut visitor =
        Visitor { compiler, compiling: false, uses_macro: false, uses_require: false, declared: vec![], fault: None };
    let mut is_module = false;
    if let Program::Module(module) = program {
        is_module = module.body.iter().any(ModuleItem::is_module_decl);
        module.body.retain(|item| {
            let import = item.as_module_decl().and_then(ModuleDecl::as_import).filter(|import| is_macro(&import.src));
            visitor.compiler.bindings.extend(import.into_iter().flat_map(imported_by));
            import.is_none()
        });
    }
    program.visit_mut_with(&mut visitor);
    let (compiler, declared) = (&mut visitor.compiler, &visitor.declared);
    let Compiler { free, bindings, .. } = compiler;
    free.retain(|id| {
        id.1.outer() == unresolved || !(declared.contains(id) || bindings.iter().any(|(own, _)| own == id))
    });
    let has_globals = allows_globals && !compiler.free.is_empty() && compiler.compiles_globals();
    if !has_globals {
        compiler.free.clear();
    }
    if !visitor.uses_macro && compiler.bindings.is_empty() && compiler.free.is_empty() {
        return;
    }
    visitor.compiling = true;
    program.visit_mut_with(&mut visitor);
    if visitor.compiler.gave_up() {
        let advice =
            "In an app this large, the SWC plugin cannot look up so many routes for one file. Use routes.macro/loader.";
        visitor.fault = Some(Fault(program.span(), advice.into()));
    }
    if let Some(Fault(span, message)) = visitor.fault {
        return HANDLER.with(|handler| handler.struct_span_err(span, &message).emit());
    }

    let builder = visitor.compiler.builder;
    let require = Ident::new("require".into(), DUMMY_SP, SyntaxContext::empty().apply_mark(unresolved));
    match program {
        Program::Module(Module { body, .. }) => {
            let start = body.iter().take_while(|item| item.as_stmt().is_some_and(is_directive)).count();
            body.splice(start..start, builder.preamble((visitor.uses_require && !is_module).then_some(require)));
        }
        Program::Script(Script { body, .. }) => {
            let start = body.iter().take_while(|statement| is_directive(statement)).count();
            body.splice(start..start, builder.preamble(Some(require)).into_iter().filter_map(ModuleItem::stmt));
        }
        #[cfg(swc_ast_unknown)]
        _ => {}
    }
}
