/* -z ospfext,tree, and the same in Wireshark's Statistics menu. */
#ifndef OSPFEXT_REPORT_STATISTICS_H
#define OSPFEXT_REPORT_STATISTICS_H

void statistics_register(void);

#endif
