package pacman

import (
	"bytes"
	"testing"
	"time"

	"github.com/vfc-arcade/arcade/vfcnet"
	"github.com/vfc-arcade/arcade/vfcnet/phi"
	"github.com/vfc-arcade/arcade/vfcnet/vfctest"
)

func TestABotsMatchIsPlayedOutUnderTheAuditor(t *testing.T) {
	vfctest.Long(t)
	var recording bytes.Buffer
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 3}, Bots: 3})
	m.Audited()
	finish := m.Record(&recording)
	c := m.Bots(1)[0]
	moods := map[Mood]bool{}
	foods := map[Food]bool{}
	bonuses := map[RoomID]bool{}
	roamed := false
	m.Until(countdown+181*time.Second, func() bool {
		for g := range Ghosts.All(m.World()) {
			moods[g.State.Mood] = true
			roamed = roamed || RoomAt(g.Pos) != g.State.home
		}
		for _, bite := range vfctest.Heard(c, Bites.Read) {
			foods[bite.Of] = true
		}
		for board := range Boards.All(m.World()) {
			bonuses[board.State.Bonus] = true
		}
		return c.Status().Phase == vfcnet.PhaseIdle
	})
	if len(c.Status().Outcome.Winners) != 1 || len(moods) != 4 || len(foods) < 3 || len(bonuses) < 4 || !roamed {
		t.Errorf("%+v, with moods %v, foods %v, bonus rooms %v; ghosts roamed: %v", c.Status().Outcome, moods, foods, bonuses, roamed)
	}
	if err := finish(); err != nil {
		t.Fatal(err)
	}
	if _, err := vfcnet.Replay(&recording, Game()); err != nil {
		t.Error(err)
	}
}

func TestNothingIsDrawnInsideAWall(t *testing.T) {
	vfctest.Long(t)
	for _, model := range phi.Models() {
		m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 2, Round: 160 * time.Millisecond}, Model: model, Bots: 2})
		m.Audited()
		c := m.Seat(200 * time.Millisecond)
		maze := NewMaze(2)
		c.Autoplay()
		m.Advance(countdown)
		for range 300 {
			m.Advance(27 * time.Millisecond)
			for g := range Ghosts.Replicas(c.View()) {
				if maze.Wall(g.Pos) {
					t.Fatalf("%s: %+v", model.Name(), g)
				}
			}
			for p := range Pacs.Replicas(c.View()) {
				if maze.Wall(p.Pos) {
					t.Fatalf("%s: %+v", model.Name(), p)
				}
			}
		}
	}
}

// truth is the dots and ghosts of a world at one tick.
type truth struct {
	rooms  [Side * Side]Room
	ghosts []ghost
}

func truthOf(w *vfcnet.World) truth {
	t := truth{ghosts: make([]ghost, 0, Side*Side)}
	for r := range Rooms.All(w) {
		t.rooms[RoomAt(r.Pos)] = r.State
	}
	for g := range Ghosts.All(w) {
		t.ghosts = append(t.ghosts, *g)
	}
	return t
}

func TestANewRoomIsExactOnItsFirstFrame(t *testing.T) {
	vfctest.Long(t)
	m := vfctest.New(t, Game(), vfcnet.Settings{Setup: vfcnet.Setup{Seed: 6}, Bots: 7})
	c := m.Seat(200 * time.Millisecond)
	c.Autoplay()
	m.Advance(countdown)
	history := map[int]truth{}
	entries := 0
	busy := 0
	me, _ := Pacs.Avatar(c.View())
	last := RoomAt(me.Pos)
	var eaten [Side * Side]Room
	for entries < 8 && m.World().Tick() < matchTime {
		m.Advance(vfcnet.Tick)
		history[m.World().Tick()] = truthOf(m.World())
		delete(history, m.World().Tick()-2*second)
		v := c.View()
		for r := range Rooms.Replicas(v) {
			for i, word := range eaten[RoomAt(r.Pos)].Eaten {
				if word&^r.State.Eaten[i] != 0 {
					t.Fatalf("a dot came back in room %d", RoomAt(r.Pos))
				}
			}
			eaten[RoomAt(r.Pos)] = r.State
		}
		me, _ = Pacs.Avatar(v)
		if RoomAt(me.Pos) == last {
			continue
		}
		last = RoomAt(me.Pos)
		entries++
		then, kept := history[v.RoundTick()]
		if !kept {
			t.Fatalf("the client is at tick %d, and the server at %d", v.RoundTick(), m.World().Tick())
		}
		if eaten[last] != then.rooms[last] {
			t.Errorf("room %d has %v, and had %v", last, eaten[last], then.rooms[last])
		}
		if eaten[last] != (Room{}) {
			busy++
		}
		for _, g := range then.ghosts {
			shown, _ := Ghosts.Replica(v, g.ID)
			at, _ := v.Received(g.ID)
			inRoom := RoomAt(g.Pos) == last || RoomAt(at) == last
			if inRoom && (space.Distance(at, g.Pos) > 1 || shown.State.Mood != g.State.Mood) {
				t.Errorf("in room %d a ghost is at %v, and was at %v", last, at, g.Pos)
			}
		}
	}
	if entries < 8 || busy < 3 {
		t.Errorf("it entered only %d rooms, %d of them played in", entries, busy)
	}
}

func TestStrongerBotsScoreMore(t *testing.T) {
	vfctest.Long(t)
	weaker := 0
	for _, strength := range []string{"easy", "normal", "hard"} {
		setup := vfcnet.Setup{Seed: 1, Options: map[string]string{"strength": strength}}
		m := vfctest.New(t, Game(), vfcnet.Settings{Setup: setup, Bots: 7})
		c := m.Seat(0)
		total := 0
		m.Advance(time.Minute)
		for _, member := range c.Members() {
			if member.Bot {
				total += member.Score
			}
		}
		t.Logf("%s: %d points a bot", strength, total/7)
		if total < max(7*1000, weaker*9/8) {
			t.Errorf("%s bots scored %d, after %d", strength, total, weaker)
		}
		weaker = total
	}
}
