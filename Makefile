# Entry points. The work is done by the scripts in ffbuild/ and fate/harness/,
# and by FFmpeg's own build; see doc/building.md.

SUITES    = unit fate checkasm cli command python second-decoder
SANITIZED = sanitize-unit sanitize-fate sanitize-checkasm sanitize-command
DELIVERY  = check-install check-patches check-pyav check-bench check-package check-arm-wheel

all:
	@ffbuild/build.sh release all
	@mkdir -p build/bin
	@ln -sf ../obj/release/ffmpeg ../obj/release/ffprobe build/bin/

test: all $(SUITES)

cli command: converter

$(SUITES): all
	@fate/harness/$@.sh release

sanitize: $(SANITIZED)

sanitize-command: converter

$(SANITIZED):
	@fate/harness/$(@:sanitize-%=%).sh sanitize

fuzz:
	@fate/harness/fuzz.sh sanitize

check-threads: all
	@fate/harness/threads.sh

check-aarch64: all
	@fate/harness/aarch64.sh

check-ffmpeg-9: all
	@QUICK=1 fate/harness/series.sh 9

check-matrix: all
	@fate/harness/series.sh 7.1 8 9

check-release: sanitize-unit check-threads check-install check-bench check-pyav check-package check-arm-wheel check-matrix

coverage:
	@fate/harness/coverage.sh

lint check-components:
	@ffbuild/$@.sh

demo: all
	@tools/demo.sh build/bin/ffmpeg build/demo

install uninstall:
	@ffbuild/install.sh $@

library:
	@ffbuild/library.sh library

converter deb patches pyav wheel:
	@ffbuild/$@.sh

bench: all
	@tools/bench.sh

bench-instructions: all
	@tools/bench-instructions.sh

bench-limits:
	@ffbuild/build.sh release tools/bench-limits
	@build/obj/release/tools/bench-limits

bench-threads:
	@ffbuild/build.sh release tools/bench-threads
	@build/obj/release/tools/bench-threads "$${SOURCE:-depthscene=s=640x480:noise=1:holes=0.03}" "$${ROUNDS:-3}"

$(DELIVERY): all
	@fate/delivery/run.sh $(@:check-%=%)

clean:
	rm -rf build/obj build/bin build/demo build/lint build/stage build/patches build/pyav build/python build/dist build/series build/*.deb

distclean:
	rm -rf build

# The targets share build folders; each one runs JOBS jobs of its own.
.NOTPARALLEL:
.PHONY: all test $(SUITES) sanitize $(SANITIZED) lint check-components demo clean distclean
.PHONY: fuzz check-threads check-aarch64 check-ffmpeg-9 check-matrix check-release coverage install uninstall library converter deb patches pyav wheel bench bench-instructions bench-limits bench-threads $(DELIVERY)
