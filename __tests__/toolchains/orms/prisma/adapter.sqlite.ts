import { PrismaLibSql } from '@prisma/adapter-libsql';

export const dialect = 'sqlite';
export const adapter = new PrismaLibSql({ url: 'file:test.db' });
export const close = async () => {};
