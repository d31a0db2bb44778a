package download

import (
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
)

// pooledTable is a file under data/ that compares the methods over all series.
type pooledTable struct {
	id, columns string
	rows        func(compute.Summary, *rows)
	inWorkbook  bool
}

var pooledTables = []pooledTable{
	{id: "comparison", inWorkbook: true, rows: comparisonRows,
		columns: "method,completed,skipped,failed,not_run,scored,partial,quantity," + scoreColumns},
	{id: "comparison_aard", rows: groupRows, columns: "by,group,quantity,horizon,method,tasks,common_tasks,n,aard,reliable,partial"},
	{id: "comparison_by_year", rows: pooledAgeRows, columns: "method,partial," + ageScoreColumns},
	{id: "comparison_five_year", rows: pooledFiveYearRows, columns: "method,partial," + fiveYearColumns + ",mean_rank,friedman_p"},
	{id: "comparison_pairs", rows: pairRows, columns: "from,to,method,other,wins,losses,p,adjusted_p"},
	{id: "comparison_pit", rows: pitRows, columns: "method,partial,quantity,tenth,share"},
}

var pooledQuantities = []compute.Quantity{compute.Cases, compute.Standardised}

func scoresOf(m compute.MethodScores, q compute.Quantity) compute.QuantityScores {
	if q == compute.Cases {
		return m.Cases
	}
	return m.Standardised
}

// comparisonRows gives a method that was never scored one row, for its tally of tasks.
func comparisonRows(s compute.Summary, w *rows) {
	for _, m := range s.Methods {
		start := func() *rows {
			return w.row().word(m.ID).whole(m.Completed, m.Skipped, m.Failed, m.NotRun, m.Scored).flag(m.Partial)
		}
		for _, q := range pooledQuantities {
			for _, score := range scoresOf(m, q).Cumulative {
				start().quantity(q).score(score).end()
			}
		}
		if len(m.Cases.Cumulative)+len(m.Standardised.Cumulative) == 0 {
			start().blank(strings.Count("quantity,"+scoreColumns, ",") + 1).end()
		}
	}
}

func groupRows(s compute.Summary, w *rows) {
	for _, t := range s.Tables {
		q := compute.Cases
		if t.Standardised {
			q = compute.Standardised
		}
		for _, group := range t.Rows {
			for i, cell := range group.Cells {
				if cell.N > 0 {
					w.row().word(string(t.By)).text(group.Label).quantity(q).whole(t.Horizon).word(s.Methods[i].ID).
						whole(group.Tasks, group.Common, cell.N).numbers(cell.AARD).flag(cell.Reliable).flag(cell.Partial).end()
				}
			}
		}
	}
}

func pooledAgeRows(s compute.Summary, w *rows) {
	for _, m := range s.Methods {
		for _, score := range m.ByAge {
			w.row().word(m.ID).flag(m.Partial).ageScore(score).end()
		}
	}
}

func pooledFiveYearRows(s compute.Summary, w *rows) {
	for i, m := range s.Methods {
		for _, score := range m.FiveYears {
			rank, p := series.Missing(), series.Missing()
			for _, test := range s.FiveYears {
				if test.To == score.To && i < len(test.Friedman.MeanRanks) {
					rank, p = test.Friedman.MeanRanks[i], test.Friedman.P
				}
			}
			w.row().word(m.ID).flag(m.Partial).fiveYearScore(score).numbers(rank, p).end()
		}
	}
}

func pairRows(s compute.Summary, w *rows) {
	for _, test := range s.FiveYears {
		for _, pair := range test.Friedman.Pairs {
			w.row().whole(test.From, test.To).word(s.Methods[pair.A].ID).word(s.Methods[pair.B].ID).whole(pair.Wins, pair.Losses).numbers(pair.P, pair.AdjustedP).end()
		}
	}
}

func pitRows(s compute.Summary, w *rows) {
	for _, m := range s.Methods {
		for _, q := range pooledQuantities {
			for bin, share := range scoresOf(m, q).PIT {
				w.row().word(m.ID).flag(m.Partial).quantity(q).whole(bin + 1).numbers(share).end()
			}
		}
	}
}
