interface Entity<Id> {
  id: Id;
  note?: string;
}
interface Named {
  name: string;
}
interface Author extends Named, Entity<number> {
  note: string;
}
interface Author {
  country: string;
}
type Listed = Named & {
  rank: number;
};
type Row = Author & {
  rank: number;
  password: string;
};
export const toAuthor = (source: Row): Author => ({
  name: source.name,
  id: source.id,
  note: source.note,
  country: source.country,
});
export const toListed = (source: Row): Listed => ({
  name: source.name,
  rank: source.rank,
});
