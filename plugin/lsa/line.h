/* The line that stands for an LSA in the collapsed tree. */
#ifndef OSPFEXT_LSA_LINE_H
#define OSPFEXT_LSA_LINE_H

#include "core/model.h"

const char *lsa_line(const packet_t *packet, const lsa_t *lsa);

#endif
