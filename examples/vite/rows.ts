export interface UserRow {
  id: { table: string; key: string };
  full_name: string;
  password_hash: string;
  created_at: Date;
  address?: { city: string };
}

export const rows: UserRow[] = [
  {
    id: { table: 'user', key: 'u1' },
    full_name: 'Zoë Example',
    password_hash: 'never sent',
    created_at: new Date('2024-03-01T09:30Z'),
    address: { city: 'Lisbon' },
  },
  {
    id: { table: 'user', key: 'u2' },
    full_name: 'Ravi Example',
    password_hash: 'never sent',
    created_at: new Date('2025-11-17T18:05Z'),
  },
];
