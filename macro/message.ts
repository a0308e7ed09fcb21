export const UNCOMPILED =
  'routes.macro was not compiled. Add "macros" (babel-plugin-macros) or "routes.macro/babel" to Babel\'s plugins, ' +
  'swcPlugin() from "routes.macro/swc" to SWC, or the plugin from "routes.macro/vite", /webpack, /rspack, /esbuild, /rollup or /bun.';
