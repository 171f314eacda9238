# FFmpeg's Makefile plus the targets that only this repository needs.
# It is run inside build/obj/VARIANT.

# FFmpeg defines this for FATE's goals only, but ALLYES needs it for print-FATE_DEPTH too.
CHKCFG = $($(1))

include Makefile

# A recipe keeps make from saying that it has nothing to do.
all:
	@:

# An object that is taken off one of our lists must leave its archive.
libavcodec/libavcodec.a:   .EXTRA_PREREQS := $(wildcard $(SRC_PATH)/libavcodec/depthintra/Makefile)
libavfilter/libavfilter.a: .EXTRA_PREREQS := $(wildcard $(SRC_PATH)/libavfilter/depth.mak)

# Criterion units, linked statically so that they can call ff_ functions.
UNIT_OBJS := $(patsubst $(SRC_PATH)/%.c,%.o,$(wildcard $(SRC_PATH)/tests/depthintra/unit/*.c))
UNIT_DIR  := tests/depthintra/unit

$(UNIT_OBJS): CPPFLAGS += -DHAVE_AV_CONFIG_H $(shell pkg-config --cflags criterion)
# Criterion's macros declare variables anywhere.
$(UNIT_OBJS): CFLAGS += -Wno-declaration-after-statement
$(UNIT_OBJS): | $(UNIT_DIR)
$(UNIT_DIR):
	$(Q)mkdir -p $@

# The source folder's time changes when a test file is removed.
tests/unit: $(UNIT_OBJS) $(FF_STATIC_DEP_LIBS) $(SRC_PATH)/$(UNIT_DIR)/.
	$(LD) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $(UNIT_OBJS) $(FF_STATIC_DEP_LIBS) \
	    $(FF_EXTRALIBS) $(shell pkg-config --libs criterion)

-include $(UNIT_OBJS:.o=.d)

# UBSan goes on our objects alone.
ifneq (,$(findstring -fsanitize=address,$(CFLAGS)))
OUR_SOURCES := $(shell cd $(SRC_PATH) && find libav* tests/checkasm -type l -name '*.c')
$(OUR_SOURCES:.c=.o) $(UNIT_OBJS): CFLAGS += -fsanitize=undefined -fno-sanitize-recover=undefined
endif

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

# The benchmark's timer of random access.
tools/bench-access: ../../../tools/bench/access.c $(FF_STATIC_DEP_LIBS)
	$(Q)mkdir -p $(@D)
	$(LD) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDEXEFLAGS) $(LD_O) $< $(FF_STATIC_DEP_LIBS) $(FF_EXTRALIBS)

# The trainer of the starting weights. Its own objects come first, to replace the library's tables.
tools/train: $(wildcard ../../../tools/train/*.[ch]) $(FF_STATIC_DEP_LIBS)
	$(Q)mkdir -p $(@D)
	$(LD) $(CPPFLAGS) -DHAVE_AV_CONFIG_H $(CFLAGS) -ftree-vectorize -ffast-math -march=native $(LDFLAGS) \
	    $(LDEXEFLAGS) $(LD_O) $(filter %.c,$^) $(FF_STATIC_DEP_LIBS) $(FF_EXTRALIBS)
