OBJS-ffmpeg +=                  \
    fftools/depth_graph.o       \
    fftools/depth_images.o      \
    fftools/depth_input.o       \
    fftools/depth_output.o      \
    fftools/depth_pick.o        \
    fftools/depth_values.o      \
