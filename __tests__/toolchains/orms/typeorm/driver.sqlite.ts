export const connection = { type: 'sqljs' } as const;
export const close = async () => {};
