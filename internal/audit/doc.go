// Package audit has only tests. They build reports with suppress_below, read the output folder as an outsider
// would, and bound every small count by linear programming. They share no code with the stage that withholds counts.
package audit
