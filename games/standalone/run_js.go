package standalone

import (
	"os"

	"github.com/vfc-arcade/arcade/games/suite"
	"github.com/vfc-arcade/arcade/games/web"
)

func run(s suite.Suite) {
	web.Main(s)
	os.Exit(0)
}
