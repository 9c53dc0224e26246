/* Follows the packets of the open file: enters each once, and shows the result on every pass. */
#ifndef OSPFEXT_PACKET_FOLLOWING_H
#define OSPFEXT_PACKET_FOLLOWING_H

#include "core/model.h"

void following_register(void);
/* Starts over in a fresh file scope. */
void following_start_file(void);
void follow(packet_t *packet);

#endif
