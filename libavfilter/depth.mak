OBJS-$(CONFIG_DEPTHCOMPARE_FILTER)           += vf_depthcompare.o depth_inputs.o depth_reader.o
OBJS-$(CONFIG_DEPTHFORMAT_FILTER)            += vf_depthformat.o depth_inputs.o
OBJS-$(CONFIG_DEPTHSCENE_FILTER)             += vsrc_depthscene.o depth_scene.o
OBJS-$(CONFIG_DEPTHSYNTH_FILTER)             += vf_depthsynth.o depth_inputs.o depth_reader.o depth_warp.o
OBJS-$(CONFIG_DEPTHTEXTURE_FILTER)           += vf_depthtexture.o depth_colour.o depth_draw.o depth_inputs.o

# Objects duplicated from libavcodec. Static builds have them too, so that the
# filter needs no libavcodec; each has just the symbols of its twin, so a linker
# takes one of the two.
OBJS-$(CONFIG_DEPTHTEXTURE_FILTER)           += depth_metrics.o depth_metrics_dsp.o
X86ASM-OBJS-$(CONFIG_DEPTHTEXTURE_FILTER)    += x86/depth_metrics.o x86/depth_metrics_init.o x86/depth_metrics_patch.o
ifdef ARCH_AARCH64
NEON-OBJS-$(CONFIG_DEPTHTEXTURE_FILTER)      += aarch64/depth_metrics.o aarch64/depth_metrics_init.o

# Clang would fuse products with sums, which changes the results.
libavfilter/depth_%.o libavfilter/vf_depth%.o libavfilter/vsrc_depth%.o: CFLAGS += -ffp-contract=off
endif
