package input

import (
	"sync"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// keyNameLife is how soon labels follow a change of the keyboard's layout.
const keyNameLife = 2 * time.Second

// keyNames remembers what is on the keys. Asking in a browser stalls the frame
// until another process answers.
var keyNames struct {
	sync.Mutex
	of      map[ebiten.Key]string
	expires time.Time
}

func keyName(key ebiten.Key) string {
	keyNames.Lock()
	defer keyNames.Unlock()
	if now := time.Now(); now.After(keyNames.expires) {
		keyNames.of, keyNames.expires = map[ebiten.Key]string{}, now.Add(keyNameLife)
	}
	name, known := keyNames.of[key]
	if !known {
		name = ebiten.KeyName(key)
		keyNames.of[key] = name
	}
	return name
}
