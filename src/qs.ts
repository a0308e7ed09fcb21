import { type IStringifyOptions, stringify } from 'qs';

type Query = Record<string, unknown>;

/** Makes a query serializer for `configure`, from the options of `qs.stringify`. */
export const createSerializer =
  (options?: IStringifyOptions) =>
  (query: Query): string =>
    stringify(query, { arrayFormat: 'brackets', ...options, addQueryPrefix: false });

/** A query serializer that uses `qs`. It writes arrays as `ids[]=1`, which both Rails and Laravel read. */
export const serializer: (query: Query) => string = createSerializer();
