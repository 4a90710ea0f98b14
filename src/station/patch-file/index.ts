// Patches as files. The compiler itself never touches a disk.
export { findPatchFiles } from './find-patch-files';
export {
  formatDiagnostic,
  type LoadedPatch,
  loadPatchFile,
  loadPatchText,
  type PatchText,
} from './load-patch';
