/** @type {import('jest').Config} */
export default {
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  moduleNameMapper: { '^#test/(.*)$': '<rootDir>/test/support/$1.ts' },
  testTimeout: 60_000,
  maxWorkers: 2,
};
