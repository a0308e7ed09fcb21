import type { HelperCall } from '../arguments';
import { byLocale } from '../choice/by-locale';
import { callChosen, type Candidate } from '../choice/choice';
import { helperMaker, type MakeHelper } from '../plain-module';
import type { Spec } from '../spec';
import { railsPath, railsUrl } from './calls';
import { prepareRails, printRailsPath } from './route';

type MakeTranslated = (
  defaultLocale: string,
  ...translations: [locale: string, spec: Spec][]
) => ReturnType<MakeHelper>;

const translatedMaker =
  (call: HelperCall): MakeTranslated =>
  (defaultLocale, ...translations) => {
    const choose: HelperCall = (name, spec, ...args) => {
      const candidates = translations.map(([locale, own]): Candidate<string> => [locale, call, name, own]);
      // Safe: every candidate is `call`, which gives a string.
      return callChosen(byLocale, [name, spec, defaultLocale], () => candidates, ...args) as string;
    };
    const [, usual] = translations.find(([locale]) => locale == defaultLocale) ?? translations[0];
    return helperMaker(choose, prepareRails, printRailsPath)(...usual);
  };

export { byLocale };

export const pathTranslated = /* @__PURE__ */ translatedMaker(railsPath);
export const urlTranslated = /* @__PURE__ */ translatedMaker(railsUrl);
