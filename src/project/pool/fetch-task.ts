import { serveTask } from '../../support/run-task';
import { fetchPool } from './fetch';

void serveTask(fetchPool);
