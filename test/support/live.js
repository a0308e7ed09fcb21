import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** Asks the real framework in a project. Each question is one JSON line, and so is each answer. */
function ask(project, command, args, questions) {
  const input = questions.map((question) => `${JSON.stringify(question)}\n`).join('');
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: project.dir,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stdout.slice(-2000) + stderr);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export const askRails = (project, questions) =>
  ask(project, 'ruby', ['bin/rails', 'runner', path.join(__dirname, 'answer.rb')], questions);

export const askLaravel = (project, questions) => ask(project, 'php', [path.join(__dirname, 'answer.php')], questions);

export const railsRoutes = (body) => ({ 'config/routes.rb': `Rails.application.routes.draw do\n${body}\nend\n` });

export const laravelRoutes = (body) => ({
  'routes/web.php': `<?php\nuse Illuminate\\Support\\Facades\\{Route, URL};\n$ok = fn () => 'ok';\n${body}\n`,
});
