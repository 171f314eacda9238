DEPTHINTRA_TEXTURE_OBJS =               \
    depthintra/texture/hevc_decode.o    \
    depthintra/texture/hevc_units.o     \
    depthintra/texture/metrics.o        \
    depthintra/texture/metrics_dsp.o    \
    depthintra/texture/nal.o            \

DEPTHINTRA_TEXTURE_X86_OBJS =           \
    depthintra/x86/metrics.o            \
    depthintra/x86/metrics_init.o       \

OBJS-$(CONFIG_DEPTHINTRA_DECODER) += $(DEPTHINTRA_TEXTURE_OBJS)

OBJS-$(CONFIG_DEPTHINTRA_ENCODER) +=    \
    $(DEPTHINTRA_TEXTURE_OBJS)          \
    depthintra/texture/hevc_encode.o    \
    depthintra/texture/x265_params.o    \

OBJS-$(CONFIG_DEPTHINTRA_TEXTURE_BSF) += \
    depthintra/bsf.o                    \
    depthintra/format/arith.o           \
    depthintra/format/packet.o          \
    depthintra/format/stream.o          \
    depthintra/texture/nal.o            \
    h265_profile_level.o                \

X86ASM-OBJS-$(CONFIG_DEPTHINTRA_DECODER) += $(DEPTHINTRA_TEXTURE_X86_OBJS)
X86ASM-OBJS-$(CONFIG_DEPTHINTRA_ENCODER) += $(DEPTHINTRA_TEXTURE_X86_OBJS)
