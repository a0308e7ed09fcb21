import { entryFor } from '../entry';
import { webpackPlugin } from '../webpack/plugin';

export = entryFor(webpackPlugin);
