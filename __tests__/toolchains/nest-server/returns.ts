// Which results tsc accepts for a DTO. Nothing runs this.
import { HttpStatus, StreamableFile } from '@nestjs/common';
import { type Dto, impl_dto, json, type Serializer } from 'impl_dto.macro';
import { ApiDto } from 'impl_dto.macro/nest';
import type { Observable } from 'rxjs';
import {
  AdminResponse,
  LaterResponse,
  MaybeAdminResponse,
  type User,
  UserPage,
  UserResponse,
} from './dto.js';

declare const user: User;
declare function any<Result>(): Result;

type JsonValue = string | number | boolean | null | JsonObject | JsonArray;
type JsonObject = { [Key in string]?: JsonValue };
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- as Prisma declares it
interface JsonArray extends Array<JsonValue> {}
type Settings = { any: JsonValue; texts: Record<string, string>; pair: [number, string] };
const Open = impl_dto((row: Settings) => ({ any: json(row.any), texts: row.texts, pair: row.pair }));

const Cursor = impl_dto((row: { next: number | null }) => ({ next: row.next }));

// prettier-ignore
export class Accepted {
  @ApiDto(Cursor) narrower() { return json({ next: user.id }); }
  @ApiDto(UserResponse.Option) one() { return new UserResponse(user); }
  @ApiDto(UserResponse.Vec) stream() { return new UserResponse.Stream([user]).select('id'); }
  @ApiDto(UserResponse.Stream) vec() { return new UserResponse.Vec([user]).select('id'); }
  @ApiDto(UserResponse) data() { return new UserResponse(user).toJSON(); }
  @ApiDto(UserResponse) named() { return any<Promise<Serializer<Dto<typeof UserResponse>>>>(); }
  @ApiDto(Open) columns() { return new Open(any<Settings>()).select('any'); }
  @ApiDto(UserPage) envelope() { return json({ data: new UserResponse.Vec([user]).select('id') }); }
  @ApiDto(UserResponse.Vec) list() { return [user].map((row) => new UserResponse(row)); }
  @ApiDto(UserPage) plain() { return { data: new UserResponse.Vec([user]) }; }
  @ApiDto(UserResponse) file() { return any<StreamableFile>(); }
  @ApiDto(UserResponse) async answersByItself() {}
  @ApiDto(AdminResponse, { status: 404 }) thrown() { return new UserResponse(user); }
  @ApiDto(AdminResponse, { status: HttpStatus.CONFLICT }) thrownToo() { return new UserResponse(user); }
}

// prettier-ignore
export class Refused {
  // @ts-expect-error a narrower type, and one more field
  @ApiDto(Cursor) narrowerAndMore() { return json({ next: user.id, more: 1 }); }
  // @ts-expect-error a wider type
  @ApiDto(Cursor) wider() { return json({ next: any<number | string>() }); }
  // @ts-expect-error more fields
  @ApiDto(UserResponse) more() { return new AdminResponse(user); }
  // @ts-expect-error fewer fields
  @ApiDto(AdminResponse) async fewer() { return new UserResponse(user); }
  // @ts-expect-error one more optional field
  @ApiDto(UserResponse) optional() { return new MaybeAdminResponse(user); }
  // @ts-expect-error another DTO, narrowed
  @ApiDto(UserResponse, { status: 201 }) narrowed() { return new AdminResponse(user).select('id'); }
  // @ts-expect-error another DTO of the same model
  @ApiDto(UserResponse.Stream) stream() { return new AdminResponse.Stream([user]); }
  // @ts-expect-error a list
  @ApiDto(UserResponse) list() { return new UserResponse.Vec([user]); }
  // @ts-expect-error may write null
  @ApiDto(UserResponse) option() { return new UserResponse.Option(user); }
  // @ts-expect-error Nest sends no body for null
  @ApiDto(UserResponse.Option) empty() { return user.id ? new UserResponse(user) : null; }
  // @ts-expect-error another DTO on one branch
  @ApiDto(UserResponse) branch() { return user.id ? new UserResponse(user) : new LaterResponse(user); }
  // @ts-expect-error the row
  @ApiDto(UserResponse) row() { return user; }
  // @ts-expect-error in an observable
  @ApiDto(UserResponse) observed() { return any<Observable<InstanceType<typeof AdminResponse>>>(); }
  // @ts-expect-error a list of another DTO
  @ApiDto(UserResponse.Vec) others() { return [new AdminResponse(user)]; }
  // @ts-expect-error not a DTO
  @ApiDto(Accepted) other() {}
}
