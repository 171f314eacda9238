# PKG_CONFIG_PATH=/opt/depthintra/lib/pkgconfig make

LIBRARIES = libavfilter libavformat libavcodec libavutil
CFLAGS   ?= -O2 -Wall
CPPFLAGS += $(shell pkg-config --cflags $(LIBRARIES))
# The run path lets the programs find the libraries without LD_LIBRARY_PATH.
LDLIBS   += $(shell pkg-config --libs $(LIBRARIES)) -Wl,-rpath,$(shell pkg-config --variable=libdir libavcodec)

all: simple record read_frame with_colour

simple: LIBRARIES = depthintra

record with_colour: writer.o

clean:
	$(RM) simple record read_frame with_colour *.o

.PHONY: all clean
