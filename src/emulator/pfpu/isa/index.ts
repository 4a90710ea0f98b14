// The PFPU's instruction set: all that a compiler needs to know about the unit.
export * from './arithmetic';
export * from './instructions';
export * from './operations';
