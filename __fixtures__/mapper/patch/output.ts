interface Body {
  name?: string;
  born?: string | null;
}
function toChanges_born(born) {
  return born === null ? null : new Date(born);
}
export const toChanges = (
  source: Body,
): Partial<{
  name: string;
  born: Date | null;
}> => {
  const target = {};
  const name = source.name;
  if (name !== undefined) target.name = name;
  const given_born = source.born;
  const born = given_born !== undefined ? toChanges_born(given_born) : undefined;
  if (born !== undefined) target.born = born;
  return target;
};
