// SWC loads plugin.wasm by this name. JavaScript has nothing to import from it.
export {};
