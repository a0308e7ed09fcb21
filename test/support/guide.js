// Does what the code blocks of a getting-started guide say, one numbered step at a time.
import fs from 'node:fs';
import path from 'node:path';
import { listen } from './browser';
import { readPage } from './docs';
import { emptyProject } from './new-app';
import { packedTarball } from './tarball';

const GIT_USER = {
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** The part of a guide under the heading `## NUMBER. …`. */
export function stepOf(guide, number) {
  const text = readPage(guide)
    .split(/^## /m)
    .find((section) => section.startsWith(`${number}. `));
  return {
    prose: text.replace(/^```[^]*?^```/gm, '').replace(/\s+/g, ' '),
    blocks: [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, code]) => ({ language, code })),
  };
}

/**
 * A reader who starts in an empty folder, and fetches the tarball when told to. In a guide, an `sh` block has a
 * command on each line, a `diff` block changes a line of the file that was written last, and a `text` block is output.
 * Any other block is a whole file, which a comment on its first line names.
 *
 * `standIns` has a function for each command that cannot run here as it is written. `server` has the command that starts
 * the server, and the environment variable that moves it to a free port.
 */
export function readerOf(guide, { standIns, server }) {
  const project = emptyProject();
  let folder = project.parent;
  let lastFile;

  const inShell = (command) => ['-c', `cd "$0" && ${command}`, folder];
  const shell = (command) => project.output(inShell(command), GIT_USER, 'bash');

  async function type(command) {
    if (command in standIns) standIns[command]({ command, project, shell });
    else if (command.startsWith('cd ')) folder = shell(`${command} && pwd`).trim();
    else if (command === server.command) {
      const onPort = (port) => inShell(`${server.portVariable}=${port} ${command}`);
      reader.origin = await listen(project, 'bash', onPort, '/posts/1');
    } else shell(command);
  }

  async function follow(number) {
    if (stepOf(guide, number).prose.includes('npm pack'))
      fs.copyFileSync(packedTarball(), path.join(folder, path.basename(packedTarball())));
    for (const { language, code } of stepOf(guide, number).blocks) {
      if (language === 'sh') for (const command of code.trim().split('\n')) await type(command);
      else if (language === 'diff') project.edit(lastFile, code.match(/^-(.*)/m)[1], code.match(/^\+(.*)/m)[1]);
      else if (language !== 'text') {
        [lastFile] = code.split('\n')[0].match(/\w+\/[\w./]+/);
        project.write({ [lastFile]: code });
      }
    }
  }

  const reader = { project, follow, shell, origin: undefined };
  return reader;
}
