// The database that the recipes import.
export interface User {
  id: number;
  name: string;
  joinedAt: Date;
  password: string;
}

const userOf = (id: number): User => ({ id, name: `Zoë "${id}"`, joinedAt: new Date(0), password: 'secret' });

/** What the next cursor does, and what it has done. */
export const cursor = { length: 2, fails: false, opened: 0, rowsRead: 0, isOpen: false };

export async function listUsers(): Promise<User[]> {
  return [userOf(1), userOf(2)];
}

export function userCursor(): AsyncGenerator<User> {
  cursor.opened++;
  return rows();
}

async function* rows(): AsyncGenerator<User> {
  cursor.isOpen = true;
  try {
    for (cursor.rowsRead = 0; cursor.rowsRead < cursor.length;) yield userOf(++cursor.rowsRead);
    if (cursor.fails) throw new Error('the database went away');
  } finally {
    cursor.isOpen = false;
  }
}
