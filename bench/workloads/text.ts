// Rows that are mostly text.
import { impl_dto } from 'impl_dto.macro';
import { pagesOf } from '../data';
import { readJson } from '../files';
import type { Workload } from './workload';

interface Article {
  name: string;
  bytes: number;
  description: string;
}
const articles: Article[] = readJson('vega-datasets/datapackage.json').resources;

export const toArticle = (article: Article) => ({
  slug: article.name,
  size: article.bytes,
  body: article.description,
});

export const longText: Workload<Article> = {
  name: 'long text',
  inputs: [articles.filter(({ description }) => description.length > 250)],
  Dto: impl_dto((article: Article) => ({
    slug: article.name,
    size: article.bytes,
    body: article.description,
  })),
  byHand: toArticle,
  rules: { slug: 'name', size: 'bytes', body: 'description' },
};

interface Message {
  code: number;
  locale: string;
  text: string;
  flag: string;
}
const FLAGS = { ja: '🇯🇵', ko: '🇰🇷', 'zh-cn': '🇨🇳' };
const messages: Message[] = Object.entries(FLAGS).flatMap(([locale, flag]) =>
  Object.values<string>(readJson(`typescript/lib/${locale}/diagnosticMessages.generated.json`)).map(
    (text, code) => ({ code, locale, text, flag }),
  ),
);

export const toMessage = (message: Message) => ({
  id: message.code,
  lang: message.locale,
  icon: message.flag,
  text: message.text,
});

export const cjk: Workload<Message> = {
  name: 'CJK and emoji',
  inputs: pagesOf(messages, 100),
  Dto: impl_dto((message: Message) => ({
    id: message.code,
    lang: message.locale,
    icon: message.flag,
    text: message.text,
  })),
  byHand: toMessage,
  rules: { id: 'code', lang: 'locale', icon: 'flag', text: 'text' },
};
