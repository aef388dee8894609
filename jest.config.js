module.exports = {
  roots: ['<rootDir>/test', '<rootDir>/src'],
  testMatch: ['<rootDir>/test/**/*.test.ts?(x)'],
  transform: {
    '^.+\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }],
    'n2words.+\\.js$': ['@swc/jest', { jsc: { target: 'es2022' } }],
  },
  // Node's require() takes an ES module such as n2words, and Jest's does not.
  transformIgnorePatterns: ['/node_modules/(?!n2words/)'],
  // Node resolves import() by the built file's name, so the source names `.js` there.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'] },
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
};
