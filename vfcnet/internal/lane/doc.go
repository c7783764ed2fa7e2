// Package lane sends a connection's messages a second time as datagrams, so that a lost TCP packet stalls nothing.
package lane
