// Compiled by TypeScript with typia's transformer, which writes a function for each type.
import typia from 'typia';
import type { toFlight, toMovie, toPlace, toQuake, toSparseMovie } from './workloads/flat';
import type { toAccount } from './workloads/github';
import type { toEvent, toLogEntry, toMatchday } from './workloads/nested';
import type { toLink, toListing } from './workloads/records';
import type { toArticle, toMessage } from './workloads/text';

export const stringifiers = {
  small: typia.json.createStringify<ReturnType<typeof toAccount>>(),
  page: typia.json.createStringify<ReturnType<typeof toMovie>[]>(),
  large: typia.json.createStringify<ReturnType<typeof toFlight>[]>(),
  dates: typia.json.createStringify<ReturnType<typeof toQuake>[]>(),
  nested: typia.json.createStringify<ReturnType<typeof toEvent>[]>(),
  inlineLists: typia.json.createStringify<ReturnType<typeof toMatchday>[]>(),
  longText: typia.json.createStringify<ReturnType<typeof toArticle>[]>(),
  cjk: typia.json.createStringify<ReturnType<typeof toMessage>[]>(),
  sparse: typia.json.createStringify<ReturnType<typeof toSparseMovie>[]>(),
  floats: typia.json.createStringify<ReturnType<typeof toPlace>[]>(),
  identifiers: typia.json.createStringify<ReturnType<typeof toLink>[]>(),
  fromDriver: typia.json.createStringify<ReturnType<typeof toListing>[]>(),
  jsonColumn: typia.json.createStringify<ReturnType<typeof toLogEntry>[]>(),
};
