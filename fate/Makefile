# Included by FFmpeg's tests/Makefile; this folder is tests/depthintra there.
#
# Each *.mak file adds its tests to FATE_DEPTH, or to
# FATE_DEPTH-$(call ALLYES, ...) if they need optional components.
# The reference of fate-NAME is ref/NAME.

DEPTH_TESTS := $(SRC_PATH)/tests/depthintra

include $(sort $(wildcard $(DEPTH_TESTS)/*.mak))

FATE_DEPTH += $(FATE_DEPTH-yes)
$(FATE_DEPTH): REF ?= $(DEPTH_TESTS)/ref/$(@:fate-%=%)
FATE_FFMPEG_FFPROBE += $(FATE_DEPTH)
fate-depth: $(FATE_DEPTH)

# A checkasm test may span several files that begin with its name.
DEPTH_CHECKASM_OBJS = $(patsubst %.c,%.o,$(notdir $(wildcard $(SRC_PATH)/tests/checkasm/$(1)*.c)))
