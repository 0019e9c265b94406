import { defineConfig } from 'vitest/config';

const timeouts = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      { test: { name: 'api', include: ['checks/api.check.ts'], ...timeouts } },
      { test: { name: 'changesets', include: ['checks/changesets.check.ts'], ...timeouts } },
      {
        test: {
          name: 'release',
          include: ['checks/*.check.ts'],
          exclude: ['checks/{api,changesets}.check.ts'],
          globalSetup: 'checks/pack-and-install.ts',
          ...timeouts,
        },
      },
    ],
  },
});
