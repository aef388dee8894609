// All that other folders may use of Word's code, beside the engine in index.ts. The linter holds that.
export { settleFields } from './fields/settle';
export { styleHyperlinks } from './output/link-styles';
export { ParagraphText } from './paragraph-text';
export { isProperties } from './structure';
export { graphicKind } from './survey/targets';
