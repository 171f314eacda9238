# Part of ffbuild/tree.mak: it is run inside build/obj/VARIANT.

LIBRARY_SOURCE := ../../../libdepthintra
LIBRARY_OBJS   := $(patsubst $(LIBRARY_SOURCE)/%.c,depthintra/%.o,$(filter-out %/hdf5.c,$(wildcard $(LIBRARY_SOURCE)/*.c)))
LIBRARY        := lib/libdepthintra.so.1

depthintra/%.o: CPPFLAGS += -U_XOPEN_SOURCE -D_XOPEN_SOURCE=700
depthintra/%.o: $(LIBRARY_SOURCE)/%.c ffbuild/config.mak
	$(Q)mkdir -p $(@D)
	$(COMPILE_C)

-include $(LIBRARY_OBJS:.o=.d) depthintra/hdf5.d

# Only depthintra_* is exported, so another FFmpeg in the process neither sees this one nor is called by it.
$(LIBRARY): $(LIBRARY_OBJS) $(FF_STATIC_DEP_LIBS) $(LIBRARY_SOURCE)/exports.map
	$(Q)mkdir -p $(@D)
	$(LD) -shared -s -Wl,-soname,$(@F),--version-script,$(LIBRARY_SOURCE)/exports.map,-Bsymbolic,--gc-sections \
	    -Wl,-z,defs,-z,noexecstack $(LD_O) $(filter %.o %.a,$^) $(filter-out -lav% -lsw%,$(FF_EXTRALIBS))

# In a folder of its own, because HDF5 loads every library in the folders that it searches.
lib/hdf5/libh5depthintra.so: depthintra/hdf5.o $(LIBRARY)
	$(Q)mkdir -p $(@D)
	$(LD) -shared -s -Wl,-rpath,'$$ORIGIN/..' $(LD_O) $^ -ldl

libdepthintra: $(LIBRARY) lib/hdf5/libh5depthintra.so
	@:
.PHONY: libdepthintra
