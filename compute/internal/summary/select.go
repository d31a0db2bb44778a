package summary

// selectRank returns the value that sorting would put at rank, and partitions
// values around it. Four of these cost a fraction of one sort.
func selectRank(values []float64, rank int) float64 {
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := values[rank], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < rank {
			low = i
		}
		if rank < i {
			high = j
		}
	}
	return values[rank]
}
