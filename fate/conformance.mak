# Every conformance stream decodes to the samples that it always has.

DI_SUMS    = $(DEPTH_TESTS)/conformance/samples.md5
DI_STREAM  = $(@:fate-depthintra-conformance-%=%)

FATE_DI_CONFORMANCE := $(addprefix fate-depthintra-conformance-,$(shell cut -c 35- $(DI_SUMS)))

$(FATE_DI_CONFORMANCE): CMD = md5pipe -xerror -c:v depthintra -i $(DEPTH_TESTS)/conformance/streams/$(DI_STREAM) -noautoscale -fps_mode passthrough -f rawvideo
$(FATE_DI_CONFORMANCE): CMP = oneline
$(FATE_DI_CONFORMANCE): REF = $(shell awk '$$2 == "$(DI_STREAM)" { print $$1 }' $(DI_SUMS))

FATE_DEPTH-$(call ALLYES, HEVC_DECODER) += $(FATE_DI_CONFORMANCE)
