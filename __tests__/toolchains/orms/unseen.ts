// The macro reads one file at a time, so it cannot see what this does.
export const nameOf = (user: { name: string }): string => user.name;
