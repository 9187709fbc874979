// Declarations on each library's own types and objects. Those named Safe... send only what they name.
import { Long } from 'bson';
import { Exclude } from 'class-transformer';
import { type Fields, impl_dto } from 'impl_dto.macro';
import mongoose from 'mongoose';
import { DataTypes, Model, Sequelize } from 'sequelize';

const SECRET = 'hunter2';

const address = new mongoose.Schema({ city: String, street: String });
const schema = new mongoose.Schema(
  {
    name: String,
    hash: String,
    joined: Date,
    tags: [String],
    scores: { type: Map, of: Number },
    address: { type: address, required: true },
    former: [address],
  },
  { autoCreate: false, autoIndex: false },
);
const Member = mongoose.model('Member', schema);
type Member = InstanceType<typeof Member>;

class Account extends Model {
  declare name: string;
  declare hash: string;
  declare createdAt: Date;
}
Account.init(
  { name: DataTypes.STRING, hash: DataTypes.STRING },
  // No query is made, so it needs no driver.
  { sequelize: new Sequelize({ dialect: 'sqlite', dialectModule: {} }) },
);

class Author {
  name = 'Ada';
  @Exclude() password = SECRET;
}

export const rows = {
  member: Member.hydrate({
    name: 'Ada',
    hash: SECRET,
    address: { city: 'London' },
    former: [{ city: 'Bath' }],
  }),
  account: Account.build({ name: 'Ada', hash: SECRET }),
  post: { author: new Author() },
  job: { error: new Error('failed'), serial: Long.fromNumber(1) },
};

/* eslint-disable @typescript-eslint/no-unused-vars -- a rest pattern names what it leaves out */
export const DocumentRest = impl_dto(({ hash, ...rest }: Member) => rest);
export const InstanceRest = impl_dto(({ hash, ...rest }: Account) => rest);
export const SubdocumentSpread = impl_dto((user: Member) => ({ ...user.address, zip: 'N1' }));
export const Excluded = impl_dto((post: { author: Author }) => ({ author: post.author }));
export const Contract = impl_dto((post: { author: Author }): Fields<{ author: { name: string } }> => ({
  author: post.author,
}));
export const Failure = impl_dto((job: typeof rows.job) => ({ error: job.error }));
export const Serial = impl_dto((job: typeof rows.job) => ({ serial: job.serial }));

export const SafeDocument = impl_dto((user: Member) => ({
  id: user._id,
  name: user.name,
  joined: user.joined,
  tags: user.tags,
  scores: user.scores,
  city: user.address.city,
  former: user.former.map(({ _id, city }) => ({ id: _id, city })),
}));
export const SafeInstance = impl_dto((user: Account) => ({ name: user.name, created: user.createdAt }));
