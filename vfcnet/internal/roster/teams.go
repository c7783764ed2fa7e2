package roster

import "slices"

// DealTeams returns a team for each player, counted from 1, or all 0 if there are no teams.
// A player gets their preferred team, or with no valid preference the smallest.
// If everyone prefers the same team, the last player is moved, so that there is someone to play against.
func DealTeams(preferred []int, teams int) []int {
	dealt := make([]int, len(preferred))
	sizes := make([]int, teams+1)
	for i, team := range preferred {
		if team <= teams {
			dealt[i] = team
		}
		sizes[dealt[i]]++
	}
	if last := len(dealt) - 1; last > 0 && sizes[dealt[last]] == len(dealt) {
		dealt[last] = 0
	}
	for i := range dealt {
		if dealt[i] == 0 && teams > 0 {
			dealt[i] = 1 + slices.Index(sizes[1:], slices.Min(sizes[1:]))
			sizes[dealt[i]]++
		}
	}
	return dealt
}
