import { printRailsPath } from '../describe';
import { railsPath, railsUrl } from '../rails/calls';
import { toQuery } from '../rails/query';
import { prepareRails } from '../rails/route';
import type { Details, Entries } from '../spec';
import { helperMaker } from './module';

export const pathHelper = /* @__PURE__ */ helperMaker(railsPath, prepareRails, printRailsPath);
export const urlHelper = /* @__PURE__ */ helperMaker(railsUrl, prepareRails, printRailsPath);

export const writeQuery = (query: Entries, { bareNull }: Details): string =>
  toQuery({ name: 'serialize', bareNull }, query);
