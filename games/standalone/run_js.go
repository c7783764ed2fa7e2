package standalone

import (
	"os"

	"github.com/vfc-arcade/arcade/games/internal/web"
	"github.com/vfc-arcade/arcade/games/suite"
)

func run(s suite.Suite) {
	web.Main(s)
	os.Exit(0)
}
