import { entryFor } from '../entry';
import { webpackPlugin } from './plugin';

export = entryFor(webpackPlugin);
