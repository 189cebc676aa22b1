/* SPDX-License-Identifier: GPL-2.0-only */
/* The pseudo-terminal that serve's clients take for a serial port, and the link that names it. */
#ifndef LCDCTL_PORT_H
#define LCDCTL_PORT_H

#include "util.h"

/**
 * struct port - what one run of serve holds
 * @path: the link
 * @master: the server's end
 * @slave: the clients' end. The server keeps it open, so that it does not hang up between clients.
 * @memory: a file in RAM, which tells the next run of serve what the screen shows
 */
struct port {
	const char *path;
	int master, slave, memory;
};

/* Exits if a running server has @path. Removes a link that a killed one left, but no other file. */
void port_claim(const char *path);
/* Makes a new terminal, unless @port->master is that of an earlier run. Then makes the link. */
void port_open(struct port *port);
/* Removes the link and closes @port->slave. Returns whether a client still has the port open. */
bool port_withdraw(struct port *port);

#endif /* LCDCTL_PORT_H */
