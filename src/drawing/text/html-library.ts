// An `import()` of the library itself would pick its ES module, whose loader a CommonJS process must first start.
export { Parser } from 'htmlparser2';
