# FFmpeg's Makefile plus the targets that only this repository needs.
# It is run inside build/obj/VARIANT.

# FFmpeg defines this for FATE's goals only, but ALLYES needs it for print-FATE_DEPTH too.
CHKCFG = $($(1))

include Makefile
include ../../../libdepthintra/Makefile

# A recipe keeps make from saying that it has nothing to do.
all:
	@:

# An object that is taken off one of our lists must leave its archive.
libavcodec/libavcodec.a:   .EXTRA_PREREQS := $(wildcard $(SRC_PATH)/libavcodec/depthintra/Makefile)
libavfilter/libavfilter.a: .EXTRA_PREREQS := $(wildcard $(SRC_PATH)/libavfilter/depth.mak)

# Criterion units, linked statically so that they can call ff_ functions.
UNIT_OBJS := $(patsubst $(SRC_PATH)/%.c,%.o,$(wildcard $(SRC_PATH)/tests/depthintra/unit/*.c))
UNIT_DIR  := tests/depthintra/unit

$(UNIT_OBJS): CPPFLAGS += -DHAVE_AV_CONFIG_H -I$(LIBRARY_SOURCE) $(shell pkg-config --cflags criterion)
# Criterion's macros declare variables anywhere, and take long to optimize.
$(UNIT_OBJS): CFLAGS += -Wno-declaration-after-statement -O1
$(UNIT_OBJS): | $(UNIT_DIR)
$(UNIT_DIR) tests/depthintra/fuzz:
	$(Q)mkdir -p $@

# The source folder's time changes when a test file is removed. The tests can make allocations fail.
tests/unit: $(UNIT_OBJS) $(LIBRARY_OBJS) $(FF_STATIC_DEP_LIBS) $(SRC_PATH)/$(UNIT_DIR)/.
	$(LD) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $(UNIT_OBJS) $(LIBRARY_OBJS) $(FF_STATIC_DEP_LIBS) \
	    -Wl,--wrap=posix_memalign,--wrap=realloc $(FF_EXTRALIBS) $(shell pkg-config --libs criterion)

-include $(UNIT_OBJS:.o=.d)

# The libFuzzer targets, in one program. They share the units' clips.
FUZZ_DIR  := tests/depthintra/fuzz
FUZZ_OBJS := $(addprefix $(FUZZ_DIR)/,fuzz.o decoder.o bsf.o round_trip.o reader.o)

$(FUZZ_OBJS): CPPFLAGS += -DHAVE_AV_CONFIG_H -I$(LIBRARY_SOURCE)
$(FUZZ_OBJS): | $(FUZZ_DIR)

tests/fuzzer: $(FUZZ_OBJS) $(filter $(UNIT_DIR)/clip_%,$(UNIT_OBJS)) $(LIBRARY_OBJS) $(FF_STATIC_DEP_LIBS)
	$(LD) $(LDFLAGS) -fsanitize=fuzzer $(LDEXEFLAGS) $(LD_O) $^ $(FF_EXTRALIBS)

-include $(FUZZ_OBJS:.o=.d)

# UBSan, the fuzzer's counters and those of coverage go on our objects alone. Tracing
# comparisons would cost much time, and they say little about arithmetic-coded bytes.
OUR_OBJS      := $(patsubst %.c,%.o,$(shell cd $(SRC_PATH) && find libav* fftools -type l -name '*.c'))
OUR_TEST_OBJS := $(patsubst %.c,%.o,$(shell cd $(SRC_PATH) && find tests/checkasm -type l -name '*.c'))
ifneq (,$(findstring -fsanitize=address,$(CFLAGS)))
$(OUR_OBJS) $(LIBRARY_OBJS) $(OUR_TEST_OBJS) $(UNIT_OBJS) $(FUZZ_OBJS): CFLAGS += -fsanitize=undefined -fno-sanitize-recover=undefined
$(filter lib%,$(OUR_OBJS)) $(LIBRARY_OBJS): CFLAGS += -fsanitize-coverage=inline-8bit-counters,pc-table
$(OUR_OBJS): CFLAGS += -Dav_always_inline=inline # compiles in a fraction of the time
$(OUR_OBJS): CFLAGS += -ftrivial-auto-var-init=pattern # a variable that was never set is large, and overflows
endif
ifneq (,$(findstring -fprofile-instr-generate,$(LDFLAGS)))
$(OUR_OBJS) $(LIBRARY_OBJS): CFLAGS += -fprofile-instr-generate -fcoverage-mapping
endif

# Builds that only run tests spend no time on optimizing those of FFmpeg's parts that hardly run.
# Its MPEG motion code calls functions that are not built, and counts on the optimizer to drop those calls.
ifneq (,$(QUICK)$(filter sanitize coverage aarch64,$(notdir $(CURDIR))))
SELDOM_RUN := libavcodec/% libavfilter/% libavformat/% libswscale/% libavutil/tx% tests/checkasm/%
%.o: CFLAGS += $(if $(filter $(SELDOM_RUN),$(filter-out $(OUR_OBJS) libavcodec/mpegvideo%,$@)),-O0 -Dav_always_inline=inline)
endif

# ffmpeg under ThreadSanitizer. Our objects, and those of FFmpeg's that synchronize
# by atomics, are compiled again and take the place of the libraries'.
SHARED_ONLY := fftools/% libavfilter/depth_metrics% libavfilter/x86/depth_metrics% libavfilter/aarch64/depth_metrics%
THREAD_OBJS := $(addprefix threads/,$(filter-out $(SHARED_ONLY),$(wildcard $(OUR_OBJS))) $(OBJS-ffmpeg) \
                   libavutil/buffer.o libavutil/slicethread.o $(wildcard libav*/refstruct.o))

