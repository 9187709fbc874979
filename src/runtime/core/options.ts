// The options of the output methods.

export interface OutputOptions {
  /** As the third argument of `JSON.stringify`. */
  indent?: number | string | undefined;
  /** Also escapes `<`, `>`, `&`, U+2028 and U+2029, for text placed in a `<script>`. */
  html?: boolean | undefined;
}

export interface StreamOptions extends OutputOptions {
  /** One JSON array, which is the default, or a line for each model. `'ndjson'` takes no `indent`. */
  format?: 'json' | 'ndjson' | undefined;
}
