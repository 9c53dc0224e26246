/* Registers this folder. It comes before every other. */
#ifndef OSPFEXT_DISSECT_BASE_CORE_H
#define OSPFEXT_DISSECT_BASE_CORE_H

void core_register(void);

#endif
