/* The DMX variables, on the channels that the controls name. */
#pragma once
#include "../scene.h"

float_bits dmx_input(int variable);

/* With no scene, the variables' channels stay as they are. */
void dmx_write_outputs(const struct scene *scene);
