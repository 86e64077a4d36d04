/* The byte after 0xff. */
#ifndef HOST_JPEG_MARKERS_H
#define HOST_JPEG_MARKERS_H

enum { SOF0 = 0xc0, SOF1 = 0xc1, DHT = 0xc4, RST0 = 0xd0, SOI = 0xd8, EOI = 0xd9, SOS = 0xda, DRI = 0xdd };

#endif
