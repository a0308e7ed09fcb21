import { hash, remember } from '../../support/data';

const PREFIX = 'virtual:routes.macro/';
const ids = new Map<string, string>();
const texts = new Map<string, string>();

export const SHARED_ID = /^virtual:routes\.macro\//;

/** Gives the id of a virtual module with this text. The id comes from the text, so it cannot go stale. */
export const share = (text: string): string =>
  remember(ids, text, () => {
    const id = PREFIX + hash(text);
    texts.set(id, text);
    return id;
  });

export const sharedText = (id: string): string | undefined => texts.get(id);
