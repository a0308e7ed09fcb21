import { remember } from '../support/data';
import { quote } from '../support/print';

export const indent = (lines: string[]): string[] => lines.flatMap((line) => `  ${line.replaceAll('\n', '\n  ')}`);

/** An object type with these members, as a list to spread into an intersection. It is empty if there are none. */
export const objectType = (lines: string[]): string[] =>
  lines.length > 0 ? [['{', ...indent(lines), '}'].join('\n')] : [];

/**
 * An interface that holds types under keys that a person can read, such as `"user_id, id"`. Types that many routes share
 * are written once there, and an editor shows the key where an alias would show a made-up name.
 */
export class Lookup {
  private readonly keys = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly name: string) {}

  /** Adds a type and returns its key as a string literal. If another type has the key `wish`, a number is appended. */
  add(wish: string, type: string): string {
    return remember(this.keys, type, () => {
      const count = (this.counts.get(wish) ?? 0) + 1;
      this.counts.set(wish, count);
      return quote(count > 1 ? `${wish} (${count})` : wish);
    });
  }

  lines(): string[] {
    return [`interface ${this.name} {`, ...indent([...this.keys].map(([type, key]) => `${key}: ${type};`)), '}'];
  }
}
