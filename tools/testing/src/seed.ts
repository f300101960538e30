import { configureGlobal } from 'fast-check';

// Property tests repeat exactly. Set MESHWRIGHT_SEED to explore other cases.
configureGlobal({ seed: Number(process.env.MESHWRIGHT_SEED ?? 1) });
