import { systemCodeOf } from './errors';

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemCodeOf(error) === 'EPERM';
  }
}

/** The exit code that a shell reports for a process that was ended by each signal. */
export const SIGNAL_CODES = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143 };

const PARENT_POLL = 100;

/** Ends this process, through its `exit` handlers, on a signal or once its parent is gone. */
export function exitWithParent(): void {
  for (const [signal, code] of Object.entries(SIGNAL_CODES)) process.once(signal, () => process.exit(code));
  const parent = process.ppid;
  setInterval(() => (process.ppid === parent && isRunning(parent)) || process.exit(1), PARENT_POLL).unref();
}
