//! The SWC plugin. It has no routing logic: it looks names up in a table that TypeScript prepared, and puts the code
//! that it finds there into the file. Its modules mirror `src/compile`, and the cases in `test/cases` run through both
//! to keep them alike.

#![feature(wasi_ext)]

mod advice;
mod arguments;
mod builder;
mod catalog;
mod code;
mod compiler;
mod helper_forms;
mod loads;
mod patterns;
mod polymorphic_forms;
mod route_forms;
mod rows;
mod syntax;
mod table;
mod visitor;

use builder::Builder;
use catalog::Catalog;
use compiler::{Compiler, Fault, Outcome};
use swc_core::common::{DUMMY_SP, SourceMapper, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::plugin::errors::HANDLER;
use swc_core::plugin::metadata::TransformPluginMetadataContextKind::Filename;
use swc_core::plugin::{plugin_transform, proxies::TransformPluginProgramMetadata as Metadata};

const TOO_LARGE: &str =
    "In an app this large, the SWC plugin cannot look up so many routes for one file. Use routes.macro/loader.";

fn is_directive(statement: &Stmt) -> bool {
    statement.as_expr().is_some_and(|statement| matches!(*statement.expr, Expr::Lit(Lit::Str(_))))
}

/// A CommonJS file gets a `require`, since an `import` would turn it into another kind of module.
fn add_preamble(program: &mut Program, builder: Builder, runtime: &str, require: Ident, is_common_js: bool) {
    match program {
        Program::Module(Module { body, .. }) => {
            let start = body.iter().take_while(|item| item.as_stmt().is_some_and(is_directive)).count();
            body.splice(start..start, builder.preamble(runtime, is_common_js.then_some(require)));
        }
        Program::Script(Script { body, .. }) => {
            let start = body.iter().take_while(|statement| is_directive(statement)).count();
            body.splice(
                start..start,
                builder.preamble(runtime, Some(require)).into_iter().filter_map(ModuleItem::stmt),
            );
        }
        #[cfg(swc_ast_unknown)]
        _ => {}
    }
}

fn compile(program: &mut Program, metadata: &Metadata) -> Outcome<()> {
    let span = program.span();
    let survey = visitor::survey(program, metadata.unresolved_mark);
    let is_package = || metadata.get_context(&Filename).is_some_and(|file| file.contains("node_modules"));
    let may_use_globals = !survey.free.is_empty() && !is_package();
    let open = || Catalog::open(metadata.get_transform_plugin_config().as_deref());
    // A global `route` may belong to another library, so a missing table is an error only if the file loads the macro.
    let catalog = match survey.first_load {
        Some(load) => open().map_err(|message| Fault(load, message))?,
        None => match may_use_globals.then(open).and_then(Result::ok).filter(|catalog| catalog.settings.globals) {
            Some(catalog) => catalog,
            None => return Ok(()),
        },
    };
    table::check_guards(&catalog.settings.guards)
        .map_err(|message| Fault(survey.first_load.unwrap_or(span), message))?;

    let globals = if may_use_globals && catalog.settings.globals { survey.free.as_slice() } else { &[] };
    let source = || metadata.source_map.span_to_snippet(span).unwrap_or_default();
    let mut compiler = Compiler {
        catalog: &catalog,
        bindings: &survey.bindings,
        globals,
        source: &source,
        builder: Builder::default(),
    };
    let outcome = visitor::compile(program, &mut compiler);
    if catalog.table.gave_up() {
        return Err(Fault(span, TOO_LARGE.into()));
    }
    outcome?;
    let require = Ident::new("require".into(), DUMMY_SP, SyntaxContext::empty().apply_mark(metadata.unresolved_mark));
    add_preamble(program, compiler.builder, &catalog.language().runtime, require, survey.is_common_js);
    Ok(())
}

#[plugin_transform]
pub fn transform(mut program: Program, metadata: Metadata) -> Program {
    if let Err(Fault(span, message)) = compile(&mut program, &metadata) {
        HANDLER.with(|handler| handler.struct_span_err(span, &message).emit());
    }
    program
}
