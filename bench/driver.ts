// SQLite through a native driver, whose rows and strings are made outside JavaScript.
import Database from 'libsql';

export const database = new Database(':memory:');

const echo = database.prepare('SELECT ? AS text');

export const throughDriver = (text: string): string => Object(echo.get([text])).text;
