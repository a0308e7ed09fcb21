// Code tells one failure from another by these, so the words of a message can change freely.

/** What is wrong with a use of the macro. `compile/problem.ts` has the data of each. */
export type SourceCode =
  // A name
  | 'unknownName'
  | 'noMatch'
  | 'noProperty'
  | 'filtered'
  | 'ambiguous'
  | 'direct'
  | 'translated'
  | 'placeholder'
  | 'sharedAction'
  | 'formVerb'
  | 'noHost'
  // A route that only the running code knows
  | 'notKnown'
  | 'wholeObject'
  | 'rest'
  // The arguments of a call
  | 'missing'
  | 'alwaysFails'
  | 'matchRoute'
  | 'hiddenModels'
  | 'manyModels'
  | 'action'
  | 'unreached'
  | 'noModel'
  // Where in the file it is used
  | 'written'
  | 'exported'
  | 'loaded'
  | 'mocked'
  | 'leftOver'
  | 'unparsable'
  | 'opaque'
  | 'noComponent';

export type ErrorCode =
  | SourceCode
  // Settings
  | 'badConfig'
  | 'badOption'
  | 'badDeclaration'
  | 'badFlag'
  | 'missingOption'
  // Getting the routes
  | 'noApp'
  | 'unknownApp'
  | 'cannotStart'
  | 'bootFailed'
  | 'noRoutes'
  | 'cutShort'
  | 'unexpected'
  | 'locked'
  | 'badManifest'
  | 'badPattern'
  | 'newerFormat'
  | 'badPool'
  | 'poolUnreachable'
  // Files
  | 'cannotRead'
  | 'cannotWrite'
  | 'badJson'
  | 'noSources'
  | 'uncommitted'
  | 'exportClash'
  // The toolchain
  | 'notCompiled'
  | 'unsupportedTool'
  | 'missingCompiler'
  | 'loaderOrder'
  | 'outsideRoot';
