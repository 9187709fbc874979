const BRAND = /^[ _$~]+(\w*brand(ed)?|flavou?r|nominal|opaque|phantom)(_?(type|name|tag))?_*$/i;

/** Whether a field is named as those are that exist for the type checker alone: `__brand`, `_moneyBrand`. */
export function isBrandName(name: string): boolean {
  return BRAND.test(name);
}
