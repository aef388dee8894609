const all = require('./jest.config');

// Jest's workers inherit this. It leaves out the parts of a suite that need an outside program or the corpus.
process.env.BINDERY_UNIT = '1';

module.exports = {
  ...all,
  // These start a server, a browser or LibreOffice, or are long by design.
  testPathIgnorePatterns: [
    '/test/(server|taskpane|hardening)/',
    '/test/promises/surface',
    '/test/cli/command',
    '/test/transform/properties',
    '/test/xlsx/row-mapping',
  ],
};
