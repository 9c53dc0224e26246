/* The -z options that print on standard output. */
#ifndef OSPFEXT_REPORT_REPORTS_H
#define OSPFEXT_REPORT_REPORTS_H

void reports_register(void);

#endif
