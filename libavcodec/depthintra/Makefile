clean::
	$(RM) $(foreach dir,. * */*,$(CLEANSUFFIXES:%=libavcodec/depthintra/$(dir)/%))

DEPTHINTRA_OBJS =                                   \
    depthintra/block/bend.o                         \
    depthintra/block/border.o                       \
    depthintra/block/bound.o                        \
    depthintra/block/contour.o                      \
    depthintra/block/dsp.o                          \
    depthintra/block/filter.o                       \
    depthintra/block/fit.o                          \
    depthintra/block/holes.o                        \
    depthintra/block/inherit.o                      \
    depthintra/block/intra.o                        \
    depthintra/block/layer.o                        \
    depthintra/block/motion.o                       \
    depthintra/block/nudge.o                        \
    depthintra/block/outline/dsp.o                  \
    depthintra/block/outline/holes.o                \
    depthintra/block/outline/outline.o              \
    depthintra/block/params.o                       \
    depthintra/block/polish.o                       \
    depthintra/block/recon.o                        \
    depthintra/block/shape.o                        \
    depthintra/block/site.o                         \
    depthintra/block/slice.o                        \
    depthintra/block/surface.o                      \
    depthintra/block/syntax.o                       \
    depthintra/block/trace/colour.o                 \
    depthintra/block/trace/holes.o                  \
    depthintra/block/trace/runs.o                   \
    depthintra/block/trace/trace.o                  \
    depthintra/block/transform.o                    \
    depthintra/format/arith.o                       \
    depthintra/format/crc.o                         \
    depthintra/format/logit.o                       \
    depthintra/format/packet.o                      \
    depthintra/format/stream.o                      \
    depthintra/frame/camera.o                       \
    depthintra/frame/header.o                       \
    depthintra/frame/pose.o                         \
    depthintra/frame/references.o                   \
    depthintra/frame/scene.o                        \
    depthintra/line/adaptive/adaptive.o             \
    depthintra/line/adaptive/network.o              \
    depthintra/line/adaptive/rows.o                 \
    depthintra/line/common/background.o             \
    depthintra/line/common/dsp.o                    \
    depthintra/line/common/lsq.o                    \
    depthintra/line/common/params.o                 \
    depthintra/line/lanes/band.o                    \
    depthintra/line/lanes/contexts.o                \
    depthintra/line/lanes/dsp.o                     \
    depthintra/line/lanes/guesses.o                 \
    depthintra/line/lanes/lanes.o                   \
    depthintra/line/lanes/misses.o                  \
    depthintra/line/lockstep/direct.o               \
    depthintra/line/lockstep/dsp.o                  \
    depthintra/line/lockstep/fold.o                 \
    depthintra/line/lockstep/lockstep.o             \
    depthintra/line/lockstep/states.o               \
    depthintra/line/lockstep/sum.o                  \
    depthintra/line/line.o                          \
    depthintra/line/mixture/dsp.o                   \
    depthintra/line/mixture/fits.o                  \
    depthintra/line/mixture/guesses.o               \
    depthintra/line/mixture/inputs.o                \
    depthintra/line/mixture/layers.o                \
    depthintra/line/mixture/mixture.o               \
    depthintra/line/mixture/peaks.o                 \
    depthintra/line/mixture/window.o                \
    depthintra/line/packed/huffman.o                \
    depthintra/samples/dsp.o                        \
    depthintra/samples/export.o                     \
    depthintra/samples/forecast.o                   \
    depthintra/samples/grid.o                       \
    depthintra/samples/lattice.o                    \
    depthintra/samples/mapping.o                    \
    depthintra/samples/mapping_syntax.o             \
    depthintra/samples/mask.o                       \
    depthintra/texture/hevc_decode.o                \
    depthintra/texture/hevc_units.o                 \
    depthintra/texture/metrics.o                    \
    depthintra/texture/metrics_dsp.o                \
    depthintra/texture/nal.o                        \
    depthintra/threads/pool.o                       \
    depthintra/trained/block_priors.o               \
    depthintra/trained/guesses_priors.o             \
    depthintra/trained/lanes_priors.o               \
    depthintra/trained/lockstep_priors.o            \
    depthintra/trained/mixture_priors.o             \
    depthintra/trained/network_priors.o             \
    depthintra/trained/outline_priors.o             \
    depthintra/trained/polish_priors.o              \
    depthintra/trained/smooth_priors.o              \
    depthintra/trained/trace_priors.o               \

DEPTHINTRA_NEON_OBJS =                              \
    depthintra/aarch64/background.o                 \
    depthintra/aarch64/dsp_init.o                   \
    depthintra/aarch64/filters.o                    \
    depthintra/aarch64/intra.o                      \
    depthintra/aarch64/lanes_coding.o               \
    depthintra/aarch64/lanes_contexts.o             \
    depthintra/aarch64/lanes_guesses.o              \
    depthintra/aarch64/lanes_moves.o                \
    depthintra/aarch64/lanes_symbols.o              \
    depthintra/aarch64/lockstep_contexts.o          \
    depthintra/aarch64/lockstep_models.o            \
    depthintra/aarch64/lockstep_states.o            \
    depthintra/aarch64/metrics.o                    \
    depthintra/aarch64/metrics_init.o               \
    depthintra/aarch64/mixture.o                    \
    depthintra/aarch64/motion.o                     \
    depthintra/aarch64/network.o                    \
    depthintra/aarch64/outline.o                    \
    depthintra/aarch64/packed.o                     \
    depthintra/aarch64/rows.o                       \
    depthintra/aarch64/samples.o                    \
    depthintra/aarch64/transform.o                  \

DEPTHINTRA_X86_OBJS =                               \
    depthintra/x86/background.o                     \
    depthintra/x86/block.o                          \
    depthintra/x86/crc.o                            \
    depthintra/x86/crc_init.o                       \
    depthintra/x86/dsp_init.o                       \
    depthintra/x86/lanes.o                          \
    depthintra/x86/lanes_contexts.o                 \
    depthintra/x86/lanes_guesses.o                  \
    depthintra/x86/lanes_symbols.o                  \
    depthintra/x86/line.o                           \
    depthintra/x86/lockstep_contexts.o              \
    depthintra/x86/lockstep_models.o                \
    depthintra/x86/lockstep_states.o                \
    depthintra/x86/metrics.o                        \
    depthintra/x86/metrics_init.o                   \
    depthintra/x86/metrics_patch.o                  \
    depthintra/x86/mixture.o                        \
    depthintra/x86/motion.o                         \
    depthintra/x86/network.o                        \
    depthintra/x86/outline.o                        \
    depthintra/x86/packed.o                         \
    depthintra/x86/polish.o                         \
    depthintra/x86/samples.o                        \

OBJS-$(CONFIG_DEPTHINTRA_DECODER) +=                \
    $(DEPTHINTRA_OBJS)                              \
    depthintra/block/report.o                       \
    depthintra/decode/frame.o                       \
    depthintra/decode/parallel.o                    \
    depthintra/decode/stats.o                       \
    depthintra/decode/workers.o                     \
    depthintra/decoder.o                            \
    depthintra/line/packed/read.o                   \

OBJS-$(CONFIG_DEPTHINTRA_ENCODER) +=                \
    $(DEPTHINTRA_OBJS)                              \
    depthintra/encode/attempt.o                     \
    depthintra/encode/blocks.o                      \
    depthintra/encode/cap.o                         \
    depthintra/encode/frame.o                       \
    depthintra/encode/hints.o                       \
    depthintra/encode/lines.o                       \
    depthintra/encode/markers.o                     \
    depthintra/encode/parallel.o                    \
    depthintra/encode/queue.o                       \
    depthintra/encode/rate.o                        \
    depthintra/encode/settings.o                    \
    depthintra/encoder.o                            \
    depthintra/line/packed/lists.o                  \
    depthintra/line/packed/write.o                  \
    depthintra/samples/import.o                     \
    depthintra/search/block/align.o                 \
    depthintra/search/block/bayes.o                 \
    depthintra/search/block/candidate.o             \
    depthintra/search/block/dsp.o                   \
    depthintra/search/block/filter.o                \
    depthintra/search/block/gate_nets.o             \
    depthintra/search/block/gates.o                 \
    depthintra/search/block/guide.o                 \
    depthintra/search/block/holes.o                 \
    depthintra/search/block/intra.o                 \
    depthintra/search/block/leaf.o                  \
    depthintra/search/block/levels.o                \
    depthintra/search/block/masks.o                 \
    depthintra/search/block/motion.o                \
    depthintra/search/block/quick.o                 \
    depthintra/search/block/shape.o                 \
    depthintra/search/block/skip.o                  \
    depthintra/search/block/slice.o                 \
    depthintra/search/block/surface.o               \
    depthintra/search/block/tree.o                  \
    depthintra/search/block/wedge.o                 \
    depthintra/search/block/weights.o               \
    depthintra/search/effort.o                      \
    depthintra/search/line/field.o                  \
    depthintra/search/line/method.o                 \
    depthintra/search/line/taps.o                   \
    depthintra/search/scene/aims.o                  \
    depthintra/search/scene/pose.o                  \
    depthintra/search/scene/scene.o                 \
    depthintra/source/source.o                      \
    depthintra/source/still.o                       \
    depthintra/source/survey.o                      \
    depthintra/source/value_table.o                 \
    depthintra/texture/hevc_encode.o                \
    depthintra/texture/x265_params.o                \

OBJS-$(CONFIG_DEPTHINTRA_TEXTURE_BSF) +=            \
    depthintra/bsf.o                                \
    depthintra/format/arith.o                       \
    depthintra/format/crc.o                         \
    depthintra/format/packet.o                      \
    depthintra/format/stream.o                      \
    depthintra/texture/nal.o                        \
    h265_profile_level.o                            \

# NEON-OBJS alone would also serve 32-bit ARM.
ifdef ARCH_AARCH64
# Clang would fuse products with sums, and the encoder would then choose otherwise than on x86.
libavcodec/depthintra/%.o: CFLAGS += -ffp-contract=off

NEON-OBJS-$(CONFIG_DEPTHINTRA_DECODER) += $(DEPTHINTRA_NEON_OBJS)

NEON-OBJS-$(CONFIG_DEPTHINTRA_ENCODER) +=           \
    $(DEPTHINTRA_NEON_OBJS)                         \
    depthintra/aarch64/packed_lists.o               \
    depthintra/aarch64/search.o                     \
    depthintra/aarch64/search_init.o                \

endif

X86ASM-OBJS-$(CONFIG_DEPTHINTRA_TEXTURE_BSF) += depthintra/x86/crc.o depthintra/x86/crc_init.o

X86ASM-OBJS-$(CONFIG_DEPTHINTRA_DECODER) += $(DEPTHINTRA_X86_OBJS)

X86ASM-OBJS-$(CONFIG_DEPTHINTRA_ENCODER) +=         \
    $(DEPTHINTRA_X86_OBJS)                          \
    depthintra/x86/packed_lists.o                   \
    depthintra/x86/search.o                         \
    depthintra/x86/search_init.o                    \
