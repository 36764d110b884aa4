export { countOf, formatCount } from './counts.js';
export { csvCell, withoutFormulaGuard } from './csv-cell.js';
export { addDecimals, scaleDecimal, toDecimal } from './decimal.js';
export { parseDocument } from './document.js';
export { DEFAULT_DOCUMENT_LIMITS, type DocumentLimits } from './document-checks.js';
export { at, InputError, type InputIssue, IssueList, LimitError, quote, readEach } from './errors.js';
export { IFC_TOO_LARGE, MOST_IFC_BYTES } from './ifc-size.js';
export { spellFractions } from './fraction.js';
export { withLines } from './lines.js';
export { fieldName, foldName, isRecord, nearestName, readKeys, Vocabulary } from './names.js';
export { type DecimalMark, evidentMark, splitLength, splitNumber } from './number.js';
export {
  convert,
  type NumberStyle,
  parseInteger,
  parseQuantity,
  readQuantity,
  readUnit,
} from './quantity.js';
export { decimalMarkOf, headingReadings, readTable, type Table, type TableRow, unitsInRow } from './table.js';
export { decodeText, isZip, plainTyping, readText } from './text.js';
export { findUnit, type QuantityKind, type Unit, UNITS } from './units.js';
export { isWorkbook, readWorkbook, type Sheet } from './workbook/index.js';
export { inlineYaml, yamlDocument, yamlEntry, yamlItem } from './yaml-writer.js';
