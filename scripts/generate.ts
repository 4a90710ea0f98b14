// Writes the generated sources alone, for tools that read src/ without a build.
import { generateKernels } from './build/kernels';

generateKernels();
