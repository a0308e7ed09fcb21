export const UNCOMPILED =
  'routes.macro was not compiled. Add the plugin for your bundler, from "routes.macro/vite", /webpack, /rspack, /esbuild, /rollup or /bun. ' +
  'With Babel, add "routes.macro/babel" or "macros" (babel-plugin-macros) to its plugins. With SWC, add swcPlugin() from "routes.macro/swc".';
