package vfcnet

// maxMessageHops is how often a message or an award follows a target that has moved on.
const maxMessageHops = 4

// messageRouter takes each [Message] of the rules to the node that owns its object.
type messageRouter struct {
	pending []nodeMessage // for the next tick
}

func (r *messageRouter) add(m nodeMessage) { r.pending = append(r.pending, m) }

// deliver gives the rules the messages for their own objects, before a tick. Those for objects that have left go out again.
func (r *messageRouter) deliver(w *World) {
	share := w.share
	share.incoming = share.incoming[:0]
	for _, m := range r.pending {
		if o := w.anyObject(m.To); o != nil && o.entry.ghost == nil {
			share.incoming = append(share.incoming, m)
			continue
		}
		m.Hops++
		if m.Hops < maxMessageHops {
			share.outgoing = append(share.outgoing, m)
		}
	}
	r.pending = r.pending[:0]
}

// send routes the messages of the tick that has just run. It drops those whose object no longer exists.
func (r *messageRouter) send(w *World, nodes *mesh) {
	for _, m := range w.share.outgoing {
		o := w.anyObject(m.To)
		if o == nil {
			continue
		}
		if o.entry.ghost == nil {
			r.add(m)
		} else {
			nodes.send(o.entry.ghost.owner, item{Message: &m})
		}
	}
	w.share.outgoing = w.share.outgoing[:0]
}
