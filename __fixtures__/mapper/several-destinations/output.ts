interface User {
  id: number;
  name: string;
  email: string;
}
type Contact = {
  name: string;
  email: string;
};
export const toContact = (source: User): Contact => ({
  name: source.name,
  email: source.email,
});
export const toOption = (
  source: User,
): {
  value: number;
  label: string;
} => ({
  value: source.id,
  label: source.name,
});
