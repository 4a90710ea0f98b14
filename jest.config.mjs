// Packages that come only as ES modules, which jest must turn into CommonJS.
const ES_MODULES = '@wasm-audio-decoders|mpg123-decoder|opus-decoder|codec-parser|osc-min';

const common = {
  transform: {
    '^.+\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }],
    [`node_modules.(${ES_MODULES}).+\\.js$`]: ['@swc/jest', { jsc: { target: 'es2022' } }],
  },
  transformIgnorePatterns: [`node_modules.(?!${ES_MODULES})`],
  moduleNameMapper: { '^osc-min$': '<rootDir>/node_modules/osc-min/dist/index.js' },
  globalSetup: '<rootDir>/test/support/generate-sources.ts',
  // Looking up a global through jest's sandbox is many times slower than a local.
  sandboxInjectedGlobals: ['Math'],
  setupFiles: ['<rootDir>/test/support/seed-properties.ts'],
  modulePathIgnorePatterns: ['<rootDir>/release'],
};

export default {
  testTimeout: 120_000,
  maxWorkers: '100%',
  workerIdleMemoryLimit: '1GB',
  projects: [
    {
      ...common,
      displayName: 'unit',
      testMatch: ['<rootDir>/test/**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/test/e2e/'],
    },
    { ...common, displayName: 'e2e', testMatch: ['<rootDir>/test/e2e/**/*.test.ts'] },
  ],
};
