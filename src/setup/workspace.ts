import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { remember } from '../support/data';
import { RoutesError } from '../support/errors';
import { readText } from '../support/files';
import { type Remark, siteAt } from './site';

const BYTE_ORDER_MARK = '\ufeff';

export interface Change {
  file: string;
  /** Absent for a new file. */
  before?: string;
  after: string;
}

/** A project's files with edits that are not yet written, and what a person must be told. Paths may be from its root. */
export class Workspace {
  /** Calls whose URL will differ. */
  readonly differences: Remark[] = [];
  /** What is left for a person. */
  readonly steps: Remark[] = [];
  private readonly originals = new Map<string, string | undefined>();
  private readonly edited = new Map<string, string>();

  /** `appDir` is the backend's folder, which may lie above the JavaScript. */
  constructor(
    readonly root: string,
    readonly appDir = root,
  ) {}

  inApp(file: string): string {
    return resolve(this.appDir, file);
  }

  path(file: string): string {
    return resolve(this.root, file);
  }

  has(file: string): boolean {
    return this.edited.has(this.path(file)) || existsSync(this.path(file));
  }

  /** A missing file reads as empty. */
  read(file: string): string {
    const path = this.path(file);
    return (
      this.edited.get(path) ??
      remember(this.originals, path, () => (existsSync(path) ? readText(path) : undefined)) ??
      ''
    );
  }

  write(file: string, text: string): void {
    if (text !== this.read(file)) this.edited.set(this.path(file), text);
  }

  remarkAt(file: string, offset: number, message: string): Remark {
    return { ...siteAt(this.path(file), this.read(file), offset), message };
  }

  /** Each with its byte-order mark, if it had one. */
  changes(): Change[] {
    return [...this.edited].sort().map(([file, after]) => {
      if (!existsSync(file)) return { file, after };
      const before = readFileSync(file, 'utf8');
      const mark = before.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
      if (before !== mark + this.originals.get(file))
        throw new RoutesError(
          'cannotRead',
          `${file} needs an edit, but is not UTF-8. Save it as UTF-8, and run this again.`,
        );
      return { file, before, after: mark + after };
    });
  }
}
