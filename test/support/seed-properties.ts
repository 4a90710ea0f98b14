import fc from 'fast-check';

// One fixed seed keeps the suite repeatable; set PROPERTY_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 2010) });
