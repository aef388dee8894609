const { dirname, join } = require('node:path');
const CopyPlugin = require('copy-webpack-plugin');
const HtmlPlugin = require('html-webpack-plugin');
const TerserPlugin = require('terser-webpack-plugin');

const viewerFolder = dirname(require.resolve('@silurus/ooxml'));
const VIEWER_ENTRIES = ['pptx', 'docx', 'xlsx', 'chart-ex', 'tiff'];

/** Only Office's page loads office.js, so the other needs no network. */
const page = (name) =>
  new HtmlPlugin({
    filename: `${name}.html`,
    chunks: [name],
    template: 'src/taskpane/index.html',
    templateParameters: { office: name === 'office' },
    minify: false,
  });

module.exports = (_, { mode = 'production' }) => ({
  mode,
  context: __dirname,
  entry: { index: './src/taskpane/main.tsx', office: './src/taskpane/office.tsx', fill: './src/taskpane/fill.tsx' },
  output: {
    path: join(__dirname, 'dist/taskpane'),
    filename: '[name].[contenthash:8].js',
    cssFilename: '[name].[contenthash:8].css',
    clean: true,
    environment: { dynamicImport: true },
  },
  // The development default builds on eval, which the content security policy forbids.
  devtool: mode === 'development' && 'source-map',
  cache: { type: 'filesystem', cacheDirectory: join(__dirname, '.cache'), buildDependencies: { config: [__filename] } },
  experiments: { css: true },
  resolve: { extensions: ['.ts', '.tsx', '.js'], extensionAlias: { '.js': ['.js', '.ts', '.tsx'] } },
  // The page viewer comes built, with its own workers and WebAssembly, so it is copied, not bundled.
  externals: Object.fromEntries(
    VIEWER_ENTRIES.map((name) => [`@silurus/ooxml/${name}`, `import ./viewer/${name}.mjs`]),
  ),
  module: {
    rules: [
      {
        test: /\.js$/,
        include: /@fluentui[\\/]react-(?!icons)/,
        loader: require.resolve('./.tools/fluent-imports.cjs'),
      },
      {
        test: /\.tsx?$/,
        loader: 'swc-loader',
        options: { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } },
      },
    ],
  },
  optimization: {
    splitChunks: { chunks: 'all' },
    minimizer: [new TerserPlugin({ minify: TerserPlugin.swcMinify, exclude: /^viewer\// })],
  },
  performance: false,
  stats: 'errors-warnings',
  plugins: [
    page('index'),
    page('office'),
    page('fill'),
    new CopyPlugin({
      patterns: [
        { from: 'assets', to: 'assets' },
        { from: '*/template.{pptx,docx,xlsx}', context: 'examples', to: 'examples', noErrorOnMissing: true },
        {
          from: viewerFolder,
          to: 'viewer',
          // Left out: its types, the entries that the pane does not load, and 3 MB for drawing equations.
          filter: (path) =>
            !/[\\/](types[\\/]|(index|node|math)\.mjs$|mathjax-stix2\.js$)/.test(path.slice(viewerFolder.length)),
          info: { minimized: true },
        },
        {
          from: join(viewerFolder, '../{LICENSE,THIRD_PARTY_NOTICES.md}').replaceAll('\\', '/'),
          to: 'viewer/[name][ext]',
        },
      ],
    }),
  ],
});
