import { generateKernels } from '../../scripts/build/kernels';

// Lets jest run by itself on a fresh clone, or after a change to the kernels.
export default generateKernels;
