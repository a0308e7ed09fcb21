import fc from 'fast-check';
import { constraintOf } from '../../dist/src/backends/constraint';
import { attempts, laravelCall, railsCall } from '../cases/recorded';
import { anyText, query, sample, textOf } from '../support/arbitraries';
import { functionOf, valueOf } from '../support/compile';
import { askLaravel, askRails, laravelRoutes, railsRoutes } from '../support/live';
import { describeWith } from '../support/needs';
import { createProject } from '../support/project';

const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 4 }, { arbitrary: rare, weight: 1 });
const everyday = fc.constantFrom(1, 7, 42, 'en', 'abc', 'AB-1', 'json');

/** Gives each `P` in a pattern its own name. */
function named(pattern) {
  const parts = [];
  return { pattern: pattern.replace(/P/g, () => parts[parts.push(`p${parts.length}`) - 1]), parts };
}

const disagreements = (questions, ours, theirs) =>
  questions
    .map((question, index) => ({ question: JSON.stringify(question), ours: ours[index], theirs: theirs[index] }))
    .filter((row) => JSON.stringify(row.ours) !== JSON.stringify(row.theirs))
    .slice(0, 5);

/** Matches URLs with all routes inlined, and checks that inlining one route alone gives the same answer. */
function matchAll(urls, names, options) {
  const match = functionOf(`[matchRoute(a, '*'), ${names.map((name) => `matchRoute(a, '${name}')`)}]`, options);
  return urls.map((url) => {
    const [found, ...singly] = match(url);
    expect(singly.filter(Boolean)).toEqual(found ? [found] : []);
    return found && { name: found.name, params: Object.fromEntries(Object.entries(found.params).sort()) };
  });
}

const sorted = (answer) =>
  answer && { name: answer.name, params: Object.fromEntries(Object.entries(answer.params).sort()) };

const REGEXPS = [
  ...String.raw`\d+ \w+ [^\s]+ \S+ \D\W? [a-z]{2}(-[A-Z]{2})? (?i:[a-k]+) (?i:s|ab) (?i:[^a]+) .+ a.b [\w.-]+ [\d-]+ a|b|é (?!a)\w+ (?<n>a)+?`.split(
    ' ',
  ),
  ...String.raw`\p{L}+ \P{Lu}+ [\p{L}\p{N}_]+ [a-z\d]+(?:-[a-z\d]+)* \x41+ []a]+ [a\]]+ \/\-\. (?x:a\ b#c`
    .replace('#c', ')')
    .split(/(?<!\\) /),
  ...String.raw`a++b (?>a|ab)c (a)\1 a{,2} a{1,2}+ a{2}? [[:alpha:]]+ [a-z&&[^b]]+ \h+ \bab\b (?m:a.b) (?s:a.b) \R (a+-?)+ [^\W_]+`.split(
    ' ',
  ),
];
const REGEXP_TEXTS = [
  'aa',
  'aab',
  'abc',
  'a b',
  'a\nb',
  'en-US',
  '/-.',
  ...sample(textOf('abAkKsS1٣ _-.é\n\t]\u00a0\u212a\u017f'), 150),
];

function expectConstraintsAgree(flavour, ask) {
  const translated = REGEXPS.map((regexp) => ({ regexp, source: constraintOf(regexp, flavour).source })).filter(
    ({ source }) => source,
  );
  expect(translated.length).toBeGreaterThan(24);
  expect(translated.map(({ regexp }) => regexp)).not.toEqual(expect.arrayContaining(['a++b', '(a+-?)+']));
  const questions = translated.flatMap((item) => REGEXP_TEXTS.map((text) => ({ ...item, text })));
  const ours = questions.map(({ source, text }) => new RegExp(`^(?:${source})$`, 'u').test(text));
  expect(disagreements(questions, ours, ask(questions))).toEqual([]);
}

