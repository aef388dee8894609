// All that other folders may use of Excel's code, beside the engine in index.ts. The linter holds that.
// The pane's first screen imports this file, so it names only small modules.
export {
  areaText,
  around,
  cellName,
  contains,
  parseArea,
  parseSheetArea,
  shortAreaText,
  sizeOf,
  type Area,
} from './address';
