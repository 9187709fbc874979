// The manual's snapshot test, on the feed that `npm start` shows.
import { projection } from 'impl_dto.macro/drizzle';
import { db } from '../examples/start/database';
import { Card } from '../examples/start/feed';

test('the feed loads no whole list', () => {
  const plan = projection(db, 'posts', Card).explain({ limit: 20 }, { context: { id: 7 } });
  expect(plan.unbounded).toEqual([]);
  expect(plan).toMatchInlineSnapshot(`
   {
     "columns": [
       "title",
     ],
     "limit": 20,
     "relations": {
       "likes": {
         "counts": [
           "all",
         ],
         "exists": [
           "userId = 7",
         ],
       },
     },
     "unbounded": [],
   }
  `);
});
