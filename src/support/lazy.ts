import { createRequire } from 'node:module';

/** Loads a package on first use. Most builds need few of our dependencies, and each adds milliseconds to startup. */
export function lazy<Exports>(request: string): () => Exports {
  let loaded: Exports | undefined;
  // Safe: each caller names the published types of the package that it asks for.
  return () => (loaded ??= createRequire(__filename)(request) as Exports);
}
