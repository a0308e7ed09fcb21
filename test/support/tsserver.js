import { createInterface } from 'node:readline';
import { TOOLS } from './project';

/** A real tsserver with one file open. Each question is asked just before the end of some text of that file. */
export function openInEditor(project, name) {
  const file = project.path(name);
  const { child } = project.start(process.execPath, [
    require.resolve('typescript/lib/tsserver.js'),
    '--disableAutomaticTypingAcquisition',
    ...(name.endsWith('.vue') ? ['--globalPlugins', '@vue/typescript-plugin', '--pluginProbeLocations', TOOLS] : []),
  ]);
  const waiting = [];
  createInterface({ input: child.stdout }).on('line', (line) => {
    const message = line.startsWith('{') ? JSON.parse(line) : {};
    if (message.type === 'response') waiting[message.request_seq](message.body);
  });
  const send = (command, settings) =>
    new Promise((resolve) => {
      const request = { seq: waiting.push(resolve) - 1, type: 'request', command, arguments: { file, ...settings } };
      child.stdin.write(`${JSON.stringify(request)}\n`);
    });
  const ask = (command, text) => {
    const source = project.read(name);
    const lines = source.slice(0, source.indexOf(text) + text.length - 1).split('\n');
    return send(command, { line: lines.length, offset: lines.at(-1).length + 1 });
  };
  send('configure', {
    file: undefined,
    extraFileExtensions: [{ extension: 'vue', isMixedContent: false, scriptKind: 7 }],
  });
  send('open');
  return {
    send,
    /** Each as `file:line`, from the project's folder. */
    definitions: async (text) =>
      (await ask('definitionAndBoundSpan', text)).definitions.map(
        (found) => `${found.file.replace(`${project.dir}/`, '')}:${found.start.line}`,
      ),
    hover: async (text) => (await ask('quickinfo', text)).documentation,
    completions: async (text) => (await ask('completionInfo', text))?.entries.map((entry) => entry.name).sort(),
    errors: async () => (await send('semanticDiagnosticsSync')).map((error) => error.text),
  };
}
