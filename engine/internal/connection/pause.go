package connection

import "github.com/vfc-arcade/arcade/vfcnet"

// Pauser asks the server to pause or resume the match whenever the wish changes. The zero value is ready to use.
type Pauser struct {
	requested bool
	resumes   int // the client's count of resumed sessions at the last request
}

// Update sends the wish if it has changed. It also repeats it after an outage, in which a request may have been lost.
func (p *Pauser) Update(client *vfcnet.Client, pause bool) {
	resumes := client.Stats().Resumes
	if pause != p.requested || resumes != p.resumes {
		p.requested = pause
		p.resumes = resumes
		client.SetPaused(pause)
	}
}

// AssumePaused records that the match was found paused, so that a later Update resumes it.
func (p *Pauser) AssumePaused() { p.requested = true }
