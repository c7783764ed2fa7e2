package vfcnet

import (
	"fmt"
	"sync"

	"github.com/vfc-arcade/arcade/vfcnet/internal/fields"
)

// mistakeLog passes on each mistake in a game's code once. It is safe for concurrent use. A nil log does nothing.
type mistakeLog struct {
	report func(game, message string)

	mutex sync.Mutex
	// closed holds the mistakes that have been reported or ruled out.
	closed map[mistakeKey]bool
}

// mistakeKey tells one mistake from another.
type mistakeKey struct{ game, subject, problem string }

func newMistakeLog(report func(game, message string)) *mistakeLog {
	return &mistakeLog{report: report, closed: map[mistakeKey]bool{}}
}

func (*mistakeLog) constant() {}

// close keeps a mistake from being reported from now on. It returns false if that was so already.
func (l *mistakeLog) close(key mistakeKey) bool {
	if l == nil {
		return false
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	wasOpen := !l.closed[key]
	l.closed[key] = true
	return wasOpen
}

// isOpen reports whether a mistake is still worth looking for.
func (l *mistakeLog) isOpen(key mistakeKey) bool {
	if l == nil {
		return false
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return !l.closed[key]
}

// warn reports a mistake, unless it is closed.
func (l *mistakeLog) warn(key mistakeKey, message string) {
	if l.close(key) {
		l.report(key.game, message)
	}
}

// warnAbout reports a problem with a subject, such as a kind, unless it has been reported.
func (l *mistakeLog) warnAbout(g *Game, subject, problem string) {
	if l.close(mistakeKey{game: g.Name, subject: subject, problem: problem}) {
		l.report(g.Name, subject+": "+problem)
	}
}

// warnOfCut reports a string or a collection that was too long. The cut may be nil.
func (s *schema) warnOfCut(subject string, cut *fields.Cut) {
	if cut != nil {
		s.mistakes.warnAbout(s.game, subject, cut.Message)
	}
}

// checkTags reports each unexported field that has a vfc tag.
func (l *mistakeLog) checkTags(g *Game) {
	check := func(subject string, unexported []fields.Unexported) {
		for _, f := range unexported {
			if f.Tagged {
				l.warnAbout(g, subject, fmt.Sprintf(
					"field %s has a vfc tag, but is unexported and so is never sent; start its name with a capital, or remove the tag",
					f.Name,
				))
			}
		}
	}
	for _, kind := range g.Kinds {
		check(kind.Name(), kind.declared().unexported)
	}
	for _, request := range g.Requests {
		check(request.declaredRequest().Name, request.declaredRequest().unexported)
	}
	if g.Input != nil {
		check("input", g.Input.unexported())
	}
	if g.Seamless != nil && g.Seamless.Message != nil {
		check("message", g.Seamless.Message.unexported())
	}
}
