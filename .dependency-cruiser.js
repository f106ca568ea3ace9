const tests = '\\.test\\.ts$|/testing/';

/** @type {import('dependency-cruiser').IConfiguration} */
module.exports = {
  forbidden: [
    {
      name: 'services-stand-alone',
      comment: 'A service imports libs/ and generated code, never another service.',
      from: { path: '^services/([^/]+)/', pathNot: tests },
      to: { path: '^(services|cli|web-angular)/', pathNot: '^services/$1/' },
    },
    {
      name: 'libs-know-no-service',
      from: { path: '^libs/', pathNot: tests },
      to: { path: '^(services|cli|web-angular)/' },
    },
    {
      name: 'browser-speaks-protos-only',
      from: { path: '^web-angular/' },
      to: { path: '^(services|cli)/' },
    },
    {
      name: 'annotation-is-a-plugin',
      comment: 'The editor must work with the annotation feature unloaded and its service down.',
      from: { path: '^web-angular/src/(core|editor)/' },
      to: { path: '^web-angular/src/annotation/' },
    },
    {
      name: 'core-knows-no-feature',
      from: { path: '^web-angular/src/core/' },
      to: { path: '^web-angular/src/', pathNot: '^web-angular/src/core/' },
    },
    {
      name: 'source-imports-no-test',
      from: { pathNot: `${tests}|^(tests|bench)/` },
      to: { path: `${tests}|^tests/` },
    },
    {
      name: 'wire-layout-stays-in-graph',
      comment: 'Other folders read a record through graph/records/fields.ts.',
      from: { pathNot: '^services/query/graph/' },
      to: { path: '^services/query/graph/records/wire' },
    },
    {
      name: 'no-file-cycles',
      comment: 'Imports of types count too.',
      from: {},
      to: { circular: true },
    },
    {
      name: 'no-folder-cycles',
      scope: 'folder',
      from: {},
      to: { circular: true },
    },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: `node_modules|^proto/generated|${tests}` },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
};
