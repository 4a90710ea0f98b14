/** What an audio host is started for. A `device` of '' is the system's default. */
export type AudioJob = { type: 'list' } | { type: 'capture' | 'play'; device: string };
