package shortcode

import "oncocast/compute"

// isAssumed reports whether a call asks for a trend from a headline that has none, without the author having chosen such a method.
func (r request) isAssumed(call Call) bool {
	_, named := call.options["method"]
	_, observed := r.result.Observation(r.year)
	ofTrend := call.Name == "risk" || call.Name == "change" && r.quantity == compute.Standardised && !observed
	return ofTrend && !named && r.scenario < 0 && r.result.FellBackToNoTrend()
}
