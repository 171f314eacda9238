#ifndef TUNE
#define TUNE(i, d) (d)
#endif
