import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaClient } from './generated/prisma/client.js';

const TABLES = {
  Post: `id INTEGER PRIMARY KEY, title TEXT NOT NULL, summary TEXT, body TEXT NOT NULL,
    createdAt DATETIME NOT NULL, authorId INTEGER NOT NULL REFERENCES User`,
  User: 'id INTEGER PRIMARY KEY, name TEXT NOT NULL, email TEXT NOT NULL UNIQUE, passwordHash TEXT NOT NULL',
};

const TITLES = {
  Zoë: ['Tides of the north coast', 'A week without a map'],
  Ravi: ['Bread in a cold kitchen'],
};

/** Made anew at each start. It logs each query, to show which columns are fetched. */
@Injectable()
export class Database
  extends PrismaClient<{ adapter: PrismaLibSql; log: [{ emit: 'event'; level: 'query' }] }>
  implements OnModuleInit
{
  constructor() {
    super({
      adapter: new PrismaLibSql({ url: 'file:dist/blog.db' }),
      log: [{ emit: 'event', level: 'query' }],
    });
  }

  async onModuleInit() {
    for (const [name, columns] of Object.entries(TABLES)) {
      await this.$executeRawUnsafe(`DROP TABLE IF EXISTS ${name}`);
      await this.$executeRawUnsafe(`CREATE TABLE ${name} (${columns})`);
    }
    for (const [index, [name, titles]] of Object.entries(TITLES).entries()) {
      const create = titles.map((title) => ({ title, body: `${title}, told at length.` }));
      const email = `writer${index}@example.com`;
      await this.user.create({ data: { name, email, passwordHash: 'not-a-real-hash', posts: { create } } });
    }
    this.$on('query', ({ query }) => Logger.log(query, 'SQL'));
  }
}
