import { IsOptional, IsString, MinLength, ValidateIf } from 'class-validator';
import { impl_mapper } from 'impl_dto.macro';

const isGiven = (_body: object, value: unknown) => value !== undefined;

export class EditPost {
  @ValidateIf(isGiven)
  @IsString()
  @MinLength(1)
  title?: string;

  @IsOptional()
  @IsString()
  summary?: string | null;

  @ValidateIf(isGiven)
  @IsString()
  text?: string;
}

/** The only columns that a request can set. */
interface Editable {
  title: string;
  summary: string | null;
  body: string;
}

/** A field that the request leaves out stays as it is, and `summary: null` clears it. */
export const toChanges = impl_mapper<EditPost, Partial<Editable>>({
  body: { from: 'text', ifPresent: (text) => text.trim() },
});
