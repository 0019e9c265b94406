import fc from 'fast-check';

// Seeded, so that a failure in CI is the same failure at home.
fc.configureGlobal({ seed: 1 });

// No test leaves this machine, and reading these would double the start-up of each command.
delete process.env.NODE_EXTRA_CA_CERTS;
