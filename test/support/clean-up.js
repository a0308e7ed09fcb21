import { cleanUp } from './project';

afterAll(cleanUp);
