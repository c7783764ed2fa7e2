package connection

import "github.com/vfc-arcade/arcade/vfcnet"

// TransportChoice decides a match's transport. It is the player's setting, unless a flag or the lab has overridden
// that. The zero value follows the setting.
type TransportChoice struct {
	current    vfcnet.Transport
	setting    vfcnet.Transport
	hasSetting bool
	overridden bool
}

// Current returns the transport to use.
func (c *TransportChoice) Current() vfcnet.Transport { return c.current }

// Override chooses a transport in place of the setting, until the player changes the setting.
func (c *TransportChoice) Override(transport vfcnet.Transport) {
	c.current = transport
	c.overridden = true
}

// Follow is given the player's setting in each frame.
func (c *TransportChoice) Follow(setting vfcnet.Transport) {
	if c.hasSetting && setting != c.setting {
		c.overridden = false
	}
	c.setting = setting
	c.hasSetting = true
	if !c.overridden {
		c.current = setting
	}
}
