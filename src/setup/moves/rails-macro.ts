import { MACRO } from '../../support/package';
import { dependsOn } from '../toolchains';
import type { FindTool } from './move';
import { isInProject, modulesIn } from './resolve-import';

/** rails.macro's options need no change, since we read the key `railsMacro` in package.json too. */
export const findRailsMacro: FindTool = (workspace) =>
  dependsOn(workspace, 'rails.macro')
    ? {
        name: 'rails.macro',
        outputs: [],
        options: {},
        ownFiles: [workspace.path('package.json')],
        mentionsIn: (_file, text) => modulesIn(text, (module) => module === 'rails.macro'),
        move(script) {
          if (!isInProject(workspace, script.file)) return;
          for (const request of script.requests())
            if (request.module === 'rails.macro') script.redirect(request, MACRO);
        },
        removal: 'Remove the rails.macro package. Queries will be written as Rails writes them, and not by qs.',
      }
    : undefined;
