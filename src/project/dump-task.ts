import { serveTask } from '../support/run-task';
import { dumpOnce } from './dump-once';

void serveTask(dumpOnce);
