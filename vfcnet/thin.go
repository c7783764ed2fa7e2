package vfcnet

// SetThin changes [Join.Thin] from now on. The view moves over with no jump.
func (c *Client) SetThin(thin bool) { c.join.Thin = thin }
