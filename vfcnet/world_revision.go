package vfcnet

import "fmt"

// Revision returns the revision of the rules that this world runs under. It is
// [Game.Revision], unless the world comes from an older recording or checkpoint.
func (w *World) Revision() int { return max(1, w.revision) }

func (g *Game) newestRevision() int { return max(1, g.Revision) }

// checkRevision refuses a stored world whose rules this build does not have.
func (g *Game) checkRevision(revision int) error {
	if revision < 1 || revision > g.newestRevision() {
		return fmt.Errorf(
			"it needs revision %d of the rules of %s, and the newest in this build is %d",
			revision,
			g.Name,
			g.newestRevision(),
		)
	}
	return nil
}
