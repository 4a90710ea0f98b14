// Every image's stamp covers this file, so it holds only what decides the bytes of an image.

export const COMPILE_FLAGS: readonly string[] = [
  '-mbarrel-shift-enabled',
  '-mmultiply-enabled',
  '-mdivide-enabled',
  '-msign-extend-enabled',
  '-std=gnu11',
  '-O2',
  '-g',
  '-ffreestanding',
  '-ffunction-sections',
  '-fdata-sections',
  '-Wall',
  '-Wextra',
  '-Ifirmware/include',
  // The target makes these `long`, which would turn every %x of a uint32_t into a warning.
  '-U__INT32_TYPE__',
  '-D__INT32_TYPE__=int',
  '-U__UINT32_TYPE__',
  '-D__UINT32_TYPE__=unsigned',
];

export const LINK_FLAGS: readonly string[] = [
  '-nostdlib',
  '-Wl,--gc-sections,--undefined=_start,--no-warn-rwx-segments,--nmagic',
];
