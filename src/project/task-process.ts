import { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { requireConfig } from '../options/config-file';
import { fetchPool } from '../pool/fetch';
import { stringify } from '../support/data';
import { messageOf } from '../support/errors';
import { dumpOnce } from './dump-once';

export type Warn = (message: string) => void;

const TASKS = {
  dump: dumpOnce,
  pool: fetchPool,
  config: (file: string): unknown => requireConfig(file).options,
};

export type Tasks = typeof TASKS;

export interface Outcome {
  result?: unknown;
  error?: string;
  warnings: string[];
}

async function main(): Promise<void> {
  const [name, job] = JSON.parse(await text(process.stdin)) as [keyof Tasks, never];
  const outcome: Outcome = { warnings: [] };
  try {
    outcome.result = await TASKS[name](job, (message) => outcome.warnings.push(message));
  } catch (error) {
    outcome.error = messageOf(error);
  }
  // The answer has a pipe of its own, which nothing else prints to. Its reader may be gone by now.
  const answer = new Socket({ fd: 3, readable: false });
  answer.on('error', () => process.exit(1));
  answer.end(stringify(outcome), () => process.exit(0));
}

void main();
