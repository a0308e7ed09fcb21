import { serveTask } from '../support/run-task';
import { requireConfig } from './config-file';

void serveTask((file: string) => requireConfig(file).options);
