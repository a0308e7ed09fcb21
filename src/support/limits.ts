/** Well above real use, and low enough that input past them is refused before it can exhaust memory. */
export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  routes: 200_000,
  patternLength: 65_536,
  nesting: 32,
  poolApps: 200,
  poolMilliseconds: 10_000,
};

export const megabytes = (bytes: number): string => `${bytes / 1024 / 1024} MB`;
