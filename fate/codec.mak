# Each test lists the packets of a stream, then the frames that they decode to.

DI_SCENE  = depthscene=s=131x75:r=10:d=0.3:noise=1:holes=0.02
DI_FORMAT = gray16le
DI_INPUT  = -lavfi $(DI_SCENE):format=$(DI_FORMAT)
DI_MUXER  = nut
DI_FILE   = $(TARGET_PATH)/tests/data/fate/$(@:fate-%=%).$(DI_MUXER)
DI_ENCODE = ffmpeg $(DI_INPUT) -c:v depthintra $(DI_OPTIONS) -bitexact -y $(DI_FILE)
DI_PACKETS = framecrc -i $(DI_FILE) -c copy
DI_SHOW   = framecrc $(DI_DECODE) -i $(DI_FILE)
DI_PROBE  = run ffprobe$(PROGSSUF)$(EXESUF) -v error -bitexact

# $(call DI_TESTS,PREFIX,NAMES); a test's own name is then $(DI_NAME).
DI_TESTS = $(addprefix fate-depthintra-$(1)-,$(2))
DI_NAME  = $(lastword $(subst -, ,$@))

DI_PRESETS = ultrafast fast medium slow placebo
DI_TOOLS   = $(shell sed -n 's/^ *CHOICE."tools", "\([a-z0-9]*\)".*/\1/p' $(SRC_PATH)/libavcodec/depthintra/encoder.c)

# Modes and presets
FATE_DI += $(foreach mode,lossless bounded lossy,$(call DI_TESTS,$(mode),$(DI_PRESETS)))
fate-depthintra-lossless-%: DI_OPTIONS = -preset $(DI_NAME)
fate-depthintra-bounded-%:  DI_OPTIONS = -preset $(DI_NAME) -max_error 3
fate-depthintra-lossy-%:    DI_OPTIONS = -preset $(DI_NAME) -qp 34

FATE_DI += $(call DI_TESTS,mode,capped rate holes slices disparity)
fate-depthintra-mode-capped:    DI_OPTIONS = -qp 46 -max_error 40
fate-depthintra-mode-rate:      DI_OPTIONS = -b:v 80k -maxrate 90k -bufsize 20k -g 3
fate-depthintra-mode-holes:     DI_OPTIONS = -qp 34 -holes none
fate-depthintra-mode-slices:    DI_OPTIONS = -qp 34 -slices 2
fate-depthintra-mode-disparity: DI_OPTIONS = -qp 34 -depth_kind disparity

# Tools; those that need the colour are further down.
FATE_DI += $(call DI_TESTS,without,$(filter-out contour colour trace,$(DI_TOOLS)))
fate-depthintra-without-%:   DI_OPTIONS = -preset slow -qp 28 -frames:v 1 -tools -$(DI_NAME)
$(call DI_TESTS,without,nudge video): DI_OPTIONS = -preset slow -qp 28 -g 3 -tools -$(DI_NAME)
$(call DI_TESTS,without,lut lockstep): DI_OPTIONS = -tools -$(DI_NAME)
fate-depthintra-without-lut: DI_FORMAT  = grayf32le

FATE_DI += $(call DI_TESTS,fast,0 had bayes skip gates)
fate-depthintra-fast-%: DI_OPTIONS = -preset slow -qp 40 -g 3 -fast $(DI_NAME)

# Pixel formats
FATE_DI += $(call DI_TESTS,format,gray gray10le gray12be gray16be grayf32le grayf32be)
fate-depthintra-format-%: DI_FORMAT = $(DI_NAME)

FATE_DI += $(call DI_TESTS,lossyformat,gray gray10le grayf32le)
fate-depthintra-lossyformat-%: DI_FORMAT  = $(DI_NAME)
fate-depthintra-lossyformat-%: DI_OPTIONS = -qp 30 -holes 0

FATE_DI += fate-depthintra-float-bounded
fate-depthintra-float-bounded: DI_FORMAT  = grayf32le
fate-depthintra-float-bounded: DI_OPTIONS = -max_error 0.002

FATE_DI += $(call DI_TESTS,input,yuv420p yuv444p10le nv12 yuyv422 rgb24 gbrp ya8)
fate-depthintra-input-%: DI_INPUT = -lavfi $(DI_SCENE):format=gray,scale=flags=bitexact+accurate_rnd,format=$(DI_NAME)
# How libswscale widens samples depends on its version.
fate-depthintra-input-yuv444p10le: DI_INPUT = -lavfi $(DI_SCENE):format=gray10le,scale=out_range=pc,format=yuv444p10le

# Halves, which the EXR decoder gives as floats in 7.1. They hold these values exactly, so the frames are the source's.
DI_HALVES = $(TARGET_PATH)/tests/data/fate/$(@:fate-%=%).exr
DI_WHOLE  = $(DI_SCENE):format=gray,depthformat=grayf32le
DI_TO_EXR = ffmpeg -lavfi $(DI_WHOLE) -frames:v 1 -c:v exr -format half -f image2pipe -y $(DI_HALVES)

FATE_DI_HALVES += $(call DI_TESTS,halves,codec format compare)
fate-depthintra-halves-codec:   DI_INPUT = -i $(DI_HALVES) -r 10
fate-depthintra-halves-codec:   CMD = $(DI_TO_EXR) && $(DI_ENCODE) && $(DI_SHOW) && framecrc -lavfi $(DI_WHOLE) -frames:v 1
fate-depthintra-halves-format:  CMD = $(DI_TO_EXR) && framecrc -i $(DI_HALVES) -vf depthformat=gray -r 10 && framecrc -lavfi $(DI_SCENE):format=gray -frames:v 1
fate-depthintra-halves-compare: CMD = $(DI_TO_EXR) && ffmpeg -i $(DI_HALVES) -lavfi "$(DI_WHOLE)[a];[0][a]depthcompare,metadata=print:file=-" -f null - | grep depthcompare
FATE_DEPTH-$(call ALLYES, EXR_ENCODER EXR_DECODER IMAGE2PIPE_MUXER IMAGE_EXR_PIPE_DEMUXER) += $(FATE_DI_HALVES)

