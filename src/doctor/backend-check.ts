// What `doctor` learns by asking a backend: which routes agree with its own helpers, and what only its code can know.
import { join, relative } from 'node:path';
import type { App } from '../catalog/app';
import { type NotChecked, UrlCheck } from '../catalog/url-check';
import { bothUrls, describeDoubts } from '../compile/doubts';
import { byCause, summarize } from '../compile/warnings';
import { type Finding, readFindings } from '../manifest/findings';
import type { OptionsPlace } from '../options/place';
import type { Dump } from '../project/cache';
import { doubtsAmong, type ProjectUses } from '../inspect/route-uses';
import type { SetUpProblem } from './problems';

export interface BackendCheck {
  /** The app's name, or null for the project's own. */
  app: string | null;
  /** The named routes that the filters keep. */
  routes: number;
  /** Those that were compared with the backend's URLs, the ones in doubt included. */
  checked: number;
  inDoubt: { name: string; backendUrl: string; ownUrl: string; message: string }[];
  notChecked: { name: string; reason: NotChecked['reason'] }[];
}

const HOST_KEYS = ['host', 'protocol', 'port'];

/** The keys of a controller's defaults that no option allows for. Host names come from the page, and need none. */
const keysLeft = ({ keys = [] }: Finding, { runtimeDefaults, options }: App): string[] =>
  keys.filter((key) => ![...HOST_KEYS, ...runtimeDefaults, ...Object.keys(options.defaults ?? {})].includes(key));

const isSettled = (finding: Finding, app: App): boolean =>
  finding.kind === 'ownDefaults' && !!finding.keys?.length && keysLeft(finding, app).length === 0;

const listed = (findings: Finding[], show: (finding: Finding) => string): string =>
  [...new Set(findings.map(show))].join(', ');

function describeFindings(findings: Finding[], app: App): string {
  const [{ kind, subject, method }] = findings;
  const methods = listed(findings, (one) => `${one.subject}#${one.method}`);
  switch (kind) {
    case 'computedKey':
      return `Code computes the URL key of ${listed(findings, (one) => one.subject)}, in ${method}, so passing such a model gives its id or its usual key. Send the computed key to JavaScript as the model's field to_param, or pass that value.`;
    case 'rawValue':
      return `An action takes a parameter's raw value, so passing a model gives its id, though the model's route key is another: ${listed(findings, (one) => `{${one.part}} of ${one.route} (${one.subject} has ${one.keys})`)}. If the key is meant, type-hint the model, write {${findings[0].part}:${findings[0].keys}} in the route, or pass that value.`;
    case 'ownDefaults': {
      const keys = [...new Set(findings.flatMap((one) => keysLeft(one, app)))].join(', ');
      return `Default parameters${keys && ` (${keys})`} come from ${methods}, and only a request can know their values, so URLs in JavaScript lack them. List their names in the option "runtimeDefaults", and pass their values to configure({ defaults }).`;
    }
    case 'ownHelper':
      return `Views get another URL from ${methods} than JavaScript gets from the route of that name. Pass the same arguments as that method does, or pass the URL from the server.`;
    case 'domainExtractor':
      return `The app splits host names with its own domain_extractor, ${subject}. JavaScript splits them by tld_length alone, for the options subdomain and domain and in matching. Pass the whole host in those calls.`;
    case 'unloaded':
      return `${findings.length === 1 ? 'This file' : `${findings.length} files, this one first,`} could not be loaded (${subject}), so doctor did not look there for to_param or default_url_options.`;
  }
}

function problemsFromFindings(app: App, dir: string, { findings: text }: Dump): SetUpProblem[] {
  const findings = readFindings(text);
  if (!findings)
    return [
      { effect: 'warning', message: `The app in ${dir} ended before doctor could look at its models and controllers.` },
    ];
  const open = findings.filter((finding) => !isSettled(finding, app));
  return byCause(open.map((finding) => ({ ...finding, cause: finding.kind }))).map((group) => {
    const { file, line } = group[0];
    const place = file && { file: relative(process.cwd(), join(dir, file)), line };
    return { effect: 'warning', ...place, message: describeFindings(group, app) };
  });
}

/** `dump` is from a boot of the app in `dir`. The routes that are checked may be those of a committed manifest. */
export function checkBackend(
  app: App,
  dir: string,
  dump: Dump,
  found: ProjectUses,
  place: OptionsPlace,
): [BackendCheck, SetUpProblem[]] {
  const check = new UrlCheck(app, dump.samples);
  const verdicts = check.all();
  const notChecked = verdicts.filter((verdict) => verdict.kind === 'notChecked');
  const used = new Set([...found.uses.keys()].map((route) => app.has(route) && check.doubtAbout(route)));
  const unused = check.doubts().filter((doubt) => !used.has(doubt));
  return [
    {
      app: app.name ?? null,
      routes: verdicts.length,
      checked: verdicts.length - notChecked.length,
      inDoubt: check.doubts().map((doubt) => ({
        name: doubt.name,
        backendUrl: doubt.theirs,
        ownUrl: doubt.ours,
        message: bothUrls(doubt, app),
      })),
      notChecked: notChecked.map(({ name, reason }) => ({ name, reason })),
    },
    [
      ...summarize(doubtsAmong(found, check, place)).map(({ cause: _cause, ...warning }): SetUpProblem => ({
        effect: 'wrong',
        ...warning,
      })),
      ...describeDoubts(unused, app, place).map((message): SetUpProblem => ({
        effect: 'warning',
        message: `No use was found in JavaScript yet. ${message}`,
      })),
      ...problemsFromFindings(app, dir, dump),
    ],
  ];
}
