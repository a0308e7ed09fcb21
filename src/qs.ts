import { type IStringifyOptions, stringify } from 'qs';

type Query = Record<string, unknown>;

/** Makes a query serializer for `configure`, from the options of `qs.stringify`. */
export const createSerializer =
  (options?: IStringifyOptions) =>
  (query: Query): string =>
    stringify(query, { arrayFormat: 'brackets', ...options, addQueryPrefix: false });

/** `qs`, with lists written `ids[]=1`, which both backends read. */
export const serializer: (query: Query) => string = createSerializer();
