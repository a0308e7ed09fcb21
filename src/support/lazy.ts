import { createRequire } from 'node:module';

/** Loads a package on first use. Most builds need few of ours, and each costs a plugin's start some milliseconds. */
export function lazy<Exports>(request: string): () => Exports {
  let loaded: Exports | undefined;
  // Safe: each caller names the published types of the package that it asks for.
  return () => (loaded ??= createRequire(__filename)(request) as Exports);
}
