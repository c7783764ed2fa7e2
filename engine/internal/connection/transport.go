package connection

import "github.com/vfc-arcade/arcade/vfcnet"

// TransportChoice decides a match's transport. The lab's choice comes first, then the program's, and then the player's
// setting. A change of the setting cancels the other two, so that it always has an effect.
type TransportChoice struct {
	// Lab is what the player is trying in the network lab, or nil.
	Lab *vfcnet.Transport
	// Program is what the program has chosen, such as by a flag, or nil.
	Program *vfcnet.Transport

	setting    vfcnet.Transport
	hasSetting bool
}

// Current returns the transport to use.
func (c *TransportChoice) Current() vfcnet.Transport {
	switch {
	case c.Lab != nil:
		return *c.Lab
	case c.Program != nil:
		return *c.Program
	}
	return c.setting
}

// Follow is given the player's setting in each frame.
func (c *TransportChoice) Follow(setting vfcnet.Transport) {
	if c.hasSetting && setting != c.setting {
		c.Lab = nil
		c.Program = nil
	}
	c.setting = setting
	c.hasSetting = true
}
