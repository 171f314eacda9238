# An odd size that crosses the borders of the 64x64 blocks.
DEPTH_SCENE = depthscene=s=131x75:r=3:d=1

# depthscene
DEPTH_SCENE_FORMATS = gray gray10le gray16le gray16be grayf32le
FATE_DEPTH += $(DEPTH_SCENE_FORMATS:%=fate-depthscene-%)
$(DEPTH_SCENE_FORMATS:%=fate-depthscene-%): CMD = framecrc -lavfi $(DEPTH_SCENE):noise=2:holes=0.05:format=$(@:fate-depthscene-%=%)

FATE_DEPTH += fate-depthscene-both
fate-depthscene-both: CMD = framecrc -lavfi $(DEPTH_SCENE):output=both:seed=7:offset=-62.5:speed=2

# depthcompare
DEPTH_COMPARE_FORMATS = gray gray16le grayf32le
FATE_DEPTH += $(DEPTH_COMPARE_FORMATS:%=fate-depthcompare-%)
fate-depthcompare-%: DEPTH_SOURCE = $(DEPTH_SCENE):format=$(@:fate-depthcompare-%=%)
$(DEPTH_COMPARE_FORMATS:%=fate-depthcompare-%): CMD = ffmpeg -lavfi "$(DEPTH_SOURCE):noise=3:holes=0.02[a];$(DEPTH_SOURCE):holes=0.04[b];[a][b]depthcompare,metadata=print:file=-" -f null -

# depthtexture
DEPTH_DRAWINGS = gradient gradientmax dominantangle direction complexity change
FATE_DEPTH += $(DEPTH_DRAWINGS:%=fate-depthtexture-%)
$(DEPTH_DRAWINGS:%=fate-depthtexture-%): CMD = framecrc -lavfi $(DEPTH_SCENE):output=color,depthtexture=inputs=1:block=8:draw=$(@:fate-depthtexture-%=%)

FATE_DEPTH += fate-depthtexture-metadata
fate-depthtexture-metadata: CMD = ffmpeg -lavfi "$(DEPTH_SCENE):r=6[a];$(DEPTH_SCENE):output=color:s=320x180:d=0.5[b];[a][b]depthtexture,metadata=print:file=-" -f null -

# depthsynth
FATE_DEPTH += fate-depthsynth-disparity
fate-depthsynth-disparity: CMD = framecrc -lavfi $(DEPTH_SCENE):output=both:format=gray,depthsynth=shift=0.07

FATE_DEPTH += fate-depthsynth-distance
fate-depthsynth-distance: CMD = framecrc -lavfi $(DEPTH_SCENE):output=both:format=grayf32le:holes=0.03,depthsynth=shift=-12:kind=distance

FATE_DEPTH += fate-depthsynth-two-views
fate-depthsynth-two-views: CMD = framecrc -lavfi "$(DEPTH_SCENE):output=both[a][b];$(DEPTH_SCENE):output=both:offset=300[c][d];[a][b][c][d]depthsynth=views=2:kind=distance:shift=10480:shift2=-20960"
