// The words of every build error: what is wrong, and what to do. The SWC plugin gets them from here, in its table.
import type { Chain } from '../catalog/catalog';
import { howToSet, type OptionsPlace } from '../options/place';
import { MAX_MODELS } from './language';
import type { DynamicRemedy, Owner, PlainCode, Problem, UnknownName, Unseen } from './problem';

export const PLAIN_ADVICE: Record<PlainCode, string> = {
  written: 'A route helper cannot be assigned to, deleted, constructed or used as a JSX tag. Call it instead.',
  exported:
    'routes.macro cannot be re-exported. Import it where it is used, or write export const userPath = Routes.user_path.',
  loaded:
    "routes.macro is compiled away, so it cannot be loaded like this. Write import { Routes } from 'routes.macro'.",
  mocked:
    "routes.macro is compiled away, so it cannot be mocked. Remove this, and tests get the real URLs. Set the page with configure({ location }) from 'routes.macro/runtime'.",
  matchRoute: 'matchRoute must be called, as in matchRoute(url, pattern), with no spread arguments.',
  action: 'The action of a polymorphic helper must be a literal string, since it decides which routes are bundled.',
  manyModels: `A polymorphic helper takes ${MAX_MODELS} keys at most. Split the call, or call the route's own helper.`,
  noComponent: 'This template uses routes, so its script must be <script setup> or have a default export in this file.',
};

export const SEE_ALL = 'Run `npx routes-macro list` to see every route.';

export const didYouMean = (guess: string): string => `Did you mean ${guess}?`;

export const noMatch = (pattern: string): string => `No route matches the pattern "${pattern}".`;

export function lacks(scope: Chain, name: string, owner: Owner): string {
  const [root, app] = scope;
  if (owner.kind === 'action') return `${scope.join('.')} has no "${name}". It has ${owner.members.join(', ')}.`;
  if (owner.kind === 'standIn')
    return `There is no action "${name}" here, and the option "optional" does not cover it.`;
  if (root === 'Actions') return `${scope.join('.')} has no "${name}".`;
  if (root === 'models') return `No route has a model or a namespace "${name}".`;
  return app ? `The app "${app}" has no route named "${name}".` : `No route named "${name}".`;
}

export const optionalAdvice = (place: OptionsPlace, name: string): string =>
  `If only some deployments have it, ${howToSet(place, ['optional'], [name]).join(': ')}`;

export function dynamicAdvice(place: OptionsPlace, { app, routes }: DynamicRemedy): string {
  const [step, line] = howToSet(place, app ? ['apps', app, 'dynamic'] : ['dynamic'], routes);
  return `Or ${step}, listing only the routes that this code may need: ${line}`;
}

/**
 * A name with a close match is probably a typo, so the advice to make the route optional is left out: it would hide the
 * typo.
 */
function unknownNameAdvice(problem: UnknownName, place: OptionsPlace): string {
  const { scope, name, written, guess, owner, mayBeOptional } = problem;
  const remedies = guess ? [didYouMean(guess)] : [SEE_ALL, ...(mayBeOptional ? [optionalAdvice(place, name)] : [])];
  return [lacks(scope, written, owner), ...remedies].join(' ');
}

function unseenAdvice(problem: Unseen): string {
  if (problem.code === 'notKnown') return 'This route is not known until run time. Write its name as a string literal.';
  const fault =
    problem.code === 'rest'
      ? 'cannot be destructured with a rest element or a computed key'
      : 'cannot be used as a value, since only the routes that a file names are bundled';
  return `${problem.shown} ${fault}. Call a helper, as in Routes.user_path(id), or take it by name, as in const { user_path } = Routes.`;
}

const quoted = (names: string[]): string[] => names.map((name) => `"${name}"`);

export function adviceFor(problem: Problem, place: OptionsPlace): string {
  switch (problem.code) {
    case 'unknownName':
      return unknownNameAdvice(problem, place);
    case 'noMatch':
      return `${noMatch(problem.pattern)} ${SEE_ALL} ${optionalAdvice(place, problem.pattern)}`;
    case 'notKnown':
    case 'wholeObject':
    case 'rest':
      return unseenAdvice(problem) + (problem.dynamic ? ` ${dynamicAdvice(place, problem.dynamic)}` : '');
    case 'filtered': {
      const subject = problem.what === 'route' ? `route "${problem.name}"` : `action ${problem.name}`;
      return `The ${subject} is filtered out by the option "${problem.option}". Change that option, or use another route.`;
    }
    case 'ambiguous':
      return `${problem.spelling} could be ${quoted(problem.routes).join(' or ')}. Name it exactly: route('${problem.routes[0]}').`;
    case 'direct':
      return `"${problem.name}" is a \`direct\` helper: Ruby code makes its URL, and Ruby cannot run in a browser. Use a named route, or pass the URL from the server.`;
    case 'translated':
      return `"${problem.name}" is translated. Build its URL with Routes.${problem.name}_url, which follows the locale, or name one of ${quoted(problem.translations).join(', ')}. To match them, write '${problem.name}_*'.`;
    case 'placeholder':
      return `The app "${problem.app}" was not found, and the option "placeholders" stands in only for its helpers. To use its actions, set "apps.${problem.app}.appDir" or "apps.${problem.app}.preparsedRoutes".`;
    case 'sharedAction':
      return `Actions.${problem.action} is an action of both this app and the app "${problem.app}". Give that app another name in the option "apps" or in the pool.`;
    case 'formVerb':
      return `Actions.${problem.action}.form cannot send a ${problem.verb.toUpperCase()}, since Rails reads no _method from a query. For a <form>, use form() from 'routes.macro/request', which adds a hidden field. For Inertia's Form, write action={Actions.${problem.action}(…)}.`;
    case 'noHost':
      return `The app "${problem.app}" has no host name, which a URL into it needs. Set the option "apps.${problem.app}.host".`;
    case 'missing':
      return `${problem.label} is missing ${problem.parts.join(', ')}. Pass that as an argument or by name, or list it in the option "runtimeDefaults" if configure({ defaults }) supplies it.`;
    case 'noProperty':
      return `A helper has no property "${problem.name}". It has pattern, spec, required_params, toString() and requiredParams().`;
    case 'hiddenModels':
      return `${problem.label} must be called with its models written as keys, as in Routes.${problem.label}({ season, episode }), since those decide which routes are bundled.`;
    case 'unreached':
      return `${problem.label} reaches no route with these keys: it looked for ${problem.tried.join(', ')}. Write the keys in the order that they have in the helper's name, with the parent first.`;
    case 'noModel':
      return `${problem.label} was given a model under a key that is not a model's name. Use the singular name, as in { season }. For a namespace pass true, as in { admin: true }.`;
    case 'alwaysFails':
      return `This call always fails: ${problem.cause}.`;
    case 'leftOver':
      return `routes.macro cannot compile this use of ${problem.name}. Call the helper in a statement of its own, as in const url = Routes.user_path(id), and use the result here.`;
    case 'unparsable':
      return `routes.macro cannot parse this: ${problem.cause}`;
    case 'opaque':
      return `Routes cannot be compiled in ${problem.place}. Call the helper in the script, and use its result here.`;
    default:
      return PLAIN_ADVICE[problem.code];
  }
}
