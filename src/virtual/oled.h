/* OLED modules: a panel and one SSD1306, SSD1309, SSD1315 or SH1106, which is reached over I2C. */
#ifndef VIRTUAL_OLED_H
#define VIRTUAL_OLED_H

#include "virtual/module.h"

enum virtual_oled_variant { VIRTUAL_SSD1306, VIRTUAL_SSD1309, VIRTUAL_SSD1315, VIRTUAL_SH1106 };

/* The state that returns to its defaults after a loss of power. */
struct virtual_oled_registers {
    int page, column, start_line;
    bool on, inverted, all_on, segments_reversed, commons_reversed, scrolling;
    uint8_t arguments[256][2]; /* for each command, the first two arguments that it was last given */
    int command, taken;        /* the command that is being received, and how many bytes of it have come */
};

struct virtual_oled {
    struct virtual_module module;
    enum virtual_oled_variant variant;
    int width, height; /* of the panel */
    int offset;        /* the chip's column at the panel's left edge */
    bool interleaved;  /* the panel's rows alternate between the chip's two banks of row outputs */
    uint8_t ram[8][132];
    struct virtual_oled_registers registers;
};

extern const struct virtual_kind virtual_oled_kind;

/* Returns whether the panel can light up. The display must be switched on, and so must the chip's own supply
 * for the pixels, if it has one. */
bool virtual_oled_shines(const struct virtual_oled *oled);

bool virtual_oled_pixel(const struct virtual_module *module, int x, int y);

#endif
