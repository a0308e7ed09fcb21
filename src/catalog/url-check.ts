// Compares the URLs that an app built with its own helpers with those that the runtime builds from its routes.
import type { Route } from '../manifest/format';
import { type Given, readSamples, type Samples, samplesOf } from '../manifest/samples';
import type { AppOptions } from '../options/types';
import { remember } from '../support/data';
import { messageOf } from '../support/errors';
import { filterNames } from './action-tree';
import { App, type NamedRoute } from './app';

/** How the URLs differ. The first two hold the setting under which they would agree. */
export type Cause =
  | { kind: 'prefix'; prefix: string }
  | { kind: 'defaults'; defaults: Record<string, string> }
  | { kind: 'locale' | 'path' | 'query' | 'refused' };

export interface Doubt {
  kind: 'inDoubt';
  name: string;
  cause: Cause;
  theirs: string;
  /** Our URL, or the words of the error that we throw in its place. */
  ours: string;
}

export interface NotChecked {
  kind: 'notChecked';
  name: string;
  reason: 'noSample' | 'raised' | 'notAsked';
}

export type Verdict = { kind: 'agrees' } | NotChecked | Doubt;

/** One call, with the URL that the app built for it. */
interface Trial {
  given: Given;
  isFull: boolean;
  theirs: string;
}

interface Difference extends Pick<Doubt, 'theirs' | 'ours'> {
  isRefused: boolean;
}

/** The options that change a path or a query. */
type Setting = Pick<AppOptions, 'prefix' | 'defaults'>;

const pathOf = (url: string): string => url.replace(/^\w+:\/\/[^/?]*|\/?(\?.*)?$/g, '');

const queryOf = (url: string): URLSearchParams => new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);

/** The parameters that only the app's URL has in its query. */
const addedBy = ({ theirs, ours }: Difference): [string, string][] =>
  [...queryOf(theirs)].filter(([key]) => !queryOf(ours).has(key));

/** The verdicts on one app's routes. Each is reached on first use, so a build pays only for the routes that it uses. */
export class UrlCheck {
  private readonly samples?: Samples;
  private readonly verdicts = new Map<string, Verdict>();
  private readonly variants = new Map<string, App>();
  private nameOf?: (route: Route) => string;

  constructor(
    readonly app: App,
    samples = app.origin?.samples,
  ) {
    this.samples = readSamples(samples);
  }

  /** The verdict on each named route that the filters keep. */
  all(): Verdict[] {
    return this.app.allowed().map((route) => this.verdictOn(route));
  }

  doubts(): Doubt[] {
    return this.all().filter((verdict) => verdict.kind === 'inDoubt');
  }

  /** A route with no name, such as that of `users#update`, shares the doubt of the named route at its path. */
  doubtAbout(route: Route): Doubt | undefined {
    if (!this.samples) return undefined;
    const named = this.app.byName.get(route.name ?? (this.nameOf ??= filterNames(this.app))(route));
    const verdict = named && this.verdictOn(named);
    return verdict?.kind === 'inDoubt' ? verdict : undefined;
  }

  private verdictOn(route: NamedRoute): Verdict {
    const { name } = route;
    return remember(this.verdicts, name, (): Verdict => {
      if (!this.samples) return { kind: 'notChecked', name, reason: 'notAsked' };
      const samples = samplesOf(this.samples, name);
      const trials = samples.flatMap(([given, theirs], index) =>
        theirs === null ? [] : { given, isFull: index > 0, theirs },
      );
      const doubt = this.doubtFrom(route, trials);
      if (doubt) return doubt;
      if (samples.length === 0) return { kind: 'notChecked', name, reason: 'noSample' };
      return trials.length < samples.length ? { kind: 'notChecked', name, reason: 'raised' } : { kind: 'agrees' };
    });
  }

  /**
   * The options are left out at first, since one that changes URLs does so on purpose. They are then given their
   * chance, since they may be the very remedy for the difference.
   */
  private doubtFrom(route: NamedRoute, trials: Trial[]): Doubt | undefined {
    const differences = this.differences(route, trials, {});
    const [first] = differences;
    if (!first) return undefined;
    const { options, runtimeDefaults } = this.app;
    const added = differences.flatMap(addedBy);
    const setAtRunTime = Object.fromEntries(added.filter(([key]) => runtimeDefaults.includes(key)));
    const configured = { prefix: options.prefix, defaults: { ...options.defaults, ...setAtRunTime } };
    const agreesWith = ({ prefix = configured.prefix, defaults }: Setting): boolean =>
      this.differences(route, trials, { prefix, defaults: { ...configured.defaults, ...defaults } }).length === 0;
    if (agreesWith({})) return undefined;

    const causeOf = (): Cause => {
      if (first.isRefused) return { kind: 'refused' };
      if (differences.some(({ theirs, ours }) => queryOf(ours).has('locale') && !queryOf(theirs).has('locale')))
        return { kind: 'locale' };
      const defaults = Object.fromEntries(added);
      if (agreesWith({ defaults })) return { kind: 'defaults', defaults };
      const [bare] = this.differences(route, trials, { prefix: '' });
      const prefix = bare && pathOf(bare.theirs).slice(0, -pathOf(bare.ours).length || undefined);
      // What looks like a prefix may be the value of an optional first parameter, as under `scope "(:locale)"`.
      const [part] = this.app.shape(route).parts;
      const asDefault = part && prefix && { [part]: prefix.slice(1) };
      if (asDefault && agreesWith({ defaults: asDefault })) return { kind: 'defaults', defaults: asDefault };
      if (prefix && agreesWith({ prefix })) return { kind: 'prefix', prefix };
      return { kind: first.theirs.split('?')[0] === first.ours.split('?')[0] ? 'query' : 'path' };
    };
    return { kind: 'inDoubt', name: route.name, cause: causeOf(), theirs: first.theirs, ours: first.ours };
  }

  private differences(route: NamedRoute, trials: Trial[], setting: Setting): Difference[] {
    const { manifest, dialect } = this.app;
    const options = { ...setting, host: this.samples?.host };
    const app = remember(this.variants, JSON.stringify(setting), () => new App(manifest, options));
    return trials.flatMap(({ given, isFull, theirs }) => {
      try {
        const [pattern, details] = app.spec(route);
        const ours = dialect.replay(route.name, [...pattern, () => details], given, isFull);
        return dialect.agrees(theirs, ours, route, manifest) ? [] : { theirs, ours, isRefused: false };
      } catch (error) {
        return { theirs, ours: messageOf(error).replace(/^routes\.macro: /, ''), isRefused: true };
      }
    });
  }
}
