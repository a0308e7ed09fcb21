// The words of the warning about a route whose URLs differ from the backend's.
import { BACKENDS } from '../backends';
import type { App } from '../catalog/app';
import type { Cause, Doubt, UrlCheck } from '../catalog/url-check';
import { howToSet, type OptionsPlace } from '../options/place';
import { byCause, type Warning } from './warnings';

const OTHERWISE = 'Once your code allows for this, the option "verify": false ends the check.';

function remedyFor(cause: Cause, app: App, place: OptionsPlace): string {
  const setting = (keys: string[], value: string): string =>
    howToSet(place, [...(app.name ? ['apps', app.name] : []), ...keys], value).join(': ');
  switch (cause.kind) {
    case 'prefix':
      return `The app puts ${cause.prefix} before the path. If that varies, as a locale does, also pass it to configure({ prefix }), with the option "fold": false. To follow the app, ${setting(['prefix'], cause.prefix)}`;
    case 'defaults': {
      const [[key, value]] = Object.entries(cause.defaults);
      return `The app adds ${Object.keys(cause.defaults).join(', ')} to the URL. If that varies, list it in the option "runtimeDefaults" and pass it to configure({ defaults }). Otherwise ${setting(['defaults', key], value)}`;
    }
    case 'locale':
      return `The app takes the locale out of the query, as the routing-filter gem does. Draw the routes inside scope "(:locale)" in its place, or pass the locale to configure({ prefix }), with the option "fold": false. ${OTHERWISE}`;
    case 'query':
      return `Code in the app changes the query. Pass what it adds in each call, or write queries with configure({ serializer }) and the option "fold": false. ${OTHERWISE}`;
    case 'path':
      return `A package, a callback or an overridden helper may change this URL, or its path may have a syntax that routes.macro does not read. Draw a plain route for it, or pass the URL from the server. ${OTHERWISE}`;
    case 'refused':
      return `Code in the app may supply a value that the route lacks. Pass that value, or the URL, from the server. ${OTHERWISE}`;
  }
}

export function bothUrls({ theirs, ours, cause }: Doubt, { manifest }: App): string {
  const own = cause.kind === 'refused' ? `throws "${ours}"` : `builds ${ours}`;
  // The URLs come from the app, so control characters are replaced before a terminal can act on them.
  return `${BACKENDS[manifest.backend].runner.label} builds ${theirs} but routes.macro ${own}`.replace(/\p{Cc}/gu, '?');
}

export function doubtWarning(doubt: Doubt, app: App, place: OptionsPlace): Warning {
  const { name, cause } = doubt;
  const subject = `The route "${name}"${app.name ? ` of the app "${app.name}"` : ''}`;
  // A value that differs from route to route, such as a checksum, still has one cause.
  const detail = cause.kind === 'defaults' ? Object.keys(cause.defaults) : cause.kind === 'prefix' ? cause.prefix : '';
  return {
    cause: `doubt ${app.name} ${cause.kind} ${detail}`,
    message: `${subject} is in doubt: ${bothUrls(doubt, app)}\n  ${remedyFor(cause, app, place)}`,
  };
}

/** One message for each cause among these doubts, for a step that cannot tell which routes the source uses. */
export const describeDoubts = (doubts: Doubt[], app: App, place: OptionsPlace): string[] =>
  byCause(doubts.map((doubt) => doubtWarning(doubt, app, place))).map(
    ({ 0: first, length }) => `${length > 1 ? `(first of ${length} routes) ` : ''}${first.message}`,
  );

export const describeAllDoubts = (check: UrlCheck, place: OptionsPlace): string[] =>
  describeDoubts(check.doubts(), check.app, place);
