package clone

import (
	"fmt"
	"reflect"
	"testing"
)

type setting struct{ n int }

func (s *setting) Error() string { return fmt.Sprint(s.n) }

type node struct {
	count       int
	next        *node
	inner       *int
	head, tail  []int
	spare       []int
	byName, too map[string]*node
	shown       fmt.Stringer
	shared      *setting
}

func (n *node) String() string { return fmt.Sprint(n.count) }

func TestADeepCopyKeepsAliasingAndIsIndependent(t *testing.T) {
	numbers := []int{1, 2, 3}
	a := &node{count: 1, head: numbers[:2], tail: numbers[1:], spare: make([]int, 0, 4), shared: &setting{}}
	b := &node{count: 2}
	a.next = b
	b.next = a
	a.inner = &b.count
	a.shown = b
	a.byName = map[string]*node{"b": b}
	a.too = a.byName

	c := Deep[error](a)
	if !reflect.DeepEqual(a, c) || c.next.next != c || c.shared != a.shared {
		t.Fatalf("got %+v", c)
	}
	*c.inner = 7
	c.head[1] = 8
	c.too["new"] = c
	c.spare = append(c.spare, 9)
	if c.next.count != 7 || c.byName["b"].count != 7 || c.shown.String() != "7" || c.tail[0] != 8 || c.byName["new"] != c {
		t.Errorf("the copy's parts have come apart: %+v", c)
	}
	if b.count != 2 || numbers[1] != 2 || len(a.byName) != 1 || a.spare[:1][0] != 0 {
		t.Errorf("the original has changed: %+v", a)
	}
}
