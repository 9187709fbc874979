import { impl_dto } from 'impl_dto.macro';
import { type InferSchemaType, model, Schema } from 'mongoose';

const schema = new Schema({
  name: { type: String, required: true },
  lines: [{ sku: { type: String, required: true }, at: Date }],
  notes: [new Schema({ text: String }, { _id: false })],
  address: new Schema({ city: String }, { _id: false }),
  counts: { type: Map, of: Number },
  tags: [String],
  price: Schema.Types.Decimal128,
  scan: Buffer,
});

export const Order = model('Order', schema);

export const Whole = impl_dto((order: InstanceType<typeof Order>) => order);

export const Inferred = impl_dto((order: InferSchemaType<typeof schema>) => ({
  name: order.name,
  lines: order.lines,
  notes: order.notes,
  address: order.address,
  counts: order.counts,
  tags: order.tags,
  price: order.price,
  scan: order.scan,
}));
