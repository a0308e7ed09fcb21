// Each faulty edit here trips one refusal and no other, so its test fails if that refusal is switched off.
import { checkEdit } from '../../dist/src/init/edit/check-edit';
import { readDocument } from '../../dist/src/syntax/find';

/** The edit means to rewrite the first statement, and to add `added`. */
function check(code, edited, added = []) {
  const document = readDocument(code, 'a.js');
  const intent = { rewritten: [document.scripts[0].body[0]], removed: [], added };
  const { kind, cause } = checkEdit('a.js', { code, document }, edited, intent);
  return cause ?? kind;
}

const OLD = "import { a } from 'old';\n";
const NEW = "import { route } from 'routes.macro';\n";

test.each(
  [
    ['sound', `${OLD}// Kept.\nrun(1);`, `${NEW}// Kept.\nstart();\nrun(1);`, ['start();']],
    ['would lose a new statement', `${OLD}run(1);`, `${NEW}run(1);`, ['start();']],
    ['would not compile', `${OLD}run(1);`, `${NEW}run(1;`],
    ['would change the code around it', `${OLD}run(a + b);`, `${NEW}run(a - b);`],
    ['would change the code around it', `${OLD}run(1);`, `${NEW}run(1);\nstop();`],
    ['would change the code around it', `${OLD}run(1);\nstop();`, `${NEW}run(1);`],
    ['would drop a comment, or separate it from its line', `${OLD}// Kept.\nrun(1);`, `${NEW}run(1);`],
    [
      'would drop a comment, or separate it from its line',
      `${OLD}// @ts-ignore\nrun(1);`,
      `${NEW}// @ts-ignore\nstart();\nrun(1);`,
      ['start();'],
    ],
    ['would declare a name twice', `${OLD}const route = 1;`, `${NEW}const route = 1;`],
    ['would declare a name twice', `${OLD}import { route } from 'b';`, `${NEW}import { route } from 'b';`],
  ].map(([outcome, ...edit]) => [outcome, edit]),
)('%s: %j', (outcome, edit) => expect(check(...edit)).toBe(outcome));
