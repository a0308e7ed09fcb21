import { dependsOn } from '../../../inspect/toolchains';
import { MACRO } from '../../../support/package';
import { fileByFile, type FindTool } from '../../old-tool';
import { neededOptions } from '../shared/needed-options';

const PACKAGE = 'rails.macro';

const follows = (_file: string, module: string): boolean => module === PACKAGE;

/** rails.macro's options need no change, since we read the key `railsMacro` in package.json too. */
export const findRailsMacro: FindTool = (files) =>
  dependsOn(files, PACKAGE)
    ? {
        name: PACKAGE,
        outputs: [],
        globals: [],
        follows,
        decide(app) {
          const importing = app.scanned.filter(({ file, imports }) =>
            imports.some(({ module }) => follows(file, module)),
          );
          const references = importing.map((one) => ({ ...one, references: one.imports.flatMap(({ uses }) => uses) }));
          const { options, notes } = neededOptions(app.project, references);
          return {
            ...fileByFile(app, follows, (script) => {
              for (const { module, source } of script.requests())
                if (module === PACKAGE) script.redirect(source, MACRO);
            }),
            options,
            notes,
            removal: 'Remove the rails.macro package. Queries will be written as Rails writes them, and not by qs.',
          };
        },
      }
    : undefined;
