/** An enum, so that the build puts each number in place: CommonJS would load an imported one at each use. */
export const enum Byte {
  Newline = 10,
  Quote = 34,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Colon = 58,
  OpenList = 91,
  Backslash = 92,
  CloseList = 93,
  OpenObject = 123,
  CloseObject = 125,
}
