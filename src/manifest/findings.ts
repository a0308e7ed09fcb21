// Findings are places in the backend's code that change URLs in ways that only that code can know. Only `doctor` has a
// boot look for them.
import { isNumber, isString, isStrings, listOf, objectOf, optional, parseStored } from '../support/data';
import { oneOf } from './fields';

const KINDS = ['computedKey', 'rawValue', 'ownDefaults', 'ownHelper', 'domainExtractor', 'unloaded'] as const;

export interface Finding {
  kind: (typeof KINDS)[number];
  /** The class at fault. For a file that could not be loaded, the class of its error. */
  subject: string;
  method?: string;
  /** The default parameters that the method gives, as far as they are known. For `rawValue`, the model's route key. */
  keys?: string[];
  /** For `rawValue`: the route, and its parameter. */
  route?: string;
  part?: string;
  /** Relative to the app's folder. */
  file?: string;
  line?: number;
}

const isFinding = objectOf<Finding>({
  kind: oneOf(...KINDS),
  subject: isString,
  method: optional(isString),
  keys: optional(isStrings),
  route: optional(isString),
  part: optional(isString),
  file: optional(isString),
  line: optional(isNumber),
});

/** Gives nothing if the app ended before it gave them. */
export const readFindings = (text = ''): Finding[] | undefined => parseStored(text, listOf(isFinding));
