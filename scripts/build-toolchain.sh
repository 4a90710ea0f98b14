#!/usr/bin/env bash
# Builds binutils and GCC for lm32-elf once, into a cache, and prints the folder of the programs.
# The versions are pinned, because the committed firmware images must come out byte for byte.
set -euo pipefail

readonly BINUTILS=binutils-2.40
readonly GCC=gcc-12.2.0
readonly CPU_FLAGS='-mbarrel-shift-enabled -mmultiply-enabled -mdivide-enabled -msign-extend-enabled'
readonly BUILD_PACKAGES=(build-essential libgmp-dev libmpfr-dev libmpc-dev bison flex xz-utils)
# Raise the last number with any change that makes a different compiler.
readonly PREFIX="${MISTDECK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/mistdeck}/lm32-$BINUTILS-$GCC-1"
readonly JOBS="$(getconf _NPROCESSORS_ONLN)"

say() { echo "toolchain: $*" >&2; }

install_build_packages() {
  command -v apt-get >/dev/null || return 0
  local missing=()
  for package in "${BUILD_PACKAGES[@]}"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    say "first run: sudo apt-get install ${missing[*]}"
    exit 1
  fi
  { apt-get update && apt-get install -y --no-install-recommends "${missing[@]}"; } >>"$log" 2>&1
}

# Unpacks one source tree: from MISTDECK_TOOLCHAIN_SOURCES if set, else from Debian 12's package.
unpack() {
  local tree=$1 package=$2 folder=${MISTDECK_TOOLCHAIN_SOURCES:-} tarball
  if [[ -z $folder ]] && command -v apt-get >/dev/null; then
    folder=$work/$package
    if ! apt-get download "$package" >>"$log" 2>&1 && ((EUID == 0)); then
      { apt-get update && apt-get download "$package"; } >>"$log" 2>&1 || true
    fi
    dpkg-deb --extract "$package"_*.deb "$folder" 2>>"$log" || true
  fi
  tarball=$(find "${folder:-$work}" -name "$tree*.tar.*" 2>/dev/null | head -n 1) || true
  if [[ -z $tarball ]]; then
    say "no source of $tree found: set MISTDECK_TOOLCHAIN_SOURCES to a folder with its tarball"
    exit 1
  fi
  tar xf "$tarball"
}

# Applies one substitution to the LM32 back end, and fails if it matches nothing.
mend() {
  local file=$GCC/gcc/config/lm32/lm32.cc before
  before=$(cksum <"$file")
  perl -0pi -e "$1" "$file"
  [[ $(cksum <"$file") != "$before" ]] || { say "this edit matched nothing: $1"; exit 1; }
}

# As released, the back end miscompiles variadic functions; docs/firmware.md has the details.
mend_back_end() {
  # Unnamed arguments travel in registers, and one that overruns r8 continues on the stack.
  mend 's/if \(!arg\.named\s+\|\| (\*cum \+ LM32_NUM_REGS2 \([^)]*\) > LM32_NUM_ARG_REGS)\)/if (arg.named ? $1 : *cum >= LM32_NUM_ARG_REGS)/'
  mend 's/(#undef TARGET_FUNCTION_ARG\n)/static int\nbytes_before_stack (cumulative_args_t used, const function_arg_info &arg)\n{\n  int left = LM32_NUM_ARG_REGS - *get_cumulative_args (used);\n  bool overruns = left > 0 && (int) LM32_NUM_REGS2 (arg.mode, arg.type) > left;\n  return !arg.named && overruns ? left * UNITS_PER_WORD : 0;\n}\n#undef TARGET_ARG_PARTIAL_BYTES\n#define TARGET_ARG_PARTIAL_BYTES bytes_before_stack\n$1/'
  # The register save area starts after the last named parameter, and is always counted.
  mend 's/if \(stdarg_p \(fntype\)\)/if (false)/'
  mend 's/ && !no_rtl\)/)/'
  mend 's/(move_block_from_reg \(first_reg_offset)/if (!no_rtl) $1/'
  # addi takes a signed 16-bit constant.
  mend 's/amount, -32776, 32768/amount, -32768, 32767/'
}

build() {
  local common=(--target=lm32-elf "--prefix=$PREFIX" --disable-nls --disable-werror MAKEINFO=true)
  # An unoptimised compiler builds in half the time and emits the same code.
  export CFLAGS=-O0 CXXFLAGS=-O0 PATH="$PREFIX/bin:$PATH"
  mkdir build-binutils build-gcc
  cd "$work/build-binutils"
  "../$BINUTILS/configure" "${common[@]}" --disable-gdb --disable-sim --disable-gprof \
    --disable-gprofng --disable-libctf --disable-plugins --without-zstd
  make -j"$JOBS" MAKEINFO=true all-binutils all-gas all-ld
  make MAKEINFO=true install-binutils install-gas install-ld

  cd "$work/build-gcc"
  "../$GCC/configure" "${common[@]}" --enable-languages=c --without-headers --with-newlib \
    --disable-multilib --disable-shared --disable-threads --disable-lto --disable-plugin \
    --disable-gcov --disable-analyzer --without-isl --without-zstd "CFLAGS_FOR_TARGET=-O2 $CPU_FLAGS"
  make -j"$JOBS" MAKEINFO=true configure-gcc
  # Debian strips the manuals from its tarball, so the check that reads them cannot run.
  sed -i.orig 's/^s-tm-texi:.*/s-tm-texi:\n\ttouch $@\nunused-tm-texi:/' gcc/Makefile
  make -j"$JOBS" MAKEINFO=true all-gcc
  make -j"$JOBS" MAKEINFO=true all-target-libgcc
  make MAKEINFO=true install-gcc install-target-libgcc
}

if [[ ! -e $PREFIX/complete ]]; then
  mkdir -p "$PREFIX"
  log=$PREFIX/build.log
  work=$(mktemp -d)
  trap 'status=$?; rm -rf "$work"; ((status == 0)) || say "failed; see $log"' EXIT
  say "building $BINUTILS and $GCC for lm32-elf in $PREFIX (once; about 10 minutes)"
  : >"$log"
  cd "$work"
  install_build_packages
  unpack "$BINUTILS" binutils-source
  unpack "$GCC" gcc-12-source
  mend_back_end
  (build) >>"$log" 2>&1
  touch "$PREFIX/complete"
fi
echo "$PREFIX/bin"
