# make patches: the series turns a plain tree into the one that we build and test, plus the manual.

# shellcheck source=fate/delivery/common.bash
. "$ROOT/fate/delivery/common.bash"
needs texi
make_here patches

# FFmpeg as it came: build/src without our links and with its own files put back.
source=$ROOT/build/src
cp -R "$source" plain
cd plain || exit
find . -type l -delete
cp -R .originals/. .
rm -rf .originals .digest libavcodec/depthintra

export GIT_CONFIG_GLOBAL=/dev/null
git init -q
git config user.name test
git config user.email test@example.invalid
git config gc.auto 0
git add -A -f
git commit -q -m plain
git am -q "$ROOT"/build/patches/*.patch

diff -r -q -x .git -x .originals -x .digest . "$source" | sed "s|$source|src|" >../differences || true
same differences "$(grep -Ev '^Only in src/tests/depthintra: (checkasm|cli|command|delivery|fuzz|harness|python|second_decoder|unit)$' ../differences |
    cut -d ' ' -f 2 | xargs)" './doc/bitstream_filters.texi ./doc/decoders.texi ./doc/encoders.texi ./doc/filters.texi'

touch doc/config.texi
for page in codecs bitstream-filters filters; do
    makeinfo --no-headers --no-split -I doc -o "../$page.txt" "doc/ffmpeg-$page.texi" 2>../log || fail "$(<../log)"
    if grep -i depth ../log; then fail "makeinfo warns of our sections"; fi
done
sections() { grep -Eo '^[0-9.]+ depth[a-z_]+$' "../$1.txt" | cut -d ' ' -f 2 | xargs; }
same codecs "$(sections codecs)" 'depthintra depthintra'
same 'bitstream filters' "$(sections bitstream-filters)" depthintra_texture
same filters "$(sections filters)" 'depthcompare depthformat depthsynth depthtexture depthscene'

for component in encoder=depthintra decoder=depthintra bsf=depthintra_texture; do
    for option in $(ff -h $component | sed -n 's/^  -\([a-z_]*\) .*/\1/p'); do
        grep -qE "^@item $option |@option\{$option\}" "$ROOT/doc/depthintra.texi" || fail "-$option is not in the manual"
    done
done
