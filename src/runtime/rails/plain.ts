import { helperMaker } from '../plain-module';
import type { Details, Entries } from '../spec';
import { railsPath, railsUrl } from './calls';
import { toQuery } from './query';
import { prepareRails, printRailsPath } from './route';

export const pathHelper = /* @__PURE__ */ helperMaker(railsPath, prepareRails, printRailsPath);
export const urlHelper = /* @__PURE__ */ helperMaker(railsUrl, prepareRails, printRailsPath);

export const writeQuery = (query: Entries, details: Details): string =>
  toQuery({ ...details, name: 'serialize' }, query);
