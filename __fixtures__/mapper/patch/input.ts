import { impl_mapper } from 'impl_dto.macro';

interface Body {
  name?: string;
  born?: string | null;
}

export const toChanges = impl_mapper<Body, Partial<{ name: string; born: Date | null }>>({
  born: { from: 'born', ifPresent: (born) => (born === null ? null : new Date(born)) },
});
