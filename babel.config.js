// For the tests, the examples and the benchmark. The package itself is built by tsc.
module.exports = (api) => {
  const isUncompiled = api.caller((caller) => caller?.uncompiled === true);
  return {
    presets: ['@babel/preset-typescript'],
    plugins: [
      // babel-plugin-macros looks in node_modules, where a package cannot find itself.
      ...(isUncompiled ? [] : [['macros', { resolvePath: () => require.resolve('./') }]]),
      '@babel/plugin-transform-modules-commonjs',
    ],
  };
};
