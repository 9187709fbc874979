// A JSON column, in the shape that Prisma gives it.
export type JsonObject = { [Key in string]?: JsonValue };
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface JsonArray extends Array<JsonValue> {}
export type JsonValue = string | number | boolean | JsonObject | JsonArray | null;

export interface User {
  id: bigint;
  name: string;
  nickname?: string;
  joined: Date;
  settings: JsonValue;
  posts: Post[];
}

export interface Post {
  title: string;
  replies: Post[];
}

export interface ThreadDto {
  title: string;
  replies: ThreadDto[];
}

export declare const user: User;
export declare const post: Post;
