// A copy of a wrapper must give the right JSON or fail with advice. It must never be `{}`, nor show the model.
import 'reflect-metadata';
import { instanceToInstance, instanceToPlain } from 'class-transformer';
import { impl_dto, json } from 'impl_dto.macro';
import { cloneDeep, merge } from 'lodash';
import { deserialize, serialize } from 'node:v8';

const UserResponse = impl_dto((user) => ({ name: user.name }));
const user = { name: 'Ada', password: 'secret' };

const WRAPPERS = {
  'one model': () => new UserResponse(user),
  'an Option': () => new UserResponse.Option(null),
  'a Vec': () => new UserResponse.Vec([user]),
  'a Record': () => new UserResponse.Record({ user }),
  'a selection': () => new UserResponse(user).select('name'),
  'a snapshot': () => new UserResponse(user).resolve(),
  'an envelope': () => json({ data: new UserResponse(user) }),
};

const COPIERS = {
  spread: (wrapper) => ({ ...wrapper }),
  'Object.assign': (wrapper) => Object.assign({}, wrapper),
  'Object.entries': (wrapper) => Object.fromEntries(Object.entries(wrapper)),
  structuredClone,
  'v8.serialize': (wrapper) => deserialize(serialize(wrapper)),
  "lodash's cloneDeep": cloneDeep,
  "lodash's merge": (wrapper) => merge({}, wrapper),
  instanceToPlain,
  instanceToInstance,
};

const SENDERS = [JSON.stringify, (copy) => json(copy).toString()];

describe.each(Object.keys(COPIERS))('%s', (copier) => {
  test.each(Object.keys(WRAPPERS))('of %s is sent right, or fails with advice', async (kind) => {
    const wrapper = await WRAPPERS[kind]();
    for (const send of SENDERS) {
      let outcome;
      try {
        outcome = send(COPIERS[copier](wrapper));
      } catch (error) {
        outcome = /call.+toJSON/.test(error.message) ? 'advice' : `${error}`;
      }
      expect([wrapper.toString(), 'advice']).toContain(outcome);
    }
  });
});
