include $(SRC_PATH)/libavcodec/depthintra/texture/Makefile

clean::
	$(RM) $(foreach dir,. block format frame line samples search texture x86,$(CLEANSUFFIXES:%=libavcodec/depthintra/$(dir)/%))

DEPTHINTRA_OBJS =                                   \
    depthintra/block/border.o                       \
    depthintra/block/bound.o                        \
    depthintra/block/dsp.o                          \
    depthintra/block/filter.o                       \
    depthintra/block/fit.o                          \
    depthintra/block/holes.o                        \
    depthintra/block/inherit.o                      \
    depthintra/block/intra.o                        \
    depthintra/block/motion.o                       \
    depthintra/block/nudge.o                        \
    depthintra/block/params.o                       \
    depthintra/block/priors.o                       \
    depthintra/block/recon.o                        \
    depthintra/block/shape.o                        \
    depthintra/block/site.o                         \
    depthintra/block/slice.o                        \
    depthintra/block/surface.o                      \
    depthintra/block/syntax.o                       \
    depthintra/block/transform.o                    \
    depthintra/format/arith.o                       \
    depthintra/format/logit.o                       \
    depthintra/format/packet.o                      \
    depthintra/format/stream.o                      \
    depthintra/frame/camera.o                       \
    depthintra/frame/guides.o                       \
    depthintra/frame/header.o                       \
    depthintra/line/adaptive.o                      \
    depthintra/line/dsp.o                           \
    depthintra/line/huffman.o                       \
    depthintra/line/lanes.o                         \
    depthintra/line/lanes_dsp.o                     \
    depthintra/line/lanes_priors.o                  \
    depthintra/line/line.o                          \
    depthintra/line/network_priors.o                \
    depthintra/line/rows.o                          \
    depthintra/samples/dsp.o                        \
    depthintra/samples/export.o                     \
    depthintra/samples/forecast.o                   \
    depthintra/samples/grid.o                       \
    depthintra/samples/mapping.o                    \
    depthintra/samples/mask.o                       \

DEPTHINTRA_X86_OBJS =                               \
    depthintra/x86/block.o                          \
    depthintra/x86/block_init.o                     \
    depthintra/x86/lanes.o                          \
    depthintra/x86/line.o                           \
    depthintra/x86/line_init.o                      \
    depthintra/x86/samples.o                        \
    depthintra/x86/samples_init.o                   \

OBJS-$(CONFIG_DEPTHINTRA_DECODER) +=                \
    $(DEPTHINTRA_OBJS)                              \
    depthintra/block/report.o                       \
    depthintra/decoder.o                            \
    depthintra/frame/decode.o                       \
    depthintra/frame/stats.o                        \
    depthintra/line/packed_dec.o                    \

OBJS-$(CONFIG_DEPTHINTRA_ENCODER) +=                \
    $(DEPTHINTRA_OBJS)                              \
    depthintra/encoder.o                            \
    depthintra/frame/attempt.o                      \
    depthintra/frame/attempt_blocks.o               \
    depthintra/frame/attempt_lines.o                \
    depthintra/frame/cap.o                          \
    depthintra/frame/encode.o                       \
    depthintra/frame/hints.o                        \
    depthintra/frame/markers.o                      \
    depthintra/frame/settings.o                     \
    depthintra/line/packed_enc.o                    \
    depthintra/samples/import.o                     \
    depthintra/search/bayes.o                       \
    depthintra/search/candidate.o                   \
    depthintra/search/directions.o                  \
    depthintra/search/dsp.o                         \
    depthintra/search/effort.o                      \
    depthintra/search/field.o                       \
    depthintra/search/filter.o                      \
    depthintra/search/fit.o                         \
    depthintra/search/holes.o                       \
    depthintra/search/leaf.o                        \
    depthintra/search/line_search.o                 \
    depthintra/search/lsq.o                         \
    depthintra/search/masks.o                       \
    depthintra/search/motion.o                      \
    depthintra/search/quantize.o                    \
    depthintra/search/quick.o                       \
    depthintra/search/rate.o                        \
    depthintra/search/regions.o                     \
    depthintra/search/skip.o                        \
    depthintra/search/slice.o                       \
    depthintra/search/slices.o                      \
    depthintra/search/source.o                      \
    depthintra/search/tree.o                        \
    depthintra/search/value_table.o                 \
    depthintra/search/wedge.o                       \
    depthintra/search/weights.o                     \

X86ASM-OBJS-$(CONFIG_DEPTHINTRA_DECODER) += $(DEPTHINTRA_X86_OBJS)

X86ASM-OBJS-$(CONFIG_DEPTHINTRA_ENCODER) +=         \
    $(DEPTHINTRA_X86_OBJS)                          \
    depthintra/x86/search.o                         \
    depthintra/x86/search_init.o                    \