# Containers
FATE_DI += $(call DI_TESTS,container,mkv mp4 mov nut avi)
fate-depthintra-container-%: DI_MUXER   = $(DI_NAME)
fate-depthintra-container-%: DI_OPTIONS = -g 2

# Prediction between frames and views
FATE_DI += $(call DI_TESTS,inter,lossless slow bounded lossy ahead) $(call DI_TESTS,views,lossless lossy)
fate-depthintra-inter-lossless: DI_OPTIONS = -g 3
fate-depthintra-inter-slow:     DI_OPTIONS = -g 3 -preset slow
fate-depthintra-inter-bounded:  DI_OPTIONS = -g 3 -max_error 3
fate-depthintra-inter-lossy:    DI_OPTIONS = -g 3 -qp 34
fate-depthintra-inter-ahead:    DI_OPTIONS = -g 3 -qp 46 -bf 1 -holes none
fate-depthintra-views-%:        DI_INPUT   = -lavfi "$(DI_SCENE),setpts=2*N[l];$(DI_SCENE):offset=60,setpts=2*N+1[r];[l][r]interleave" -r 10
fate-depthintra-views-lossless: DI_OPTIONS = -g 6 -views 2
fate-depthintra-views-lossy:    DI_OPTIONS = -g 6 -views 2 -qp 34

# Inspection. What ffprobe prints otherwise in later versions is left out.
FATE_DI += $(call DI_TESTS,inspect,draw stats probe)
fate-depthintra-inspect-%:     DI_OPTIONS = -qp 40 -max_error 60 -g 3 -depth_unit 1/1000 -depth_kind distance -intrinsics 104.8,104.8,65,37
fate-depthintra-inspect-draw:  DI_DECODE  = -draw 1
fate-depthintra-inspect-stats: DI_SHOW    = $(DI_PROBE) -syntax_stats 1 -show_entries frame_tags $(DI_FILE)
fate-depthintra-inspect-probe: DI_SHOW    = $(DI_PROBE) -show_streams -show_entries stream_disposition= $(DI_FILE) | \
                                            sed -E "/^(closed_captions|film_grain|refs)=/d; s/=gray16le/=gray16/"

# The colour as a guide
DI_PAIR = -lavfi $(DI_SCENE):output=both:format=gray:noise=0:holes=0,depthtexture

FATE_DI += $(call DI_TESTS,vso,off pixel block switch)
fate-depthintra-vso-%: DI_INPUT   = $(DI_PAIR)
fate-depthintra-vso-%: DI_OPTIONS = -qp 28 -g 3 -texture guide -vso $(DI_NAME) $(if $(filter-out off,$(DI_NAME)),-vso_shift 0.2)

$(FATE_DI): CMD = $(DI_ENCODE) && $(DI_PACKETS) && $(DI_SHOW)
FATE_DEPTH += $(FATE_DI)

# Embedded colour. Its bytes depend on the version of libx265, so these tests
# record what does not: that exact depth and colour come back, and a bound holds.
DI_SOURCE = $(DI_SCENE):format=gray:noise=0:holes=0
DI_WITHIN = framecrc -i $(DI_FILE) -lavfi "$(DI_SOURCE)[a];[a][0]depthcompare,metadata=select:key=lavfi.depthcompare.max_error:function=less:value=3,lut=0"

FATE_DI_EMBED += $(call DI_TESTS,inherit,off always gradientmax dominantangle adaptive)
FATE_DI_EMBED += $(call DI_TESTS,embedwithout,contour colour trace) $(call DI_TESTS,embed,lossless texture)
$(FATE_DI_EMBED): DI_INPUT = $(DI_PAIR) -texture embed
fate-depthintra-inherit-%:      DI_OPTIONS = -qp 22 -max_error 2 -g 2 -inherit $(DI_NAME)
fate-depthintra-embedwithout-%: DI_OPTIONS = -qp 22 -max_error 2 -g 2 -tools -$(DI_NAME)
fate-depthintra-inherit-%:      DI_SHOW    = $(DI_WITHIN)
fate-depthintra-embedwithout-%: DI_SHOW    = $(DI_WITHIN)
fate-depthintra-embed-lossless: DI_OPTIONS = -g 2
fate-depthintra-embed-texture:  DI_OPTIONS = -g 2 -texture_params lossless=1
# How libswscale makes YUV of RGB depends on its version.
DI_YUV = nullsrc=s=132x76:r=10:d=0.3,format=yuv420p,geq=lum=X+Y+N:cb=99+X:cr=199-Y-N
fate-depthintra-embed-texture:  DI_INPUT   = -lavfi "$(DI_SOURCE):s=132x76[d];$(DI_YUV)[c];[d][c]depthtexture" -texture embed
fate-depthintra-embed-texture:  DI_SHOW    = framecrc -layer texture -i $(DI_FILE) && framecrc -lavfi $(DI_YUV)

$(FATE_DI_EMBED): CMD = $(DI_ENCODE) && $(DI_SHOW)
FATE_DEPTH-$(call ALLYES, LIBX265_ENCODER HEVC_DECODER) += $(FATE_DI_EMBED)
