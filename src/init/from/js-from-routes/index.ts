import { remarkAt } from '../../../inspect/remark';
import type { FindTool } from '../../old-tool';

const BY_HAND =
  'js_from_routes’ helpers also send requests, so init does not rewrite them. The two tools can run side by side: move one file at a time, as docs/from-js-from-routes.md shows, and then remove the gem.';

export const findJsFromRoutes: FindTool = (files) =>
  files.hasGem('js_from_routes')
    ? {
        name: 'js_from_routes',
        outputs: [],
        globals: [],
        follows: () => false,
        decide: () => ({
          moves: [],
          usesLeftIn: (one) =>
            one.file === files.inApp('Gemfile') ? [remarkAt(one, one.text.indexOf('js_from_routes'), BY_HAND)] : [],
          removal: 'Remove the js_from_routes gem.',
        }),
      }
    : undefined;
