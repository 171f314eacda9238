#!/usr/bin/env bash
# Usage: [SEED=n] aarch64.sh
# Run the cross build under qemu-user: checkasm, the conformance streams, and the encoder against this machine's.

. ffbuild/lib.sh
. fate/harness/report.sh

dir=build/obj/aarch64
ffbuild/packages.sh clang
ffbuild/build.sh aarch64 ffmpeg checkasm
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# An ARMv8.0 core, so that an instruction of a later version is a failure.
emulate() { qemu-aarch64 -cpu cortex-a72 "$@"; }
there() { emulate "$dir/ffmpeg" -nostdin -v error -xerror "$@"; }
here() { build/bin/ffmpeg -nostdin -v error -xerror -y "$@"; }

# checkasm also succeeds when it finds no assembly.
echo "TEST    checkasm"
if emulate "$dir/tests/checkasm/checkasm" --test='depth*' ${SEED:+"$SEED"} &>"$work/log" && grep -q '^NEON' "$work/log"; then
    pass
else
    fail "checkasm: $(<"$work/log")"
fi

code_of() { aarch64-linux-gnu-objcopy -O binary -j .text "$1" "$work/code" && cksum <"$work/code"; }

# The wheel is built by clang, which has an assembler of its own.
echo "TEST    the same code from clang"
sed -E 's/(HAVE_AS_(FUNC|ARCHEXT_[A-Z0-9_]*)) 1/\1 0/' "$dir/config.h" >"$work/config.h"
for file in libavcodec/depthintra/aarch64/*.S; do
    [[ -f $dir/${file%.S}.o ]] || continue # it is only included
    if clang --target=aarch64-linux-gnu -I "$work" -I build/src -c -o "$work/clang.o" "$file" &&
        [[ $(code_of "$work/clang.o") == "$(code_of "$dir/${file%.S}.o")" ]]; then pass; else fail "$file"; fi
done

# Many to a process, since most of its time goes into translating the program.
echo "TEST    the conformance streams"
while mapfile -t -n 32 lines && ((${#lines[@]})); do
    inputs=() outputs=()
    for i in "${!lines[@]}"; do
        inputs+=(-c:v depthintra -i "fate/conformance/streams/${lines[i]#*  }")
        outputs+=(-map "$i:v:0" -noautoscale -fps_mode passthrough -f rawvideo "$work/${lines[i]#*  }")
    done
    there "${inputs[@]}" "${outputs[@]}" || fail "decoding the streams from ${lines[0]#*  } on"
    for line in "${lines[@]}"; do
        if (cd "$work" && md5sum --status -c <<<"$line"); then pass; else fail "${line#*  }"; fi
    done
done <fate/conformance/samples.md5

# same_bytes SCENE_OPTIONS OPTION...
same_bytes() {
    local encode=(-i "$work/in.nut" "${@:2}" -c:v depthintra -bitexact -f framecrc -)

    echo "TEST    $*"
    here -lavfi "depthscene=s=131x75:r=10:d=0.4:output=both:${1}[depth][colour]" -map '[depth]' -map '[colour]' \
        -c:0 depthintra -c:1 rawvideo "$work/in.nut"
    here "${encode[@]}" >"$work/here"
    if there "${encode[@]}" >"$work/there" && cmp -s "$work/here" "$work/there"; then pass; else fail "other bytes: $*"; fi
}

sensor=noise=1:holes=0.02
for preset in ultrafast fast medium slow; do
    same_bytes $sensor -g 4 -preset $preset
    same_bytes $sensor -g 4 -preset $preset -qp 40
done
same_bytes $sensor -frames:v 1 -preset placebo
same_bytes $sensor -g 4 -max_error 2 -level 1
same_bytes $sensor -g 4 -qp 46 -bf 2 -holes none
same_bytes format=gray -g 4
same_bytes format=grayf32le -g 4 -max_relative_error 0.01
same_bytes format=gray -filter_complex depthtexture -g 4 -qp 28 -texture guide -vso pixel -vso_shift 0.2
report aarch64
