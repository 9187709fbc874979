// `inline-list.ts` for a browser bundle, where size counts for more. The items are ordinary objects.

export const inlineList = <List>(list: List): List => list;
