#!/usr/bin/env bash
# Builds the Wasm plugin with Debian's Rust packages: rustc-web cargo-web rust-web-src wasi-libc lld-22 binaryen.
#
#   build.sh           rebuild plugin.wasm and plugin-1.15.wasm
#   build.sh --clippy  lint the source (also needs rust-web-clippy)
#   build.sh --empty   build target/empty.wasm, a plugin that does nothing, for the benchmark
set -euo pipefail
cd "$(dirname "$0")"

export PATH="/usr/bin:$PATH" # Debian's compiler, ahead of rustup's
target=wasm32-wasip1
work="${ROUTES_MACRO_BUILD_DIR:-$PWD/target}"
sysroot="$work/sysroot-$(rustc --version | cut -d' ' -f2)"
# A panic cannot be caught in Wasm, so its message and place are only weight. These flags are unstable.
export RUSTC_BOOTSTRAP=1
small=(-Zunstable-options -Cpanic=immediate-abort -Zlocation-detail=none -Zfmt-debug=none)
library="$(realpath "$(rustc --print sysroot)/lib/rustlib/src/rust/library")"

# Debian ships no standard library for this target, so it is built once from source.
build_sysroot() {
  local crate="$work/std" lib="$sysroot/lib/rustlib/$target/lib"
  mkdir -p "$crate/src" "$lib/self-contained"
  : >"$crate/src/lib.rs"
  cat >"$crate/Cargo.toml" <<TOML
[package]
name = "empty"
edition = "2024"
[workspace]
[profile.release]
opt-level = "z"
panic = "abort"
TOML
  RUSTFLAGS="${small[*]} -Cembed-bitcode=yes -Zforce-unstable-if-unmarked --remap-path-prefix=$library=std" \
    cargo build --manifest-path "$crate/Cargo.toml" --offline --release --target $target -Zbuild-std=std,panic_abort \
    --config 'source.crates-io.replace-with="vendored"' --config "source.vendored.directory=\"$library/vendor\""
  cp "$crate/target/$target/release/deps/"*.{rlib,rmeta} "$lib"
  cp /usr/lib/wasm32-wasi/{libc.a,crt1-*.o} "$lib/self-contained"
  touch "$sysroot/complete"
}
[ -f "$sysroot/complete" ] || build_sysroot

# Paths are remapped so that none of this machine's is in the binary.
flags=(
  "--sysroot=$sysroot" --cfg=swc_ast_unknown -Clinker=wasm-ld-22 -Clink-arg=--allow-undefined "${small[@]}"
  "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates" "--remap-path-prefix=$PWD=."
)
CARGO_ENCODED_RUSTFLAGS="$(IFS=$'\x1f' && echo "${flags[*]}")"
export CARGO_ENCODED_RUSTFLAGS CARGO_TARGET_DIR="$work"

if [ "${1:-}" = --clippy ]; then
  exec cargo clippy --locked --release --target $target -- -D warnings
fi

build() {
  cargo build --manifest-path "$1" "${@:4}" --locked --release --target $target
  wasm-opt -Oz --converge --strip-debug --strip-producers --enable-bulk-memory --enable-sign-ext \
    --enable-mutable-globals --enable-nontrapping-float-to-int "$work/$target/release/$2.wasm" -o "$3"
  chmod 644 "$3"
}
if [ "${1:-}" = --empty ]; then
  build Cargo.toml examples/empty "$PWD/target/empty.wasm" --example empty
  exit
fi
build Cargo.toml routes_macro_swc plugin.wasm
build swc-1.15/Cargo.toml routes_macro_swc_1_15 plugin-1.15.wasm
# Ties the binaries to their source. Comparing bytes instead would fail with every new compiler.
sha256sum {.,swc-1.15}/Cargo.{lock,toml} build.sh src/*.rs ./*.wasm | sed 's# \./# #' >plugin.sha256
