/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Passes a port from one run of serve to the next. LCDd and lcd4linux open their port only once,
 * and a pseudo-terminal is lost when its master is closed. So somebody must hold the master between
 * two runs: systemd for a service, or else a process that the first run leaves behind.
 */
#ifndef LCDCTL_HANDOVER_H
#define LCDCTL_HANDOVER_H

#include "terminal/port.h"

/* Returns a port with the files of the last run. If nobody has kept those, they are -1. */
struct port handover_receive(const char *path);

/* Tells systemd that the service is ready. Returns whether systemd has been given the port. */
bool handover_to_systemd(const struct port *port);

/* Returns a socket on which the next run will ask for the port, or -1. */
int handover_listen(const struct port *port);
/* Answers one request on that socket. Returns whether the port has been passed on. */
bool handover_send(const struct port *port, int listener);

#endif /* LCDCTL_HANDOVER_H */
