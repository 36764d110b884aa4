export { at, InputError, type InputIssue, IssueList, LimitError, quote, readEach } from './errors.js';
export { findUnit, type QuantityKind, type Unit, UNITS } from './units.js';
