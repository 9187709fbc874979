import { dates, floats, large, page, small, sparse } from './flat';
import { fromDriver, identifiers } from './records';
import { inlineLists, jsonColumn, nested } from './nested';
import { cjk, longText } from './text';

export const workloads = {
  small,
  page,
  large,
  dates,
  nested,
  inlineLists,
  longText,
  cjk,
  sparse,
  floats,
  identifiers,
  fromDriver,
  jsonColumn,
};