describeWith('Rails')('against live Rails', () => {
  const segment = fc.constantFrom(
    '/a',
    '/b',
    '/:P',
    '/:P',
    '/:P',
    '(/:P)',
    '(/b/:P)',
    '(/:P(/:P))',
    '(/c)',
    '/:P-:P',
    '/@:P',
    '/*P',
    '(/*P)',
  );
  const rule = fc.constantFrom(null, null, null, null, String.raw`/\d+/`, '/[^\\/]+/', '/en|abc/', '1', "'en'");
  const routes = sample(
    fc.record({
      segments: fc.array(segment, { minLength: 1, maxLength: 4 }),
      rules: fc.array(rule, { minLength: 8, maxLength: 8 }),
      extra: fc.constantFrom(
        '',
        '',
        '',
        ', format: false',
        ', format: true',
        ', defaults: { format: :json }',
        ', defaults: { q: 1 }',
        ", subdomain: 'api'",
      ),
    }),
    80,
  ).map(({ segments, rules, extra }, index) => {
    const { pattern, parts } = named(`/s${index % 9}${segments.join('')}`);
    const settings = parts.flatMap((part, at) => (rules[at] ? `, ${part}: ${rules[at]}` : []));
    const outsideGroups = pattern.replace(/\([^()]*(\([^()]*\))?\)/g, '');
    const wanted = parts.filter((part, at) => outsideGroups.includes(part) && (rules[at] ?? '/').startsWith('/'));
    if (extra.includes('format: true')) wanted.push('format');
    return {
      name: `r${index}`,
      parts,
      wanted,
      line: `get '${pattern}', to: 'a#b', as: :r${index}${settings.join('')}${extra}`,
    };
  });

  const value = mostly(
    everyday,
    fc.oneof(
      anyText.filter((text) => text.trim()),
      fc.constantFrom(null, 0, ['a', 'b c']),
    ),
  );
  const urlOptions = fc.record(
    {
      format: fc.constantFrom('json', 'csv', null),
      anchor: fc.oneof(anyText, fc.constantFrom(false, null, 3)),
      host: fc.constantFrom('a.test', 'https://x.y.a.test:8443', '127.0.0.1:3000', 'localhost'),
      protocol: fc.constantFrom('https', 'https://', 'ftp:', false, '//'),
      port: fc.constantFrom(80, '443', 81, null),
      subdomain: fc.constantFrom('api', false, null, true, ''),
      domain: fc.constant('d.test'),
      tld_length: fc.constantFrom(0, 2),
      script_name: fc.constantFrom('/sub', '/sub/'),
      user: anyText,
      password: anyText,
      params: query,
      action: fc.constant('other'),
    },
    { requiredKeys: [], noNullPrototype: true },
  );
  const calls = sample(
    fc.constantFrom(...routes).chain(({ name, parts }) =>
      fc
        .record({
          kind: fc.constantFrom('path', 'url'),
          positional: fc.array(value, { maxLength: parts.length + 1 }),
          parts: fc.dictionary(fc.constantFrom('p0', ...parts), value, { maxKeys: 2, noNullPrototype: true }),
          rest: mostly(fc.constant({}), query),
          options: mostly(fc.constant({}), urlOptions),
          bare: fc.boolean(),
        })
        .map(({ kind, positional, parts: given, rest, options, bare }) => ({
          helper: `${name}_${kind}`,
          args: bare ? positional : [...positional, { ...given, ...rest, ...options }],
        })),
    ),
    2500,
  );

  function withRequiredNamed({ helper, args }, defaults) {
    const hasParams = args.at(-1)?.constructor === Object;
    const [positional, params] = hasParams ? [args.slice(0, -1), args.at(-1)] : [args, {}];
    const open = routes[parseInt(helper.slice(1))].wanted.filter((part) => !(part in { ...defaults, ...params }));
    const filled = Object.fromEntries(open.map((part, index) => [part, positional[index]]));
    return { helper, args: open.length === positional.length ? [{ ...params, ...filled }] : args };
  }

  let project;
  beforeAll(
    () => (project = createProject(railsRoutes(routes.map(({ line }) => line).join('\n')), { app: 'rails/app' })),
  );
  const optionsWith = (defaults) => ({ appDir: project.dir, host: 'www.example.com', defaults });

  test.each([[{}], [{ p0: 'en', locale: 'de' }]])(
    'generated calls give the same bytes, with the defaults %j',
    (defaults) => {
      const theirs = askRails(
        project,
        calls.map((call) => ({ ...call, defaults })),
      );
      const ours = valueOf(attempts(calls.map((call) => railsCall(call).unfolded)), optionsWith(defaults));
      expect(theirs.filter(Boolean).length).toBeGreaterThan(calls.length / 3);
      // One departure: where Rails raises, arguments may still fill the required parts, as if they had been named.
      const renamed = askRails(
        project,
        calls.map((call) => ({ ...withRequiredNamed(call, defaults), defaults })),
      );
      // The other: a part that is `.` or `..` is refused.
      const hasDots = ({ args }) => /"(.*\/)?\.\.?(\/.*)?"/.test(JSON.stringify(args));
      const wanted = theirs.map((url, index) => url ?? renamed[index]);
      const isDeparture = (url, index) =>
        ours[index] === null && hasDots(calls[index]) && /[/@-]\.\.?([/?#.-]|$)/.test(url);
      expect(wanted.filter(isDeparture).length).toBeLessThan(calls.length / 200);
      expect(
        disagreements(
          calls,
          ours,
          wanted.map((url, index) => (isDeparture(url, index) ? null : url)),
        ),
      ).toEqual([]);
    },
  );

  test('the URLs that Rails made match as they do in Rails', () => {
    const paths = askRails(project, calls).filter((url) => url?.startsWith('/s') && !/\/\.\.?(\/|\?|#|$)/.test(url));
    const urls = [...new Set(paths.map((path) => `http://www.example.com${path.replace(/[?#].*/, '')}`))];
    const ours = matchAll(
      urls,
      routes.map(({ name }) => name),
      optionsWith({}),
    );
    expect(ours.filter(Boolean).length).toBeGreaterThan(100);
    expect(
      disagreements(
        urls,
        ours,
        askRails(
          project,
          urls.map((url) => ({ url })),
        ).map(sorted),
      ),
    ).toEqual([]);
  });

  test('a Ruby regular expression is checked as Ruby checks it, or not at all', () =>
    expectConstraintsAgree('ruby', (questions) => askRails(project, questions)));
});

describeWith('Laravel')('against live Laravel', () => {
  const segment = fc.constantFrom('/a', '/é', '/{P}', '/{P}', '/{P}', '/{P}-{P}', '/{P}.{P}', '/@{P}');
  const routes = sample(
    fc.record({
      segments: fc.array(segment, { maxLength: 3 }),
      tail: fc.constantFrom('', '', '/{P?}', '/{P?}/{P?}'),
      where: fc.constantFrom(null, null, '[0-9]+', '.*', 'en|abc'),
      domain: fc.constantFrom('', '', '', 'x.app.test', '{P}.app.test'),
    }),
    80,
  ).map(({ segments, tail, where, domain }, index) => {
    const { pattern, parts } = named(`${domain}/s${index % 9}/t${index >> 2}${segments.join('')}${tail}`);
    const [host, path] = pattern.split(/(?=\/s\d)/).length > 1 ? pattern.split(/(?=\/s\d)/) : ['', pattern];
    const rule = where && parts.length > 1 ? `->where('${parts.at(-1)}', '${where}')` : '';
    return {
      name: `r${index}`,
      parts,
      hasHost: domain.includes('P'),
      line: `Route::${host ? `domain('${host}')->` : ''}get('${path}', $ok)${rule}->name('r${index}');`,
    };
  });

  // Left out: the departures, which are `/?#%{}` in a value and a gap before an optional part.
  const value = mostly(everyday, textOf('abZ01 -_~!$&\'()*+,;=:@[]<>"\\^`|é日🎉'));
  const calls = sample(
    fc.constantFrom(...routes).chain(({ name, parts, hasHost }) =>
      fc
        .record({
          values: fc.array(value, { minLength: Math.max(0, parts.length - 2), maxLength: parts.length }),
          keyed: fc.boolean(),
          rest: query,
          absolute: fc.boolean(),
        })
        .map(({ values, keyed, rest, absolute }) => {
          const list = values.map((item, index) => (hasHost && index === 0 ? 'team' : item));
          return {
            name,
            absolute,
            params: keyed ? { ...rest, ...Object.fromEntries(list.map((item, index) => [parts[index], item])) } : list,
          };
        }),
    ),
    2000,
  );

  let project;
  beforeAll(
    () => (project = createProject(laravelRoutes(routes.map(({ line }) => line).join('\n')), { app: 'laravel/app' })),
  );
  const options = () => ({ appDir: project.dir, host: 'https://app.test' });
  const known = () => new Set(JSON.parse(project.cli(['list', '--json']).stdout).map(({ name }) => name));

  test('generated calls give the same bytes', () => {
    const names = known();
    const asked = calls.filter(({ name }) => names.has(name));
    const theirs = askLaravel(project, asked);
    expect(theirs.filter(Boolean).length).toBeGreaterThan(calls.length / 3);
    expect(
      disagreements(asked, valueOf(attempts(asked.map((call) => laravelCall(call).unfolded)), options()), theirs),
    ).toEqual([]);
  });

  test('the URLs that Laravel made match as they do in Laravel', () => {
    const names = known();
    const made = askLaravel(
      project,
      calls.filter(({ name, absolute }) => absolute && names.has(name)),
    );
    const urls = [...new Set(made.filter(Boolean).map((url) => url.replace(/\?.*/, '')))];
    const ours = matchAll(urls, [...names], options());
    expect(ours.filter(Boolean).length).toBeGreaterThan(100);
    expect(
      disagreements(
        urls,
        ours,
        askLaravel(
          project,
          urls.map((url) => ({ url })),
        ).map(sorted),
      ),
    ).toEqual([]);
  });

  test('a PCRE regular expression is checked as PHP checks it, or not at all', () =>
    expectConstraintsAgree('pcre', (questions) => askLaravel(project, questions)));
});
