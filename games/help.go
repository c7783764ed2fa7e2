package games

// help is the text of --help for each command, and under "" for the program.
var help = map[string]string{
	"": `Multiplayer arcade games on Vector-Field Consistency. With no command it opens the launcher.

Examples:

    arcade play pacman
    arcade host asteroids --name Ann
    arcade join
    arcade join 192.168.1.20
    arcade serve --listen :8080 --bots 4`,
	"play": `Examples:

    arcade play pacman
    arcade play asteroids --mode coop --bots 3 --record run.vfc
    arcade play asteroids --link 3g`,
	"host": `It opens in the lobby, which shows the address and its QR code. Examples:

    arcade host asteroids --name Ann
    arcade host rts --mode teams --bots 0 --password sesame`,
	"join": `Examples:

    arcade join
    arcade join --list
    arcade join 192.168.1.20 --name Bob
    arcade join "https://example.org/arcade/?match=3" --spectate`,
	"serve": `Examples:

    arcade serve
    arcade serve --listen :8080 --bots 4 --no-discovery
    arcade serve --domain games.example.org --password-file password.txt`,
	"bots": `Example:

    arcade bots localhost --game asteroids --count 8 --duration 30s --json`,
}