threads/%.o: %.o
	$(Q)mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(if $(filter lib%,$*),-DHAVE_AV_CONFIG_H -I$(SRC_PATH)/$(*D)) $(CFLAGS) -w -O1 -Dav_always_inline=inline \
	    -fsanitize=thread -c -o $@ $(SRC_PATH)/$*.c

threads/ffmpeg: $(THREAD_OBJS) $(FF_STATIC_DEP_LIBS)
	$(LD) $(LDFLAGS) -fsanitize=thread $(LDEXEFLAGS) $(LD_O) $^ $(FF_EXTRALIBS) $(EXTRALIBS-ffmpeg)

# libdepthintra in the same way, with a program of its own: Criterion does not run under the sanitizer.
threads/depthintra/%.o: $(LIBRARY_SOURCE)/%.c depthintra/%.o
	$(Q)mkdir -p $(@D)
	$(CC) $(CPPFLAGS) -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700 $(CFLAGS) -w -O1 -fsanitize=thread -c -o $@ $<

threads/library: $(SRC_PATH)/tests/depthintra/threads/library.c $(LIBRARY_OBJS:%=threads/%) \
                 $(filter threads/lib%,$(THREAD_OBJS)) $(FF_STATIC_DEP_LIBS)
	$(LD) $(CPPFLAGS) -I$(LIBRARY_SOURCE) $(CFLAGS) $(LDFLAGS) -fsanitize=thread $(LDEXEFLAGS) $(LD_O) $^ $(FF_EXTRALIBS)

# Link every object of the first of ALONE_LIBS, with only the others and libavutil to draw on.
ALONE_ARCHIVES := $(call PATH_LIBNAME,$(ALONE_LIBS) avutil)
link-alone: $(ALONE_ARCHIVES) alone.o
	$(LD) $(LDFLAGS) $(LDEXEFLAGS) -o alone alone.o -Wl,--whole-archive $< -Wl,--no-whole-archive \
	    $(filter-out $<,$(ALONE_ARCHIVES)) $(foreach lib,$(ALONE_LIBS) avutil,$(EXTRALIBS-$(lib))) $(EXTRALIBS)
alone.c:
	$(Q)echo 'int main(void) { return 0; }' >$@

# make_in DIR print-NAME shows a variable of FFmpeg's build.
print-%:
	$(info $($*))
	@:

BUILT_LIBS := $(patsubst lib%/,%,$(dir $(FF_STATIC_DEP_LIBS)))

# Installed programs and libraries look for each other by relative paths.
ifdef RELOCATABLE
%$(PROGSSUF)_g$(EXESUF): LDEXEFLAGS += -Wl,-rpath,'$$ORIGIN/../lib'
$(foreach lib,$(BUILT_LIBS),lib$(lib)/lib$(lib)$(BUILDSUF).so.$(lib$(lib)_VERSION_MAJOR)): LD += -Wl,-rpath,'$$ORIGIN'
endif

# The benchmarks that call the libraries.
tools/bench-limits: CPPFLAGS += -DHAVE_AV_CONFIG_H
tools/bench-threads: LDEXEFLAGS += -Wl,--wrap=pthread_mutex_lock,--wrap=pthread_mutex_unlock,--wrap=pthread_cond_wait
tools/bench-%: ../../../tools/bench/%.c $(FF_STATIC_DEP_LIBS)
	$(Q)mkdir -p $(@D)
	$(LD) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $< $(FF_STATIC_DEP_LIBS) $(FF_EXTRALIBS)

# The trainer of the starting weights. Its own objects come first, to replace the library's tables.
tools/train: $(wildcard ../../../tools/train/*.[ch]) $(FF_STATIC_DEP_LIBS)
	$(Q)mkdir -p $(@D)
	$(LD) $(CPPFLAGS) -DHAVE_AV_CONFIG_H $(CFLAGS) -ftree-vectorize -ffast-math -march=native $(LDFLAGS) \
	    -Wl,--wrap=ff_di_line_search,--wrap=ff_di_mixture_code $(LDEXEFLAGS) $(LD_O) $(filter %.c,$^) $(FF_STATIC_DEP_LIBS) $(FF_EXTRALIBS)

# Small programs that prepare data for tests.
tests/dump-colour: $(SRC_PATH)/tests/depthintra/conformance/dump_colour.c
tests/make-seed:   $(SRC_PATH)/$(FUZZ_DIR)/make_seed.c
tests/write-seeds: $(SRC_PATH)/$(FUZZ_DIR)/write_seeds.c $(LIBRARY_OBJS)
tests/dump-colour tests/make-seed tests/write-seeds: $(FF_STATIC_DEP_LIBS)
	$(LD) $(CPPFLAGS) -DHAVE_AV_CONFIG_H -I$(LIBRARY_SOURCE) $(CFLAGS) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $(filter %.c %.o,$^) \
	    $(FF_STATIC_DEP_LIBS) $(FF_EXTRALIBS)

# NASM 2.16 leaves included files out of the dependencies that it writes.
$(filter libavcodec/depthintra/x86/lanes%,$(addprefix libavcodec/,$(DEPTHINTRA_X86_OBJS))): \
    $(SRC_PATH)/libavcodec/depthintra/x86/lanes_common.asm
libavfilter/x86/depth_metrics.o:       $(SRC_PATH)/libavcodec/depthintra/x86/metrics.asm
libavfilter/x86/depth_metrics_patch.o: $(SRC_PATH)/libavcodec/depthintra/x86/metrics_patch.asm
