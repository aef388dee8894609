module.exports = {
  forbidden: [
    {
      name: 'no-cycle',
      comment: 'A module in a cycle may run before what it imports is defined. Imports of types alone do not count.',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    includeOnly: '^src/',
    // The graph is read from the compiled code, which has no imports of types.
    tsPreCompilationDeps: false,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
